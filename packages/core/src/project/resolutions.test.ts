import { test } from "vitest";
import { expectProblems } from "../testing/marked.ts";

test.each([
  ["(:require-macros [lib])", "", ""],
  ["", ":include-macros true", ""],
  ["", "", ";! error arity"],
])("a call means the macro, not the function of its name: %s %s", (clause, option, marker) => {
  expectProblems({
    "lib.clj": "(ns lib) (defmacro lazily [x] `(lazily* (fn [] ~x)))",
    "lib.cljs": `(ns lib ${clause}) (defn lazily* [f] f) (defn lazily [key f] f)`,
    "app.cljs": `(ns app (:require [lib ${option}])) (defn f [] (lib/lazily 1)) ${marker}`,
  });
});

test("a function that is flagged as SCI's macro is not called as written", () => {
  expectProblems("(defn ^:sci/macro twice [&form &env x] (list 'do x x)) (defn f [] (twice 1))");
});

test("a record's class is public", () => {
  expectProblems({
    "lib.clj": "(ns lib) (defrecord ^:private Box [x])",
    "app.clj": "(ns app (:require [lib]) (:import [lib Box])) (defn f [x] (instance? Box x))",
  });
});

test("ClojureScript lets a private function of clojure.string be called", () => {
  expectProblems({
    "app.cljs": '(defn f [s] (str/replace-all s #"a" "b"))',
    "app.clj": '(defn f [s] (str/replace-all s #"a" "b")) ;! error unresolved-symbol',
  });
});

test.each([
  ["(ns server)", "warning"],
  ["(ns server (:require [shared]))", "error"],
])("a name that only the JVM lacks, beside %s", (server, severity) => {
  expectProblems({
    "shared.cljc": `(ns shared) (def limit #?(:clj 1 :cljs 2))
      (defn f [x] (clj->js x)) ;! ${severity} unresolved-symbol`,
    "client.cljs": "(ns client (:require [shared]))",
    "server.clj": server,
  });
});

test("a referred macro comes before ClojureScript's own var of its name", () => {
  expectProblems({
    "app.clj": "(ns app) (defmacro ignore [& forms] nil)",
    "app.cljs": "(ns app (:require-macros [app :refer [ignore]])) (declare ignore) (ignore [_])",
  });
});

test("a namespace of one segment that another file requires needs no alias", () => {
  expectProblems({
    "lib.clj": "(ns lib (:require [fern :as f]))",
    "app.clj": `(ns app (:require [lib]))
      (defn f [] (fern/literal 1))
      (defn g [] (moss/literal 1)) ;! error unresolved-symbol`,
  });
});

test("a macro that a .cljs file defines is a name of its namespace", () => {
  expectProblems({
    "lib.cljs": "(ns lib) (defmacro defjob [name & body] `(defn ~name [] ~@body))",
    "app.cljs": "(ns app (:require [lib :refer [defjob]])) (defjob sweep 1) (defn f [] (sweep))",
  });
});
