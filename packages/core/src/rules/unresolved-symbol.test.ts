import { test } from "vitest";
import { expectProblems } from "../testing/marked.ts";

test("shared code is held to ClojureScript's names, unless only the JVM requires it", () => {
  const files = (severity, script) => ({
    "support.cljc": `(ns support) (defn text [file] (slurp file)) ;! ${severity} unresolved-symbol`,
    "macros.clj": "(ns macros (:require support))",
    "main.cljs": script,
  });
  expectProblems(files("note", "(ns main (:require-macros macros support))"));
  expectProblems(files("error", "(ns main (:require support))"));
});
