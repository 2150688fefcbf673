import { expect, test } from "vitest";
import { expectProblems } from "../testing/marked.ts";

const library = "(ns my.lib) (defn one [x] x) (defn two [x] x) (defn- hidden [] 1)";

test("aliases, refers, renames and prefix lists", () => {
  expectProblems({
    "my/lib.clj": library,
    "a.clj": `(ns a (:require [my [lib :as lib :refer [one two] :rename {two deux}]]))
      (lib/one) ;! error arity
      (one) ;! error arity
      (deux) ;! error arity
      (two 1) ;! error unresolved-symbol
      (lib/three 1) ;! error unresolved-symbol
      (lbi/one 1) ;! error unresolved-symbol`,
    "b.clj": `(ns b (:refer-clojure :exclude [map]) (:use my.lib))
      (require '[my.lib :as later])
      (one) ;! error arity
      (later/two) ;! error arity
      (hidden) ;! error unresolved-symbol
      (map inc []) ;! error unresolved-symbol`,
  });
});

test("a name means what it meant at that point in the file", () => {
  expectProblems(`
    (declare ahead)
    (defn early [] (ahead) (inc 1))
    (defn too-early [] (behind)) ;! error unresolved-symbol
    (defn ahead [] 1)
    (defn behind [] 1)
    (defn inc [] 1)
    (defn late [] (inc 1)) ;! error arity`);
});

test("suggests the nearest local", () => {
  const { problems } = expectProblems("(defn f [person] persn) ;! error unresolved-symbol");
  expect(problems[0].fixes).toMatchObject([{ text: "person" }]);
});

test("names that unknown code may have defined resolve", () => {
  expectProblems({
    "a.clj": "(vendor.ui/defwidget Button [props] props) (ui-button 1) (->Button 2)",
    "b.clj": "(ns b (:require [vendor.dsl :refer :all])) (anything at all)",
    "c.clj": '(ns c) (load "c_more") (from-there)',
  });
});

test("a namespace that is defined twice resolves to the nearest", () => {
  expectProblems({
    "x/src/lib.clj": "(ns lib) (defn f [a] a)",
    "x/src/app.clj": "(ns app (:require lib)) (lib/f 1)",
    "y/src/lib.clj": "(ns lib) (defn f [a b] a)",
    "y/src/app.clj": "(ns app (:require lib)) (lib/f 1 2)",
  });
});

test("a var that is changed elsewhere may hold anything", () => {
  expectProblems({
    "app.clj": `(def port nil) (def host nil)
      (defn start [] (def host "a"))
      (>defn f [] [=> int?] port)
      (>defn g [] [=> string?] host)`,
    "main.clj":
      "(ns main (:require app)) (defn -main [] (alter-var-root #'app/port (constantly 1)))",
  });
});

test("a form that cannot be read still defines its name", () => {
  expectProblems(`
(defn broken [x] (inc x]) ;! error syntax
(defn fine [] (broken 1))`);
});

test("records and protocols that a function defines resolve", () => {
  expectProblems("(defn f [] (defprotocol Sized (size [x])) (defrecord Box [n]) (size (->Box 1)))");
});

test("a private var is reached only through its var, and a macro has no value", () => {
  expectProblems({
    "my/lib.clj": `${library} (defmacro twice [x] x) (hidden)`,
    "a.clj": `(ns a (:require [my.lib :as lib]))
      (#'lib/hidden)
      (lib/hidden) ;! error unresolved-symbol
      (meta #'lib/twice)
      (map lib/twice []) ;! error unresolved-symbol`,
  });
});
