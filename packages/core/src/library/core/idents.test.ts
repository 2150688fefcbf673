import { expect, test } from "vitest";
import { show } from "../../testing/evaluate.ts";
import { checkText } from "../../testing/marked.ts";

const named = (ns) => `(ns ${ns} (:require [com.fulcrologic.guardrails.core :refer [>defn =>]]))
  (defmacro tag [] (list 'quote (gensym "t")))
  (>defn f [] [=> string?] (tag))`;

test("a file's report does not depend on what was checked before", () => {
  const messagesOfB = (files) =>
    checkText(files).problems.flatMap(({ file, message }) => (file === "b.clj" ? [message] : []));
  const alone = messagesOfB({ "b.clj": named("b") });
  expect(alone).toEqual([expect.stringMatching(/`t\d+`/)]);
  expect(messagesOfB({ "a.clj": named("a"), "b.clj": named("b") })).toEqual(alone);
});

test("the symbols of two top-level forms differ", () => {
  expect(show("(defn make [] (gensym)) (def a (make)) (def b (make)) (= a b)")).toBe("false");
});

test("a macro's symbol does not capture that of the macro that called it", () => {
  const text = `
    (defmacro beside [n form] (let [g (gensym)] \`(let [~g ~n] [~g ~form])))
    (defmacro outer [] (let [g (gensym)] \`(let [~g 1] (beside 2 ~g))))
    (defmacro twice [n] (let [g (gensym)] (if (symbol? n) \`(let [~g 2] [~g ~n]) \`(let [~g 1] (twice ~g)))))
    (def split (twice 0))
    [(outer) (twice 0) split]`;
  expect(show(text)).toBe("[[2 1] [2 1] [2 1]]");
});

test("a macro can bind a symbol whose prefix is unknown", () => {
  const text = '(defmacro m [x] (let [g (gensym (slurp "f"))] `(let [~g ~x] (inc ~g)))) (m 1)';
  expect(show(text)).toBe("2");
  expect(show('(gensym (slurp "f"))')).toBe("#gra/unknown symbol");
});
