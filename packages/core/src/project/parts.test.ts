import { it } from "vitest";
import { expectRepository } from "../testing/repository.ts";

it.each(["rates", "/bank/rates"])("a part that is loaded as %s shares its namespace", (name) =>
  expectRepository({
    "deps.edn": "{}",
    "src/bank/core.clj": `(ns bank.core (:require [clojure.string :as str]))
      (defn- label [text] text)
      (load "${name}")
      (defn a [] (rate "x"))
      (defn b [] (rate)) ;! error arity`,
    "src/bank/rates.clj": `(in-ns 'bank.core)
      (defn rate [text] (label (str/trim text)))
      (defn c [] (label)) ;! error arity
      (defn d [] (str/trim)) ;! error arity`,
    "src/app.clj": `(ns app (:require [bank.core :as bank]))
      (defn e [] (bank/rate "x"))
      (defn f [] (bank/rate)) ;! error arity`,
  }),
);

it("a part may load another", () =>
  expectRepository({
    "deps.edn": "{}",
    "src/bank.clj": '(ns bank) (load "bank/one")',
    "src/bank/one.clj": `(in-ns 'bank) (defn one [] 1) (load "bank/two")`,
    "src/bank/two.clj": `(in-ns 'bank)
      (defn two [] (one))
      (defn slip [] (one 1)) ;! error arity`,
    "src/app.clj": `(ns app (:require bank))
      (defn a [] (bank/two))
      (defn b [] (bank/two 2)) ;! error arity`,
  }));
