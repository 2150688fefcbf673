import { expect, it } from "vitest";
import { checkRepository } from "../testing/repository.ts";

/** The platforms that check `shared.cljc`, told by a name that only the other one has. */
async function platformsOf(files, { clauses = "", code = "" } = {}) {
  const text = `(ns shared ${clauses})\n(defn f [] clj->js)\n(defn g [] slurp)\n${code}`;
  const build = Object.keys(files).some((path) => /^(shadow|project)/.test(path));
  const { problems } = await checkRepository({
    ...(!build && { "deps.edn": "{}" }),
    ...files,
    "src/shared.cljc": text,
  });
  return problems.map(({ line, message }) => ({ 2: "clj", 3: "cljs" })[line] ?? message).join(" ");
}

const SERVER = { "src/server.clj": "(ns server (:require shared))" };
const CLIENT = { "src/client.cljs": "(ns client (:require shared))" };
const shadow = (builds) => ({ "shadow-cljs.edn": `{:source-paths ["src"] :builds ${builds}}` });

it.each([
  [SERVER, "clj"],
  [CLIENT, "cljs"],
  [{ ...SERVER, ...CLIENT }, "clj cljs"],
  [{ ...SERVER, "src/client.cljs": "(ns client)" }, "clj"],
  [{ "src/client.cljs": "(ns client (:require-macros shared))" }, "clj"],
  [{ "src/client.cljs": "(ns client (:require [shared :include-macros true]))" }, "clj cljs"],
  [{ ...SERVER, "src/client.cljs": "(ns client (:require [shared :as-alias s]))" }, "clj"],
  [{ "src/a.cljs": "(ns a (:require b))", "src/b.cljc": "(ns b (:require shared))" }, "cljs"],
  [{ ...SERVER, ...shadow("{:a {:modules {:m {:init-fn shared/f}}}}") }, "clj cljs"],
  [{ "project.clj": '(defproject a "1" :cljsbuild {:compiler {:main shared}})' }, "cljs"],
])("a .cljc file is checked where it is required: %j on %s", async (files, expected) => {
  expect(await platformsOf(files)).toBe(expected);
});

it.each([
  [{}, "", "clj"],
  [{ "deps.edn": '{:deps {org.clojure/clojurescript {:mvn/version "1"}}}' }, "", "clj"],
  [shadow("{}"), "", "cljs"],
  [{}, "(defn h [] js/document)", "cljs"],
  [{}, '(def h " js/document")', "clj"],
  [{}, "#?(:cljs 1)", "cljs"],
  [{}, "#?(:clj 1 :cljs 2)", "clj cljs"],
  [{}, "#?(:clj 1 :default 2)", "clj cljs"],
  [{}, "#?(:clj {:cljs 1}) ; #?(:cljs 2)", "clj"],
  [SERVER, "#?(:cljs 1)", "clj cljs"],
])("or where it has code: %j and `%s` on %s", async (files, code, expected) => {
  expect(await platformsOf(files, { code })).toBe(expected);
});

it.each([
  ["(:require clojure.set)", "clj cljs"],
  ["(:import java.io.File)", "clj"],
  ["(:require clojure.java.io)", "clj"],
  ["#?(:clj (:require clojure.java.io))", "clj cljs"],
  ['(:require ["react" :as react])', "cljs"],
  ["(:require goog.object)", "cljs"],
  ["(:require jvm)", "clj"],
  ["(:require by-way-of-jvm)", "clj"],
])("but not where it cannot load: %s on %s", async (clauses, expected) => {
  const files = {
    "src/jvm.clj": "(ns jvm)",
    "src/by_way_of_jvm.cljc": "(ns by-way-of-jvm (:require jvm))",
  };
  expect(await platformsOf(files, { clauses, code: "#?(:clj 1 :cljs 2)" })).toBe(expected);
});

it("gra.edn's :platforms outranks all that", async () => {
  expect(await platformsOf({ ...SERVER, "gra.edn": "{:platforms [:cljs]}" })).toBe("cljs");
});
