import { pairsOf } from "../reader/form.ts";
import { Cell } from "../values/cell.ts";
import { Native } from "../values/fn.ts";
import { Kind } from "../values/kind.ts";
import { ArrayMap, HashMap, type MapValue, mapOf, OpenMap } from "../values/map.ts";
import { Keyword } from "../values/names.ts";
import { ArraySeq, LazySeq, List, list } from "../values/seq.ts";
import { SetValue, setOf } from "../values/set.ts";
import { isUnknown } from "../values/unknown.ts";
import { isInert, isObj, type Obj, type Value } from "../values/value.ts";
import { MapEntry, Vector } from "../values/vector.ts";
import { ConstantFunction, constantFunction, StandIn } from "./stand-in.ts";
import { sandboxed } from "./verdict.ts";

export function isPlainMap(value: Value): value is MapValue {
  return value instanceof ArrayMap || value instanceof HashMap || value instanceof OpenMap;
}

/** What a sample is made of: items, or keys and values by turns. Undefined for a leaf. */
export function partsOf(value: Value): readonly Value[] | undefined {
  if (!isObj(value) || value instanceof Keyword) return undefined;
  if (value instanceof Vector) return value.array;
  if (isPlainMap(value)) {
    const parts: Value[] = [];
    for (const entry of value.entries()) parts.push(entry.key, entry.value);
    return parts;
  }
  if (value instanceof SetValue) return value.parts();
  if (value instanceof ConstantFunction) return [value.result];
  if (value instanceof List || value instanceof ArraySeq)
    return sandboxed(() => [...value.items()]);
  return undefined;
}

/** A seq of these items that is not a list. */
export function seqOf(parts: readonly Value[]): Obj {
  if (parts.length > 0) return new ArraySeq(parts);
  const empty = new LazySeq(() => null);
  empty.step();
  return empty;
}

function assemble(like: Value, parts: readonly Value[]): Obj | undefined {
  if (like instanceof ConstantFunction) return constantFunction(like.spec, parts[0] ?? null);
  if (like instanceof MapEntry) return new MapEntry(parts[0] ?? null, parts[1] ?? null);
  if (like instanceof Vector) return new Vector([...parts]);
  if (like instanceof SetValue) return sandboxed(() => setOf(parts));
  if (!isPlainMap(like)) return like instanceof List ? list(parts) : seqOf(parts);
  const map = sandboxed(() => mapOf(pairsOf(parts)));
  return map && like instanceof OpenMap ? new OpenMap(map, like.openness) : map;
}

/** A value like this one with other parts. Undefined if a key or member would hold an Unknown. */
export function withParts(like: Value, parts: readonly Value[]): Value | undefined {
  const made = assemble(like, parts);
  if (made && isObj(like) && like.meta) made.meta = like.meta;
  return made;
}

export function partAt(whole: Value, path: readonly number[]): Value {
  return path.reduce<Value>((value, index) => partsOf(value)?.[index] ?? null, whole);
}

/** The value with the part at `path`, a list of indexes into `partsOf`, replaced. */
export function replaced(
  whole: Value,
  path: readonly number[],
  part: Value,
  depth = 0,
): Value | undefined {
  const index = path[depth];
  if (index === undefined) return part;
  const entry = index % 2 === 1 && isPlainMap(whole) ? whole.entries()[index >> 1] : undefined;
  if (entry && isPlainMap(whole)) {
    const next = replaced(entry.value, path, part, depth + 1);
    return next === undefined ? undefined : sandboxed(() => whole.assoc(entry.key, next));
  }
  const parts = partsOf(whole);
  const old = parts?.[index];
  if (!parts || old === undefined) return undefined;
  const next = replaced(old, path, part, depth + 1);
  return next === undefined ? undefined : withParts(whole, parts.with(index, next));
}

/** Applies `change` to every leaf. What holds no changed leaf is kept as it is. */
function mapLeaves(value: Value, change: (leaf: Value) => Value): Value {
  const parts = partsOf(value);
  if (!parts) return change(value);
  const changed = parts.map((part) => mapLeaves(part, change));
  if (changed.every((part, i) => part === parts[i])) return value;
  return withParts(value, changed) ?? value;
}

export function someLeaf(value: Value, test: (leaf: Value) => boolean): boolean {
  if (isPlainMap(value)) {
    return value
      .entries()
      .some((entry) => someLeaf(entry.key, test) || someLeaf(entry.value, test));
  }
  return partsOf(value)?.some((part) => someLeaf(part, test)) ?? test(value);
}

/** A new atom or volatile that came from a caller, and may hold anything. */
export function foreignCell(flavour: Cell["flavour"]): Cell {
  const origin = { cause: "state", name: `a caller's ${flavour}` } as const;
  const cell = new Cell(flavour, new StandIn(Kind.any, origin, [], null));
  cell.foreign = true;
  return cell;
}

function isCell(value: Value): boolean {
  return value instanceof Cell;
}

/** The value for one more run, which may change its atoms and volatiles. */
export function withNewCells(value: Value): Value {
  if (isInert(value) || !someLeaf(value, isCell)) return value;
  return mapLeaves(value, (leaf) => (leaf instanceof Cell ? foreignCell(leaf.flavour) : leaf));
}

/** A copy that can stand beside the value in one sample: it shares no Unknown and no cell. */
export function twinOf(value: Value): Value {
  return mapLeaves(value, (leaf) => {
    if (leaf instanceof Cell) return foreignCell(leaf.flavour);
    return leaf instanceof StandIn ? leaf.twin() : leaf;
  });
}

/** The value with an example in place of each Unknown, so that it can be a key or a member. */
export function instanceOf(value: Value): Value | undefined {
  const known = mapLeaves(value, (leaf) =>
    leaf instanceof StandIn && leaf.instance !== undefined ? leaf.instance : leaf,
  );
  return someLeaf(known, isUnknown) ? undefined : known;
}

const GIVES_NIL = new Native("fn", { arity: [0, Infinity], lenient: true, call: () => null });

/** What a sample's witness evaluates to: each map is closed, and each stand-in is its example. */
export function asWritten(value: Value): Value {
  if (value instanceof ConstantFunction) return value;
  if (value instanceof StandIn) {
    if (value.instance !== undefined) return asWritten(value.instance);
    return value.example === "(constantly nil)" ? GIVES_NIL : value;
  }
  const parts = partsOf(value);
  if (!parts) return value;
  return withParts(value instanceof OpenMap ? value.known : value, parts.map(asWritten)) ?? value;
}
