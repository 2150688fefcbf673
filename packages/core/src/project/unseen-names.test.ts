import { test } from "vitest";
import { expectProblems } from "../testing/marked.ts";

const tools = `(ns tools)
  (defn define-all [target] (doseq [name '[sine saw]] (intern target name identity)))`;

test("a namespace that is used whole may have more names", () => {
  expectProblems({
    "tools.clj": tools,
    "live.clj": "(ns live (:require [tools])) (tools/define-all *ns*)",
    "plain.clj": "(ns plain) (defn rest-for [n] n)",
    "song.clj": "(ns song (:use [live])) (sine 1) ;! note unresolved-symbol",
    "tune.clj": "(ns tune (:use [plain])) (sine 1) ;! error unresolved-symbol",
  });
});

test("a definition's value may intern names, if that is in sight", () => {
  expectProblems({
    "tools.clj": tools,
    "waves.clj": "(ns waves (:require [tools])) (defonce done (tools/define-all *ns*))",
    "logs.clj": "(ns logs (:require [absent.lib :as lib])) (def log (lib/logger))",
    "song.clj": `(ns song (:require [waves] [logs]))
      (waves/sine 1) ;! note unresolved-symbol
      (logs/sine 1) ;! error unresolved-symbol`,
  });
});

test("code that interns may name its namespace by a string", () => {
  expectProblems({
    "tools.clj": `${tools} (define-all (create-ns (symbol "waves")))`,
    "waves.clj": "(ns waves)",
    "other.clj": "(ns other)",
    "song.clj": `(ns song (:require [tools] [waves] [other]))
      (waves/sine 1) ;! note unresolved-symbol
      (other/sine 1) ;! error unresolved-symbol`,
  });
});

test.each([
  ["(intern 'clojure.core 'spy identity)", "note"],
  ["(intern (the-ns 'clojure.core) 'spy identity)", "note"],
  ["(in-ns 'clojure.core) (defn spy [x] x)", "note"],
  ["(intern *ns* 'spy (resolve 'clojure.core/identity))", "warning"],
])("every namespace has what is added to clojure.core: %s", (code, severity) => {
  expectProblems({
    "tools.clj": `(ns tools) ${code}`,
    "song.clj": `(ns song) (defn play [] (spy 1)) ;! ${severity} unresolved-symbol`,
  });
});

test("a file may step into another namespace to add a name", () => {
  expectProblems({
    "tools.clj": "(ns tools (:require [waves])) (in-ns 'waves) (defn sine [x] x)",
    "waves.clj": "(ns waves)",
    "song.clj": `(ns song (:require [tools] [waves]))
      (waves/sine 1) ;! note unresolved-symbol`,
  });
});

test.each([
  "(defmacro panels [names] (vendor.gen/definitions names))",
  "(defmacro panels [names] `(do (declare ~@(keys names)) []))",
])("a macro inside a definition may define the names that it is given: %s", (macro) => {
  expectProblems(`${macro}
    (def all (panels {counter [:what]}))
    (defn page [] (counter 1)) ;! note unresolved-symbol
    (defn other [] (clock 1)) ;! error unresolved-symbol`);
});

test("code that interns in the current namespace adds nothing to one that it names", () => {
  expectProblems({
    "tools.clj": "(ns tools) (defn add [] (intern *ns* 'saw identity)) (def home 'waves)",
    "waves.clj": "(ns waves)",
    "song.clj": "(ns song (:require [waves])) (waves/sine 1) ;! error unresolved-symbol",
  });
});

test("a library's namespace that a file steps into may have its own standard names", () => {
  expectProblems(`(ns app) (in-ns 'vendor.sql)
    (defn query [table] (compile table :default)) ;! note arity`);
});

test("a function may import into the namespace that calls it", () => {
  expectProblems({
    "types.clj": "(ns types) (defn import-all [] (import 'java.util.Date))",
    "dated.clj":
      "(ns dated (:require [types])) (types/import-all) (instance? Date 1) ;! note unresolved-symbol",
    "plain.clj":
      "(ns plain) (import 'java.util.UUID) (instance? Date 1) ;! error unresolved-symbol",
  });
});

test("a macro that is called inside a function defines its names all the same", () => {
  expectProblems(`
    (defmacro handler [kind] (list 'def (symbol (str "on-" (name kind))) 1))
    (defn install []
      (handler :save)
      [on-save ;! note unresolved-symbol
       on-arrival]) ;! error unresolved-symbol`);
});
