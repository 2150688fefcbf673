import { test } from "vitest";
import { expectProblems } from "../testing/marked.ts";

test("a fault is an error only if it is there whichever way an unknown test goes", () => {
  expectProblems(`
    (>defn both [] [=> int?]
      (let [n (if (vendor.db/up?) "a" "b")] n)) ;! error return-spec
    (>defn one [] [=> int?]
      (let [n (if (vendor.db/up?) "a" 1)] n)) ;! warning return-spec`);
});

test("two bad results prove each other", () => {
  expectProblems(`
    (>defn f [] [=> int?]
      (if (vendor.db/up?)
        "a" ;! error return-spec
        "b")) ;! error return-spec`);
});

test("no replay proves that a function which is handed on is called", () => {
  expectProblems(`
    (>defn shout [text] [string? => string?] text)
    (defn f [] (vendor.ui/on-click (fn [] (shout (+ 1 1))))) ;! warning argument-spec`);
});
