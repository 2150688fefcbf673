import type { Report } from "../host/options.ts";

const REQUIRES = "[clojure.spec.alpha :as s] [com.fulcrologic.guardrails.core :refer [>defn =>]]";

/** A namespace that can use clojure.spec and Guardrails. Its forms start on line 2. */
export function namespace(name: string, forms: string, requires = ""): string {
  return `(ns ${name} (:require ${REQUIRES} ${requires}))\n${forms}\n`;
}

/** A project whose one fault, in `cart.clj`, rests on a spec in a file that it does not require. */
export const SHOP = {
  "deps.edn": '{:paths ["src"]}',
  "src/shop/specs.clj": namespace("shop.specs", "(s/def :shop/price int?)"),
  "src/shop/cart.clj": namespace("shop.cart", '(>defn price [n] [int? => :shop/price] "free")'),
  "src/shop/other.clj": namespace("shop.other", "(>defn twice [n] [boolean? => vector?] [n n])"),
};

export const SHOP_FAULT = "src/shop/cart.clj:2 error return-spec";

/** The errors and warnings of a report, each as `file:line severity rule`. */
export function faultsOf({ problems }: Report): string[] {
  return problems
    .filter(({ severity }) => severity !== "note")
    .map(({ file, line, severity, rule }) => `${file}:${line} ${severity} ${rule}`);
}
