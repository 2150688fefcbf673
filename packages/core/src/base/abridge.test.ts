import { expect, test } from "vitest";
import { abridge } from "./abridge.ts";

test.each([
  ["(inc n)", 20, "(inc n)"],
  ["[1 2 3 4 5 6 7 8 9 10 11 12]", 20, "[1 2 3 4 5 6 7 8 …]"],
  ['{:id 1, :lines [{:sku "a", :cents 100}]}', 24, "{:id 1, :lines [{…}]}"],
  ["#:user{:id 1, :name :ada, :age 36}", 20, "#:user{:id 1, …}"],
  ['(when (pos? n) (str "Hello, " n "!"))', 24, "(when (pos? n) (str …))"],
  ['"a long string with ) and ] in it"', 16, '"a long string…"'],
  ["[\\( \\] \\a \\b \\c \\d]", 16, "[\\( \\] \\a \\b …]"],
  ['#uuid "00000000-0000-0000"', 16, '#uuid "00000000-0000-0000"'],
  [":a-keyword-that-is-too-long", 8, ":a-keyword-that-is-too-long"],
])("%s in %i characters is %s", (text, width, expected) => {
  expect(abridge(text, width)).toBe(expected);
});

test.each([
  [
    "(and (= :late mode) (not (contains? (::sc/ini…",
    "(and (= :late mode) (not (contains? (…) …) …) …)",
  ],
  ["{:a 1, :b {:ids-in-do…", "{:a 1, :b {…} …}"],
  ['"never clos…', '"never clos…"'],
])("%s, which was cut, is closed", (text, expected) => {
  expect(abridge(text, 80)).toBe(expected);
});
