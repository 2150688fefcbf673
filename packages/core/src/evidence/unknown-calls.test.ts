import { expect, test } from "vitest";
import { expectProblems } from "../testing/marked.ts";

test.each(["record", "nonzero!", "reject-zero"])("%s saw the input, and may refuse it", (name) => {
  const { problems } = expectProblems(`
    (>defn f [n] [int? => number?]
      (vendor.v/${name} n)
      (/ 1 n)) ;! warning throws`);
  expect(problems[0].assumptions).toEqual([`\`vendor.v/${name}\` lets the value through`]);
});

test("a call sees the input through a value that was computed from it", () => {
  expectProblems(`
    (>defn f [n] [int? => number?]
      (vendor.v/insist (not= n 0))
      (/ 1 n)) ;! warning throws`);
});

test("a call that saw only other inputs is no premise", () => {
  expectProblems(`
    (>defn f [id n] [int? int? => number?]
      (vendor.v/validate id)
      (/ 1 n)) ;! error throws
    (s/def ::id int?)
    (s/def ::n int?)
    (>defn g [m] [(s/keys :req [::id ::n]) => number?]
      (vendor.v/record (::id m))
      (/ 1 (::n m))) ;! error throws`);
});

test("a call that saw one of two inputs which fail together is one", () => {
  expectProblems(`
    (>defn f [a b] [nat-int? nat-int? => number?]
      (vendor.v/record a)
      (/ 1 (+ a b))) ;! warning throws`);
});

test("a call ahead of a branch may keep the input from it", () => {
  expectProblems(`
    (>defn before [n] [int? => int?]
      (vendor.v/record n)
      (if (neg? n) :oops n)) ;! warning return-spec
    (>defn inside [n] [int? => int?]
      (if (neg? n) (do (vendor.v/record n) :oops) n)) ;! error return-spec`);
});

test("where every sample fails, only a whole word of the name can lower it", () => {
  expectProblems(`
    (>defn a [n] [int? => string?] (vendor.v/count-failure n) n) ;! error return-spec
    (>defn b [n] [int? => string?] (vendor.v/appraise n) n) ;! error return-spec
    (>defn c [n] [int? => string?] (vendor.v/fail! n) n) ;! note return-spec`);
});
