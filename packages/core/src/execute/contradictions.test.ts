import { test } from "vitest";
import { expectProblems } from "../testing/marked.ts";

test("tests of an unknown number that cover every case leave no nil", () => {
  expectProblems(`
    (>defn a [x] [any? => int?] (cond (< x 0) 0 (not (< x -1)) 1))
    (>defn b [x] [any? => int?] (cond (even? x) 0 (odd? x) 1))
    (>defn c [x y] [any? any? => int?] (cond (< x y) 0 (< y x) 1 (= x y) 2))
    (>defn d [] [=> int?] (let [n (count (vendor.db/rows))] (cond (= n 0) 0 (>= n 1) 1)))`);
});

test("tests that leave a gap do", () => {
  expectProblems(`
    (>defn a [] [=> int?]
      (let [x (vendor.db/level)] (cond (<= x 0) 0 (>= x 1) 1))) ;! warning return-spec`);
});
