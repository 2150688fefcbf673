import { expect, test } from "vitest";
import { show } from "../testing/evaluate.ts";
import { checkText, expectProblems } from "../testing/marked.ts";

test.each([
  ["['bed::depth :bed::depth]", "[bed::depth :bed::depth]"],
  ["(str (first {:a 1}))", '"[object Object]"'],
  ['(clojure.string/join nil "abc")', '"anullbnullc"'],
  ["(str (zipmap (range 10) (range 10)))", "#gra/unknown string"],
  ["(first (map #(nth [1] %) [0 1]))", "1"],
  ["(first (map #(nth [1] %) (range 2)))", "#gra/throws js/Error"],
  ["(let [f nil] (f))", "#gra/throws js/TypeError"],
  ["(refer-global :only '[parseInt] :rename '{parseInt whole}) (whole \"12\")", "12"],
])("%s", (text, expected) => {
  expect(show(text, { platform: "cljs" })).toBe(expected);
});

test("the JVM's reader refuses `::` inside a symbol", () => {
  expectProblems("(def bed::depth 30) ;! error syntax");
});

test("globals are referred and required by name, and other names stay checked", () => {
  expectProblems({
    "app.cljs": `(ns app
      (:refer-global :only [Date document] :rename {document page})
      (:require-global [jquery :as jq :refer [ajax]]))
      (defn f [] [(Date/now) (Date.) (.-title page) (jq/get 1) (ajax 1)])
      (defn g [] document) ;! error unresolved-symbol`,
  });
});

test("`go` finds `<!` by its spelling, and lets `recur` jump", () => {
  const text = (marker) => `(ns app (:require [clojure.core.async :refer [go go-loop]]))
    (defn f [in out] (go (>! out (<! in)))) ${marker("unresolved-symbol")}
    (defn g [more?] (go-loop [] (when (more?) (recur)) :done)) ${marker("syntax")}
    (defn h [] (go (fn [] (recur) 1))) ;! error syntax
    (defn i [in] (<! in)) ;! error unresolved-symbol`;
  expectProblems({ "app.cljs": text(() => "") });
  expectProblems({ "app.clj": text((rule) => `;! error ${rule}`) });
});

test("on the JVM `cljs.core` is the compiler's namespace", () => {
  expectProblems("(ns app (:require [cljs.core])) (defn f [x] (#'cljs.core/sigs x))");
});

test.each([
  "(name n)",
  "(first n)",
  "(.trim (:a n))",
  "(n)",
  "(assoc n :a 1)",
  "(deref :a)",
  "(count inc)",
])("the report on %s is in JavaScript's terms", (call) => {
  const { problems } = checkText({ "app.cljs": `(>defn f [n] [int? => any?] ${call})` });
  const messages = problems.map(({ message }) => message);
  expect(messages).toEqual([expect.stringMatching(/js\/(Type)?Error/)]);
  expect(messages[0]).not.toMatch(/java|clojure\.lang|Exception/);
});
