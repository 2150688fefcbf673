import { expect, test } from "vitest";
import { show } from "../../testing/evaluate.ts";

test.each([
  [
    "[(/ 1 2) (/ 1 0) (* 2 1.5) (inc nil) (- :a 1) (mod -7 2) (quot 7 2)]",
    "[0.5 ##Inf 3 1 ##NaN 1 3]",
  ],
  ['[(+ "a" 1) (< "a" "b") (pos? nil) (zero? nil) (max nil 1)]', '["a1" true false false 1]'],
  [
    "[(bit-shift-left 1 31) (unsigned-bit-shift-right -1 0) (int 2.9)]",
    "[-2147483648 4294967295 2]",
  ],
  ['[(subs "abc" 2 9) (char 97) (str 1.0 1e21)]', '["c" "a" "11e+21"]'],
  ["(even? 1.5)", "#gra/throws js/Error"],
  ['[(re-matches #"a|ab" "ab") (re-find #"a$" "a\\n") (re-seq #"^a" "aa")]', '[nil nil ("a" "a")]'],
  ['(clojure.string/split "a1b" #"(\\d)")', '["a" "1" "b"]'],
  ['(clojure.string/split "a,b," ",")', '["a" "b"]'],
  ['(clojure.string/replace "ab" #"(a)" "$&$1$2")', '"aa$2b"'],
  ["(clojure.string/blank? 1)", "false"],
  [
    '[(js/parseInt "12px") (js/parseFloat "x") (js/isNaN "a") js/Infinity]',
    "[12 ##NaN true ##Inf]",
  ],
  [
    "[(Math/round 2.5) (js/Math.floor 1.5) (.abs js/Math -1) (js/Number.isInteger 1)]",
    "[3 1 1 true]",
  ],
  ['[(.-length "abc") (.toFixed 1.25 1) (.padStart "1" 2 "0")]', '[3 "1.3" "01"]'],
  [
    "[(.toISOString (js/Date. 0)) (instance? js/Date (js/Date.))]",
    '["1970-01-01T00:00:00.000Z" true]',
  ],
  ['(try (throw (js/TypeError. "m")) (catch js/Error e (.-message e)))', '"m"'],
  ['(try (throw (ex-info "m" {})) (catch js/TypeError _ 1) (catch js/Error _ 2))', "2"],
  ['(try (throw (ex-info "m" {})) (catch ExceptionInfo _ 1))', "1"],
  ['(try (throw (ex-info "m" {})) (catch cljs.core/ExceptionInfo _ 1))', "1"],
  ['(goog.string/format "%d" 1)', "#gra/unknown string"],
  ['(js/Number "1")', "#gra/unknown any"],
  ["(js/console.log 1)", "nil"],
])("in ClojureScript %s", (form, expected) => {
  expect(show(form, { platform: "cljs" })).toBe(expected);
});
