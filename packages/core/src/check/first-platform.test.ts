import { expect, test } from "vitest";
import { checkText } from "../testing/marked.ts";

function found(text) {
  const { problems } = checkText({
    "app.cljc": text,
    "server.clj": "(ns server (:require [app]))",
    "ui.cljs": "(ns ui (:require [app]))",
  });
  return problems
    .filter(({ severity }) => severity !== "note")
    .map(({ rule, platform }) => `${rule} ${platform ?? "both"}`);
}

test("a fault that takes a search is on both platforms", () => {
  expect(found("(>defn f [n] [int? => int?] (if (= (* 3 n) 12726) :bad n))")).toEqual([
    "return-spec both",
  ]);
});

test("a helper that differs by platform is followed down a rare branch", () => {
  const text = `(defn label [] #?(:clj "a" :cljs :a))
    (>defn f [n] [int? => string?] (if (= (* 3 n) 12726) (label) "b"))`;
  expect(found(text)).toEqual(["return-spec cljs"]);
});

test("the same text may fail on either platform alone", () => {
  expect(found("(>defn f [n] [int? => any?] (when (= n 77) (inc nil)))")).toEqual(["throws clj"]);
  expect(found("(>defn f [n] [int? => false?] (and (= n 77) (= 1 1.0)))")).toEqual([
    "return-spec cljs",
  ]);
});

test("an arity that agrees keeps its fault on both, beside one that does not", () => {
  const text = `(>defn f
    ([n] [int? => int?] (when (pos? n) n))
    ([n m] [int? int? => false?] (= 1 1.0)))`;
  expect(found(text)).toEqual(["return-spec both", "return-spec cljs"]);
});

test("plain code is held to each platform's spec", () => {
  const text = `(s/def ::id #?(:clj some? :cljs string?))
    (>defn g [id] [::id => any?] id)
    (defn f [x] (when x (g (count x))))`;
  expect(found(text)).toEqual(["argument-spec cljs"]);
});
