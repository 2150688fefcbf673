import { at } from "../../expand/build.ts";
import type { Macro } from "../../expand/macro.ts";
import { malformed } from "../../expand/macros/shapes.ts";
import { Kind } from "../../values/kind.ts";
import { get } from "../../values/lookup.ts";
import { EMPTY_MAP, MapValue, mapOf, OpenMap } from "../../values/map.ts";
import { keyword } from "../../values/names.ts";
import { run, spend } from "../../values/run.ts";
import { toArray } from "../../values/seq.ts";
import { type SetValue, setOf } from "../../values/set.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { isUnknown } from "../../values/unknown.ts";
import { equals, kindOf, type Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";
import { isSubclass } from "../java/classes.ts";
import type { Functions } from "../model.ts";
import { namedClass } from "./types.ts";

type Edge = readonly [child: Value, parent: Value];

/** A hierarchy, as the pairs that were derived. */
export type Hierarchy = readonly Edge[];

export function globalHierarchy(): Hierarchy {
  return run.world.registered("hierarchy", "").map(({ value }) => {
    if (!(value instanceof Vector)) throw UNDECIDED;
    return [value.at(0) ?? null, value.at(1) ?? null];
  });
}

export function hierarchyIn(value: Value): Hierarchy {
  const isWhole = value instanceof MapValue && !(value instanceof OpenMap);
  const parents = isWhole ? get(value, keyword("parents")) : null;
  if (!(parents instanceof MapValue)) throw UNDECIDED;
  return parents
    .items()
    .flatMap(({ key, value: all }) => toArray(all).map((parent): Edge => [key, parent]));
}

function parentsOf(edges: Hierarchy, tag: Value): Value[] {
  spend(edges.length);
  return edges.filter(([child]) => equals(child, tag)).map(([, parent]) => parent);
}

function ancestorsOf(edges: Hierarchy, tag: Value): SetValue {
  let found = setOf([]);
  const pending = parentsOf(edges, tag);
  for (const next of pending) {
    if (found.has(next)) continue;
    found = found.conj(next);
    pending.push(...parentsOf(edges, next));
  }
  return found;
}

function reversed(edges: Hierarchy): Hierarchy {
  return edges.map(([child, parent]) => [parent, child]);
}

export function isa(edges: Hierarchy, child: Value, parent: Value): boolean {
  if (equals(child, parent)) return true;
  if (child instanceof Vector && parent instanceof Vector) {
    const holds = (item: Value, i: number) => isa(edges, item, parent.at(i) ?? null);
    return child.count === parent.count && child.array.every(holds);
  }
  if (ancestorsOf(edges, child).has(parent)) return true;
  if (namedClass(child) === undefined) return false;
  const bases = edges.map(([tag]) => tag).filter((tag) => inherits(child, tag));
  return inherits(child, parent) || bases.some((base) => ancestorsOf(edges, base).has(parent));
}

function inherits(child: Value, parent: Value): boolean {
  const [name, base] = [namedClass(child), namedClass(parent)];
  if (name === undefined || base === undefined) return false;
  const verdict = isSubclass(name, base);
  if (verdict === undefined) throw UNDECIDED;
  return verdict;
}

function hierarchyValue(edges: Hierarchy): Value {
  const table = (pairs: Hierarchy, relatives: (pairs: Hierarchy, tag: Value) => SetValue) =>
    mapOf(pairs.map(([tag]) => [tag, relatives(pairs, tag)]));
  return mapOf([
    [keyword("parents"), table(edges, (pairs, tag) => setOf(parentsOf(pairs, tag)))],
    [keyword("ancestors"), table(edges, ancestorsOf)],
    [keyword("descendants"), table(reversed(edges), ancestorsOf)],
  ]);
}

function derived(hierarchy: Value, child: Value, parent: Value): Value {
  const edges = hierarchyIn(hierarchy);
  const isNamed = (kindOf(parent) & ~Kind.ident) === 0 && !isUnknown(parent) && !isUnknown(child);
  if (!isNamed || isa(edges, parent, child)) throw UNDECIDED;
  return hierarchyValue([...edges, [child, parent]]);
}

/** `parents`, `ancestors` or `descendants`. */
function relation(relatives: (edges: Hierarchy, tag: Value) => SetValue): Functions[string] {
  return {
    arity: [1, 2],
    returns: Kind.set | Kind.nil,
    call(...args) {
      const tag = args.at(-1) ?? null;
      if (namedClass(tag) !== undefined) throw UNDECIDED;
      const found = relatives(
        args.length > 1 ? hierarchyIn(args[0] ?? null) : globalHierarchy(),
        tag,
      );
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
      return isa(args.length > 2 ? hierarchyIn(args[0] ?? null) : globalHierarchy(), child, parent);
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
