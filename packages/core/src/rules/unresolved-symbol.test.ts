import { expect, test } from "vitest";
import { expectProblems } from "../testing/marked.ts";

const BINDS = '(vendor.sql/bind-queries "books.sql")';

test("shared code is held to ClojureScript's names, unless only the JVM requires it", () => {
  const files = (marker, script) => ({
    "support.cljc": `(ns support) (defn text [file] (slurp file)) ${marker}`,
    "macros.clj": "(ns macros (:require support))",
    "main.cljs": script,
  });
  expectProblems(files("", "(ns main (:require-macros macros support))"));
  expectProblems(files(";! warning unresolved-symbol", "(ns main (:require support))"));
});

test("a top-level call of an absent library may define names, for other files too", () => {
  const { problems } = expectProblems({
    "db.clj": `(ns db) ${BINDS}
      (defn title [book] book)
      (defn a [] (count-books)) ;! note unresolved-symbol
      (defn b [] (titles)) ;! note unresolved-symbol
      (defn c [] (tilte 1)) ;! warning unresolved-symbol
      (defn d [person] persn) ;! warning unresolved-symbol`,
    "app.clj": `(ns app (:require db))
      (defn e [] (db/find-book 1)) ;! note unresolved-symbol
      (defn f [] (find-book 1)) ;! error unresolved-symbol`,
  });
  expect(problems[0].assumptions).toEqual([`\`${BINDS}\` does not define it`]);
});

test("a top-level call is understood if nothing that it reaches can make a name", () => {
  const files = (body, severity) => ({
    "lib.clj": `(ns lib) (defn- step [n] ${body}) (defn set-up! [] (step 'made))`,
    "app.clj": `(ns app (:require lib)) (lib/set-up!)
      (defn f [] (other)) ;! ${severity} unresolved-symbol`,
  });
  expectProblems(files("(println n)", "error"));
  expectProblems(files("(intern *ns* n 1)", "note"));
  expectProblems(files("(eval (list 'def n 1))", "note"));
});

test("another file may intern a name", () => {
  expectProblems({
    "a.clj": "(ns a) (defn f [] (lent)) ;! note unresolved-symbol",
    "b.clj": "(ns b) (intern 'a 'lent (fn [] 1))",
  });
});

test("a def among the bindings of a top-level let makes its var", () => {
  expectProblems("(let [shown (do (def limit 10) (str limit))] (println shown limit))");
});

test("a macro may define a name that it gets back from a library", () => {
  expectProblems(`
    (defmacro defjob [job] \`(def ~(vendor.macro/documented job) []))
    (defjob nightly)
    (defn steps [] (count nightly))`);
});

test("clj-kondo's markers silence names and arity, and no contract", () => {
  expectProblems(`
    (>defn half [n] [int? => number?] (/ n 2))
    (defn a [] #_:clj-kondo/ignore (made-up (inc)))
    (defn b [] #_{:clj-kondo/ignore [:unresolved-symbol]} made-up)
    (defn c [] ^{:clj-kondo/ignore [:unresolved-namespace]} (made/up))
    (defn d [] #_{:clj-kondo/ignore [:unused-binding]} made-up) ;! error unresolved-symbol
    (defn e [] #_:clj-kondo/ignore (half "2")) ;! error argument-spec`);
});

test("a namespace's own clj-kondo configuration excludes names", () => {
  expectProblems(`
    (ns app {:clj-kondo/config
             '{:linters {:unresolved-symbol {:exclude [lent (app/scope [it]) (app/free)]}
                         :unresolved-namespace {:exclude [far]}}}})
    (defn scope [& xs] xs)
    (defn free [& xs] xs)
    (defn a [] [lent (scope it) (free anything) (far/away)])
    (defn b [] it) ;! error unresolved-symbol
    (defn c [] (scope other)) ;! error unresolved-symbol`);
});

test("shared code may have a function that only the JVM calls", () => {
  expectProblems({
    "app.cljc": `(ns app)
      (defn kind [x] (class x)) ;! warning unresolved-symbol
      #?(:cljs (defn size [x] (class x))) ;! error unresolved-symbol
      #?(:clj (defn id [x] x))`,
  });
});
