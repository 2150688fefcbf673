import { test } from "vitest";
import { expectProblems } from "../testing/marked.ts";

const unclosed = (severity) => `(ns broken)\n(defn f [] ;! ${severity} syntax`;

test("a broken file among samples may be no code, unless something requires it", () => {
  expectProblems({ "fixtures/broken.clj": unclosed("note") });
  expectProblems({
    "fixtures/rows.clj": "({:a 1} {:a 2} {:a 3} {:a 4}) ;! note arity\n; no (ns ...)",
  });
  expectProblems({ "src/broken.clj": unclosed("error") });
  expectProblems({
    "fixtures/broken.clj": unclosed("error"),
    "src/app.clj": "(ns app (:require [broken]))",
  });
});

test("one slip among samples is an error, and so is one in a namespace about templates", () => {
  expectProblems({
    "samples/demo.clj": "(ns demo) (defn f [] (inc 1 2)) ;! error arity",
    "src/acme/templates/mail.clj": "(ns acme.templates.mail)\n(defn f [] ;! error syntax",
  });
});

const user = (severity) => `(ns app (:require [db]))
  (defn a [] (db/find-order)) ;! ${severity} unresolved-symbol
  (defn b [] (db/save-customer)) ;! ${severity} unresolved-symbol
  (defn c [] (db/list-invoices)) ;! ${severity} unresolved-symbol
  (defn d [] (db/conect)) ;! error unresolved-symbol`;

test("many missing names may come from something that runs as the namespace loads", () => {
  const db = "(ns db) (defn connect [] 1)";
  expectProblems({ "app.clj": user("note"), "db.clj": `${db} (connect)` });
  expectProblems({ "app.clj": user("error"), "db.clj": db });
});

test("a missing name that the project has as data may be defined from there", () => {
  expectProblems({
    "app.clj": `(ns app)
      (defn a [] (breakpoint)) ;! warning unresolved-symbol
      (defn b [] (watchpoint)) ;! error unresolved-symbol`,
    "tools.clj": "(ns tools) (def helpers ['breakpoint 'watchpoints])",
  });
});

test("a class that several files use and none imports may be in the default package", () => {
  const using = (name, severity) => `(ns ${name}) (Native/open 1) ;! ${severity} unresolved-symbol`;
  expectProblems({ "a.clj": using("a", "note"), "b.clj": using("b", "note") });
  expectProblems({ "a.clj": using("a", "error") });
  expectProblems({
    "a.clj": using("a", "error"),
    "b.clj": "(ns b (:import [acme Native])) (Native/open 1)",
  });
});

test("a malformed file with no ns and many mistakes is a scratch pad", () => {
  const pad = (header, severity) => ({
    "deps.edn": '{:paths ["dev"]}',
    "dev/pad.clj": `${header}
      (inc 1 2) ;! ${severity} arity
      (dec 1 2) ;! ${severity} arity
      size: 12 ;! ${severity} syntax`,
  });
  expectProblems(pad("; no (ns ...)", "note"));
  expectProblems(pad("(ns pad)", "error"));
});
