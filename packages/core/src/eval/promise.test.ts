import { expect, test } from "vitest";
import { show } from "../testing/evaluate.ts";
import { expectProblems } from "../testing/marked.ts";

test.each([
  ["(defn ^:async f [] 3) (f)", "#object[Promise]"],
  ["(defn f {:async true} [] 3) (f)", "#object[Promise]"],
  ["(def ^:async f (fn [] 3)) (f)", "#object[Promise]"],
  ["((^:async fn [] 3))", "#object[Promise]"],
  ["((fn ^:async f [] 3))", "#object[Promise]"],
  ["(letfn [(^:async f [] 3)] (f))", "#object[Promise]"],
  ["(defn ^{:async false} f [] 3) (f)", "3"],
  ["(defn ^:async f [] (mapv (fn [x] x) [1])) (await (f))", "[1]"],
  ["(defn ^:async f [] 3) (defn ^:async g [] (f)) (inc (await (g)))", "4"],
  ["(await 3)", "3"],
  ["(await (js/fetch 1))", "#gra/unknown any"],
  ["(defn ^:async f [] (nth [] 1)) (try (f) :kept (catch :default _ :caught))", ":kept"],
  ["(defn ^:async f [] (throw :no)) (try (await (f)) (catch :default e e))", ":no"],
  ["(let [a (atom 0)] ((^:async fn [] (await 1) (reset! a 1))) @a)", "#gra/unknown any"],
])("%s", (text, expected) => {
  expect(show(text, { platform: "cljs" })).toBe(expected);
});

test("the JVM has no async functions", () => {
  expect(show("(defn ^:async f [] 3) (f)")).toBe("3");
});

test("a contract sees the promise, and `:post` sees the value", () => {
  expectProblems({
    "app.cljs": `
      (defn ^:async three [n] {:pre [(int? n)] :post [(int? %)]} 3)
      (>defn ^:async four [n] [int? => int?] 4)
      (>defn hasty [n] [int? => int?]
        (three n)) ;! error return-spec
      (defn ^:async careless []
        (await (four "4"))) ;! error argument-spec`,
  });
});
