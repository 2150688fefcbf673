import { test } from "vitest";
import { expectProblems } from "../testing/marked.ts";

test("only newer ClojureScript refuses a recur across a try", () => {
  const text = (severity) => `(ns app)
    (defn retry [f n]
      (try (f) (catch ${severity === "error" ? "Exception" : ":default"} _
        (recur f (dec n))))) ;! ${severity} syntax`;
  expectProblems({ "app.cljs": text("note") });
  expectProblems({ "app.clj": text("error") });
});
