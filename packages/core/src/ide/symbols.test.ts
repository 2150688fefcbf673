import { expect, test } from "vitest";
import { analyzeSymbols } from "../index.ts";

async function kinds(text) {
  const symbols = await analyzeSymbols({ text: `(ns app) ${text}` });
  return symbols.slice(2).map(({ name, type, usage, binding }) => {
    const target = binding == null ? "" : ` ${symbols[binding].column - 10}`;
    return `${name} ${type} ${usage}${target}`;
  });
}

test("tells locals from vars, macros, special forms and quoted symbols", async () => {
  expect(await kinds("(let [x y] (if x 'x inc))")).toEqual([
    "let macro ref",
    "x local def",
    "y unknown ref",
    "if special ref",
    "x local ref 6",
    "x quote ref",
    "inc var ref",
  ]);
});

test("sees through the user's macros", async () => {
  const found = await kinds(
    "(defmacro let1 [n e & body] `(let [~n ~e] ~@body)) (let1 v 2 (* v v))",
  );
  expect(found).toContain("let1 macro def");
  expect(found.slice(-5)).toEqual([
    "let1 macro ref",
    "v local def",
    "* var ref",
    "v local ref 57",
    "v local ref 57",
  ]);
});

test("links the names in a pattern's :or, and those in a comment", async () => {
  expect(await kinds("(fn [{:keys [a] :or {a 1}}] a) (comment (fn [b] b))")).toEqual([
    "fn macro ref",
    "a local def",
    "a local ref 13",
    "a local ref 13",
    "comment macro ref",
    "fn macro ref",
    "b local def",
    "b local ref 45",
  ]);
});

test("names vars, classes and members in full", async () => {
  const text =
    "(ns app (:require [clojure.string :as s])) (defn f [^String t] (s/trim (.trim t)) Math/PI)";
  const symbols = await analyzeSymbols({ text });
  const named = (name) => symbols.find((symbol) => symbol.name === name);
  expect(named("f")).toMatchObject({
    type: "var",
    usage: "def",
    var: "app/f",
    line: 1,
    column: 50,
  });
  expect(named("s/trim")).toMatchObject({ type: "var", var: "clojure.string/trim" });
  expect(named("String")).toMatchObject({ type: "class", class: "java.lang.String" });
  expect(named(".trim")).toMatchObject({ type: "member" });
  expect(named("Math/PI")).toMatchObject({ type: "member", class: "java.lang.Math" });
});

test("a such-that clause refers to the parameters", async () => {
  const text = `(ns app (:require [com.fulcrologic.guardrails.core :refer [>defn => |]]))
    (>defn f [low] [int? | #(pos? low) => int?] low)`;
  const [parameter, ...uses] = (await analyzeSymbols({ text })).filter(
    ({ name }) => name === "low",
  );
  expect(uses.map(({ binding }) => binding)).toEqual([parameter.id, parameter.id]);
});
