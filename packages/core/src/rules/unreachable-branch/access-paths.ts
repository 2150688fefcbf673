import type { Local, Node } from "../../expand/tree.ts";
import { kindOfSpec } from "../../specs/kinds.ts";
import { definitionsOf } from "../../specs/registry.ts";
import type { Spec } from "../../specs/spec.ts";
import { Native } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { mapOf } from "../../values/map.ts";
import { Keyword, keyword } from "../../values/names.ts";
import { attempt, spend } from "../../values/run.ts";
import { Unknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";

const MAX_SPEC_DEPTH = 12;

/** The alternatives of a spec, with null for nil. Together they allow at least what it does. */
function alternatives(spec: Spec, depth = 0): (Spec | null)[] {
  spend(1);
  const each = (specs: readonly Spec[]) => specs.flatMap((one) => alternatives(one, depth + 1));
  if (depth > MAX_SPEC_DEPTH) return [spec];
  if (spec.type === "nilable") return [null, ...each([spec.spec])];
  if (spec.type === "or") return each(spec.options.map((option) => option.spec));
  if (spec.type === "and") return spec.parts.length > 0 ? each(spec.parts.slice(0, 1)) : [spec];
  const definitions = spec.type === "ref" ? definitionsOf(spec.flavour, spec.name) : [];
  return definitions.length > 0 ? each(definitions) : [spec];
}

/** The dispatch values of a spec that picks its branch by this key, and takes no other value. */
function tagsOf(spec: Spec & { type: "multi" }, key: Keyword): Spec[] | undefined {
  const takes = (tag: Value) => attempt(() => spec.select(mapOf([[key, tag]])) !== undefined);
  const values = spec.branches().map(({ tag }) => tag ?? null);
  // A multimethod also takes what derives from a qualified keyword.
  const isExact = (tag: Value) =>
    takes(tag) && (spec.written || (tag instanceof Keyword && tag.ns === null));
  const isClosed =
    values.length > 0 && values.every(isExact) && takes(keyword("no such tag")) === false;
  return isClosed ? [{ type: "enum", values, text: spec.text }] : undefined;
}

function underKey(spec: Spec | null, key: Keyword): (Spec | null)[] | undefined {
  if (spec === null) return [null];
  if (spec.type === "multi") return spec.key === key ? tagsOf(spec, key) : undefined;
  if (spec.type === "merge") {
    const single = spec.parts.map((part) => alternatives(part)).filter((all) => all.length === 1);
    return single.map(([part = null]) => underKey(part, key)).find((found) => found);
  }
  const entry = spec.type === "keys" ? spec.entries.find((one) => one.key === key) : undefined;
  return entry && [...alternatives(entry.spec), ...(entry.required ? [] : [null])];
}

/** A parameter, or a path of keys into one, and what its spec allows there. */
export class AccessPath {
  private readonly children = new Map<Keyword, AccessPath | undefined>();
  /** Every value, where the spec lists them; an Unknown of the right kind for the rest. */
  readonly domain: readonly Value[];

  private constructor(
    private readonly options: readonly (Spec | null)[],
    readonly text: string,
  ) {
    const values = options.flatMap((spec): readonly Value[] => {
      if (spec === null || spec.type === "enum") return spec ? spec.values : [null];
      const kind = kindOfSpec(spec);
      return kind === Kind.boolean
        ? [true, false]
        : [new Unknown(kind, { cause: "open", name: text })];
    });
    this.domain = [...new Set(values)];
  }

  static of(spec: Spec): AccessPath {
    return new AccessPath(alternatives(spec), spec.text);
  }

  child(key: Keyword): AccessPath | undefined {
    if (!this.children.has(key)) {
      const found = this.options.map((spec) => underKey(spec, key));
      const all = found.flatMap((options) => options ?? []);
      const text = all.find((spec) => spec)?.text ?? key.text();
      this.children.set(key, found.includes(undefined) ? undefined : new AccessPath(all, text));
    }
    return this.children.get(key);
  }
}

/** Tells which expressions of one arity are access paths, as `(:state job)` is. */
export class AccessPaths {
  readonly aliases = new Map<Local, Node>();

  constructor(private readonly parameters: ReadonlyMap<Local, AccessPath>) {}

  of(node: Node): AccessPath | undefined {
    spend(1);
    if (node.op === "local") {
      const alias = this.aliases.get(node.local);
      return alias ? this.of(alias) : this.parameters.get(node.local);
    }
    if (node.op !== "call") return undefined;
    const { callee, args } = node;
    const [target, second] = args;
    if (!target) return undefined;
    if (callee.op === "const" && args.length === 1) {
      if (callee.value instanceof Keyword) return this.of(target)?.child(callee.value);
      // A map pattern first turns a seq into a map; the value here is a map already.
      const isPattern = callee.value instanceof Native && callee.value.name === "keyword arguments";
      return isPattern ? this.of(target) : undefined;
    }
    const isGet =
      callee.op === "var" && callee.variable.name === "clojure.core/get" && args.length === 2;
    const key = isGet && second?.op === "const" ? second.value : null;
    return key instanceof Keyword ? this.of(target)?.child(key) : undefined;
  }
}
