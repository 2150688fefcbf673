import { contractModels } from "../contracts/index.ts";
import type { Macro } from "../expand/macro.ts";
import type { Variable } from "../expand/tree.ts";
import { hasExactResults } from "../library/exactness.ts";
import { models } from "../library/index.ts";
import type { Model } from "../library/model.ts";
import { signatures } from "../library/signatures/index.ts";
import { Native } from "../values/fn.ts";
import { boundValue, type Platform } from "../values/run.ts";
import type { Value } from "../values/value.ts";

/** One public name of a modelled namespace. `other` has no model beyond its being there. */
export type Modelled =
  | { readonly type: "function" | "value"; readonly variable: Variable }
  | { readonly type: "macro"; readonly expand: Macro | undefined }
  | { readonly type: "other" };

/** All the models of one namespace or class, on one platform. */
export class ModelledNamespace {
  private readonly found = new Map<string, Modelled | undefined>();
  readonly complete: boolean;
  /** Part of Clojure itself, which no source of the project stands in for. */
  readonly isStandard: boolean;

  /** The models that win come first. */
  constructor(
    private readonly platform: Platform,
    private readonly name: string,
    private readonly all: readonly Model[],
  ) {
    this.isStandard = name.startsWith("clojure.");
    this.complete = all.some((model) => model.complete);
  }

  member(name: string): Modelled | undefined {
    const known = this.found.get(name);
    if (known || this.found.has(name)) return known;
    this.found.set(name, this.find(name));
    return this.found.get(name);
  }

  private find(name: string): Modelled | undefined {
    const full = `${this.name}/${name}`;
    for (const { macros, functions, values } of this.all) {
      const expand = own(macros, name);
      if (expand) return { type: "macro", expand };
      const definition = own(functions, name);
      if (definition) {
        const native = new Native(full, {
          takes: signatures[this.platform].get(full),
          ...definition,
          approximate: !hasExactResults(full),
        });
        return { type: "function", variable: modelVariable(full, () => native, native) };
      }
      const value = own(values, name);
      if (value) return { type: "value", variable: modelVariable(full, value) };
    }
    if (this.all.some((model) => model.otherMacros?.includes(name))) {
      return { type: "macro", expand: undefined };
    }
    const isListed = this.all.some((model) => model.otherFunctions?.includes(name));
    return isListed ? { type: "other" } : undefined;
  }
}

function own<T>(table: Readonly<Record<string, T>> | undefined, name: string): T | undefined {
  return table && Object.hasOwn(table, name) ? table[name] : undefined;
}

function modelVariable(name: string, root: () => Value, native?: Native): Variable {
  const value = () => {
    const bound = boundValue(name);
    return bound === undefined ? root() : bound;
  };
  return { name, home: "model", native, value };
}

const indexes: Partial<Record<Platform, Map<string, ModelledNamespace>>> = {};

function buildIndex(platform: Platform): Map<string, ModelledNamespace> {
  const all = [...models, ...contractModels].reverse();
  const ordered = [
    ...all.filter((model) => model.platform === platform),
    ...all.filter((model) => model.platform === undefined),
  ];
  const names = new Set(ordered.flatMap((model) => model.namespaces));
  return new Map(
    Array.from(names, (name) => {
      const its = ordered.filter((model) => model.namespaces.includes(name));
      return [name, new ModelledNamespace(platform, name, its)];
    }),
  );
}

/**
 * The name under which gra knows a namespace: `cljs.test` is `clojure.test`. On the JVM `cljs.core`
 * is itself, the compiler's namespace of macros.
 */
export function canonicalNamespace(platform: Platform, name: string): string {
  if (platform === "clj" && name === "cljs.core") return name;
  return name.startsWith("cljs.") ? `clojure.${name.slice(5)}` : name;
}

export function modelOf(platform: Platform, namespace: string): ModelledNamespace | undefined {
  indexes[platform] ??= buildIndex(platform);
  const index = indexes[platform];
  return index.get(canonicalNamespace(platform, namespace)) ?? index.get(namespace);
}
