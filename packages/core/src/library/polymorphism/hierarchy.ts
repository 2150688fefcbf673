import { at } from "../../expand/build.ts";
import type { Macro } from "../../expand/macro.ts";
import { malformed } from "../../expand/macros/shapes.ts";
import { equals } from "../../values/equality.ts";
import { Kind } from "../../values/kind.ts";
import { get } from "../../values/lookup.ts";
import { EMPTY_MAP, MapValue, mapOf, OpenMap } from "../../values/map.ts";
import { Keyword, keyword, Sym } from "../../values/names.ts";
import { run, spend } from "../../values/run.ts";
import { toArray } from "../../values/seq.ts";
import { type SetValue, setOf } from "../../values/set.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { isUnknown } from "../../values/unknown.ts";
import { kindOf, type Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";
import { FinalClass, isSubclass } from "../java/classes.ts";
import type { Functions } from "../model.ts";
import { namedClass } from "./types.ts";

type Derivation = readonly [child: Value, parent: Value];

type Edges = readonly Derivation[];

export interface Hierarchy {
  /** The pairs that were derived. */
  readonly edges: Edges;
  /** False if code that gra does not follow may derive more. */
  readonly complete: boolean;
}

export function globalHierarchy(): Hierarchy {
  const all = run.world.registered("hierarchy", "");
  const edges = all.flatMap(({ value }): Derivation[] => {
    const [child = null, parent = null] = value instanceof Vector ? value.array : [];
    return [child, parent].some((tag) => tag === null || isUnknown(tag)) ? [] : [[child, parent]];
  });
  return { edges, complete: edges.length === all.length };
}

function hierarchyIn(value: Value): Hierarchy {
  const isWhole = value instanceof MapValue && !(value instanceof OpenMap);
  const parents = isWhole ? get(value, keyword("parents")) : null;
  if (!(parents instanceof MapValue)) throw UNDECIDED;
  const edges = parents
    .items()
    .flatMap(({ key, value: all }) => toArray(all).map((parent): Derivation => [key, parent]));
  return { edges, complete: true };
}

/** The hierarchy that stands before a function's own arguments, or else the global one. */
function hierarchyAmong(args: readonly Value[], own: number): Hierarchy {
  return args.length > own ? hierarchyIn(args[0] ?? null) : globalHierarchy();
}

function parentsOf(edges: Edges, tag: Value): Value[] {
  spend(edges.length);
  return edges.filter(([child]) => equals(child, tag)).map(([, parent]) => parent);
}

function ancestorsOf(edges: Edges, tag: Value): SetValue {
  let found = setOf([]);
  const pending = parentsOf(edges, tag);
  for (const next of pending) {
    if (found.has(next)) continue;
    found = found.conj(next);
    pending.push(...parentsOf(edges, next));
  }
  return found;
}

function reversed(edges: Edges): Edges {
  return edges.map(([child, parent]) => [parent, child]);
}

export function isa(hierarchy: Hierarchy, child: Value, parent: Value): boolean {
  if (equals(child, parent)) return true;
  if (child instanceof Vector && parent instanceof Vector) {
    const holds = (item: Value, i: number) => isa(hierarchy, item, parent.at(i) ?? null);
    return child.count === parent.count && child.array.every(holds);
  }
  const { edges, complete } = hierarchy;
  const descends = (tag: Value) => ancestorsOf(edges, tag).has(parent);
  if (descends(child) || inherits(child, parent)) return true;
  if (edges.some(([tag]) => inherits(child, tag) && descends(tag))) return true;
  // The global hierarchy takes only a parent that has a namespace.
  const isQualified = (parent instanceof Keyword || parent instanceof Sym) && parent.ns !== null;
  if (isQualified && (!complete || [child, parent].some(isLibraryTag))) throw UNDECIDED;
  return false;
}

/** A dependency's own `derive` calls are not in the project's table. */
function isLibraryTag(tag: Value): boolean {
  return tag instanceof Keyword && run.world.registered("hierarchy", tag.text()).length > 0;
}

function inherits(child: Value, parent: Value): boolean {
  const [name, base] = [namedClass(child), namedClass(parent)];
  if (name === undefined || base === undefined) return false;
  if (parent instanceof FinalClass) return name === base;
  const verdict = isSubclass(name, base);
  if (verdict === undefined) throw UNDECIDED;
  return verdict;
}

function hierarchyValue(edges: Edges): Value {
  const table = (pairs: Edges, relatives: (pairs: Edges, tag: Value) => SetValue) =>
    mapOf(pairs.map(([tag]) => [tag, relatives(pairs, tag)]));
  return mapOf([
    [keyword("parents"), table(edges, (pairs, tag) => setOf(parentsOf(pairs, tag)))],
    [keyword("ancestors"), table(edges, ancestorsOf)],
    [keyword("descendants"), table(reversed(edges), ancestorsOf)],
  ]);
}

function derived(hierarchy: Value, child: Value, parent: Value): Value {
  const before = hierarchyIn(hierarchy);
  const isNamed = (kindOf(parent) & ~Kind.ident) === 0 && !isUnknown(parent) && !isUnknown(child);
  if (!isNamed || isa(before, parent, child)) throw UNDECIDED;
  return hierarchyValue([...before.edges, [child, parent]]);
}

/** `parents`, `ancestors` or `descendants`. */
function relation(relatives: (edges: Edges, tag: Value) => SetValue): Functions[string] {
  return {
    arity: [1, 2],
    returns: Kind.set | Kind.nil,
    call(...args) {
      const tag = args.at(-1) ?? null;
      const { edges, complete } = hierarchyAmong(args, 1);
      if (!complete || namedClass(tag) !== undefined) throw UNDECIDED;
      const found = relatives(edges, tag);
      return found.count > 0 ? found : null;
    },
  };
}

export const hierarchyFunctions: Functions = {
  "make-hierarchy": {
    arity: 0,
    call: () =>
      mapOf(["parents", "descendants", "ancestors"].map((key) => [keyword(key), EMPTY_MAP])),
  },
  "isa?": {
    arity: [2, 3],
    returns: Kind.boolean,
    call(...args) {
      const [child = null, parent = null] = args.slice(-2);
      return isa(hierarchyAmong(args, 2), child, parent);
    },
  },
  parents: relation((edges, tag) => setOf(parentsOf(edges, tag))),
  ancestors: relation(ancestorsOf),
  descendants: relation((edges, tag) => ancestorsOf(reversed(edges), tag)),
  underive: { arity: [2, 3] },
};

/** A macro here, since with two arguments it adds to the project's global hierarchy. */
export const derive: Macro = (args, call) => {
  const build = at(call);
  if (args.length === 2) return build.register("hierarchy", "", build.vector(...args));
  if (args.length !== 3) throw malformed(call, "a tag and a parent");
  return build.native("clojure.core/derive", derived, args);
};
