import { test } from "vitest";
import { expectProblems } from "../testing/marked.ts";

test("ClojureScript's reader tells a character from a string, and 1 from 1.0", () => {
  expectProblems({
    "app.cljs": `(def letters #{\\a "a"})
      (def numbers #{1 1.0})
      (def twice #{\\a \\a}) ;! error syntax`,
  });
});
