import { Sampler, type SamplerOptions } from "../samples/sampler.ts";
import { witnessText } from "../samples/witness.ts";
import { newSolver } from "../search/solver.ts";
import { specOf } from "../specs/coerce.ts";
import type { Flavour, Spec } from "../specs/spec.ts";
import type { Platform } from "../values/run.ts";
import { withValue } from "./evaluate.ts";

const HEADER = "(ns app (:require [clojure.spec.alpha :as s] [vendor.lib :as vendor]))";

export const NAMED_SPECS = `
  (s/def ::n nat-int?)
  (s/def ::s string?)
  (s/def ::k keyword?)
  (s/def ::tree (s/or :leaf int? :node (s/coll-of ::tree :min-count 2)))
  (s/def ::endless (s/keys :req [::endless]))
  (defmulti shape :shape)
  (defmethod shape :dot [_] (s/keys :req [::n]))
  (defmethod shape :label [_] (s/keys :req [::s]))`;

/** Runs `body` on a spec, which may use a few named specs and the alias of an absent library. */
export function withSpec<T>(
  text: string,
  { flavour = "spec", platform }: { flavour?: Flavour; platform?: Platform },
  body: (spec: Spec) => T,
): T {
  const form = flavour === "spec" ? `(s/spec ${text})` : text;
  return withValue(`${HEADER} ${NAMED_SPECS} ${form}`, (value) => body(specOf(flavour, value)), {
    platform,
  });
}

/** Samples of a spec, as they would stand in a witness. */
export function drawsOf(text: string, options: Partial<SamplerOptions> & { count?: number } = {}) {
  return withSpec(text, {}, (spec) => {
    const sampler = new Sampler({ seed: 0, strict: false, literals: [], newSolver, ...options });
    return Array.from({ length: options.count ?? 200 }, () => {
      const value = sampler.draw(spec);
      return value === undefined ? undefined : witnessText(value);
    });
  });
}
