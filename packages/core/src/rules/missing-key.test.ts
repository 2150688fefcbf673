import { expect, test } from "vitest";
import { expectProblems } from "../testing/marked.ts";

const specs = "(s/def ::title string?) (s/def ::pages int?) (s/def ::book (s/keys :req [::title]))";

test("a near miss for a listed key, with its fix", () => {
  const { problems } = expectProblems(`${specs}
    (>defn f [{::keys [titel]}] ;! warning missing-key
      [::book => any?] titel)`);
  expect(problems.find(({ rule }) => rule === "missing-key").fixes).toMatchObject([
    { text: "title" },
  ]);
});

test("an unlisted key with a spec, whose absence breaks something", () => {
  expectProblems(`${specs}
    (>defn f [book] [::book => int?]
      (inc (::pages book))) ;! warning missing-key`);
});

test("unlisted keys whose absence is handled, or that have no spec", () => {
  expectProblems(`${specs}
    (>defn f [book] [::book => int?] (inc (::pages book 0)))
    (>defn g [book] [::book => any?] (inc (:shop/price book)))
    (>defn h [book] [::book => any?] (::titles book))`);
});

test("a near miss for a key that has a spec, read from any map", () => {
  expectProblems(`${specs}
    (>defn f [m] [map? => any?]
      (::pgaes m)) ;! warning missing-key
    (>defn g [m] [map? => any?]
      (::paged (assoc m ::paged true))) ;! note unspecced-key`);
});

test("a key that a black box's return spec does not promise", () => {
  const text = (mark) => `${specs}
    (>defn counted [book] [::book => (s/keys :req [::pages])] (assoc book ::pages 1))
    (>defn f [book] [::book => string?]
      (::title (counted book))) ${mark}`;
  expectProblems(text(""));
  expectProblems(text(";! warning missing-key"), { inferPurity: false });
});

test("a near miss in a closed map", () => {
  expectProblems(`(ns app (:require [com.fulcrologic.guardrails.malli.core :refer [>defn =>]]))
    (>defn f [m] [[:map {:closed true} [:title :string]] => :any]
      (:titel m)) ;! warning missing-key`);
});

test("a key that is marked as unused is no slip", () => {
  expectProblems(`
    (s/def ::title string?)
    (>defn f [{:keys [_title]}] [(s/keys :req-un [::title]) => any?] 1)`);
});
