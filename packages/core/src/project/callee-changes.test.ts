import { test } from "vitest";
import { expectProblems } from "../testing/marked.ts";

const tools = `(ns tools (:refer-clojure :exclude [alias]))
  (defn alias [short full] (create-ns full) (clojure.core/alias short full))
  (defn shorten [table] (doseq [[k v] table] (.addAlias *ns* k (create-ns v))))
  (defmacro pull [] (require '[clojure.set :as event]) nil)
  (defmacro flag [name] (intern *ns* name true) nil)
  (defmacro later [name] \`(fn [] (require '~name)))
  (defn greet [name] (println name))`;

const app = (code) => ({ "tools.clj": tools, "app.clj": `(ns app (:require [tools])) ${code}` });

test.each([
  "(tools/alias 'event 'shop.event)",
  "(tools/shorten '{event shop.event})",
  "(tools/pull)",
])("a call at the top level may make an alias: %s", (call) => {
  expectProblems(app(`${call} (def kind ::event/kind)`));
});

test("a callee that makes no alias excuses none", () => {
  expectProblems(app("(tools/greet 'event) (def kind ::event/kind) ;! error syntax"));
  expectProblems(app("(tools/later event) (def kind ::event/kind) ;! error syntax"));
});

test("a macro may intern a name as it expands", () => {
  expectProblems(app("(tools/flag verbose) (defn f [] verbose)"));
});

test.each([
  ["s/def", "note"],
  ["println", "error"],
])(
  "a macro that cannot be run may register any spec, if it names a registrar: %s",
  (head, severity) => {
    expectProblems(`
    (defmacro describe [table] \`(${head} ~@(if (eval table) [::a] [::b]) int?))
    (describe 1)
    (s/def ::row (s/coll-of ::cell)) ;! ${severity} unknown-spec`);
  },
);
