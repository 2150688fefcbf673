import { describe, expect, test } from "vitest";
import { show, withValue } from "../../testing/evaluate.ts";
import { call } from "../../values/fn.ts";
import { Observer } from "../../values/observer.ts";
import { printed } from "../../values/print.ts";
import { scoped } from "../../values/run.ts";

describe("with an Unknown", () => {
  test.each([
    ["(str (lib.x/f))", "#gra/unknown string"],
    ["(+ 1.5 (lib.x/f))", "#gra/unknown double"],
    ["(inc (count (lib.x/f)))", "#gra/unknown integer"],
    ["(< 1 (lib.x/f))", "#gra/unknown boolean"],
    ["(keyword (str (lib.x/f)))", "#gra/unknown keyword"],
    ["(.length (str (lib.x/f)))", "#gra/unknown integer"],
    ["(ex-data (ex-info (lib.x/f) {:a 1}))", "{:a 1}"],
    ["(instance? Number (str (lib.x/f)))", "false"],
    ["(+ (lib.x/f) nil)", "#gra/throws java.lang.NullPointerException"],
    ["(inc (str (lib.x/f)))", "#gra/throws java.lang.ClassCastException"],
    ['(format "%s %s" (lib.x/f))', "#gra/throws java.util.MissingFormatArgumentException"],
  ])("%s is %s", (form, expected) => expect(show(form)).toBe(expected));
});

describe("gives an Unknown and not a guess", () => {
  test.each([
    "(/ 1.0 0)",
    "(str (map inc [1]))",
    "(pr-str inc)",
    "(pr-str {:a/b 1})",
    "(binding [*print-length* 1] (pr-str [1 2]))",
    '(read-string "#=(+ 1 2)")',
    "(instance? Integer 1)",
    "(Math/sin 1)",
    '(.constructor "a")',
    '(.-__proto__ "a")',
    "(let [d (java.util.Date. 0)] (.setTime d 5) (.getTime d))",
    "(let [b (StringBuilder.)] (lib.x/f b) (str b))",
    '(let [b (StringBuilder.)] (.insert b 0 "a") (str b))',
    '(let [m (re-matcher #"." "ab")] (lib.x/f m) (re-find m))',
  ])("%s", (form) => expect(show(form)).toMatch(/^#gra\/unknown/));
});

describe("pays before a value grows", () => {
  test.each([
    '(loop [s "a"] (recur (str s s)))',
    '(loop [s "aa"] (recur (clojure.string/replace s "a" s)))',
    "(loop [n 3N] (recur (* n n)))",
    "(loop [n 2/3] (recur (* n n)))",
    '(+ 1M (bigdec "1e999999999"))',
    '(format "%999999999d" 1)',
    '(format "%.999999999f" 1.0)',
    '(.repeat "ab" 1000000000)',
    "(.pow (biginteger 3) 1000000000)",
  ])("%s", (form) =>
    expect(show(form)).toMatch(/^#gra\/unknown "the limit of \d+ evaluation steps/),
  );
});

function observed(body) {
  const seen = [];
  const observer = new Observer();
  observer.compared = (how, left, right) => seen.push(`${how} ${printed(left)} ${printed(right)}`);
  observer.effect = () => seen.push("effect");
  withValue(`(fn [] ${body})`, (fn) => scoped({ observer }, () => call(fn, [])));
  return seen;
}

describe("tells the observer", () => {
  test.each([
    ["(< 1 2 3)", ["order 1 2", "order 2 3"]],
    ["(mod 7 2)", ["equal 2 0"]],
    ['(clojure.string/starts-with? "ab" "x")', ['prefix "ab" "x"']],
    ['(.contains "ab" "x")', ['substring "ab" "x"']],
    ['(re-find #"x" "ab")', ['pattern "ab" #"x"']],
    ["(println 1)", ["effect"]],
    ["(rand)", ["effect"]],
    ["(java.util.Date.)", ["effect"]],
    ["(java.util.Date. 0)", []],
  ])("%s", (body, expected) => expect(observed(body)).toEqual(expected));
});
