import { expect, test } from "vitest";
import { show } from "../../testing/evaluate.ts";
import { expectProblems } from "../../testing/marked.ts";

const MISSING = "#gra/throws java.lang.IllegalArgumentException";

test.each([
  ["(let [{:keys! [a] :x/keys! [b]} {:a nil :x/b 2}] [a b])", "[nil 2]"],
  [`(let [{:strs! [a] :syms! [b]} {"a" 1 'b 2}] [a b])`, "[1 2]"],
  ["(let [{:keys! [a]} {}] a)", MISSING],
  ["(let [{:keys! [a & :b]} {:a 1}] a)", MISSING],
  ["(let [{:keys [a & :b]} {:a 1}] a)", "1"],
  ["(let [{:keys [a] :syms [b] c 0 :or {:a 1 'b 2 0 3}} {}] [a b c])", "[1 2 3]"],
  ["(let [{:keys [a & :b] :select s} {:a 1 :b 2 :c 3}] s)", "{:a 1, :b 2}"],
  ["(let [{:keys [a b] :or {a 1 b nil} :select s} {:c 3}] s)", "{:a 1}"],
  ["(let [{:keys [a] :select s} nil] s)", "nil"],
  ["(let [{{:keys [x]} :in :select s} {:in {:x 1 :y 2} :c 3}] s)", "{:in {:x 1}}"],
  ["(let [{{:keys [x] :or {x 0}} :in :all s} {:in {:y 2} :c 3}] s)", "{:in {:x 0, :y 2}, :c 3}"],
  ["(let [{:keys [a] :or {a 1} :defaults d} {:a 5}] [a d])", "[5 {:a 1}]"],
  ["(let [n (atom 0) {:keys [a] :or {a (swap! n inc)} :all s} {}] [a s @n])", "[1 {:a 1} 1]"],
  ["(let [{:keys! [a] :or {a 1}} {}] a)", "#gra/throws clojure.lang.Compiler$CompilerException"],
  ["[(req! {:a nil} :a) (req! [5] 0)]", "[nil 5]"],
  ["[(some-vals {:a nil :b false}) (some-vals {:a nil})]", "[{:b false} nil]"],
])("%s", (text, expected) => {
  expect(show(text)).toBe(expected);
});

test("ClojureScript takes no default by its key", () => {
  expect(show("(let [{:keys [a] :or {:a 1}} {}] a)", { platform: "cljs" })).toBe("nil");
});

test("a required key that the contract does not promise is a fault", () => {
  expectProblems(`
    (>defn area [{:keys! [w]}] ;! error throws
      [#{{} {:w 1}} => any?]
      w)`);
});

test("an unknown directive binds unknown values, and is reported", () => {
  expect(show("(let [{:keys [a] :future [b]} {:a 1 :b 2}] [a b])")).toBe(
    "#gra/unknown [1 #gra/unknown any]",
  );
  expectProblems("(defn f [{:future [b] :keys [a]}] (+ a b)) ;! note not-checked");
});
