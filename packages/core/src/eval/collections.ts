import type { Node } from "../expand/tree.ts";
import { absorb } from "../values/cell.ts";
import { equals } from "../values/equality.ts";
import { illegalArgument } from "../values/errors.ts";
import { Kind } from "../values/kind.ts";
import { ArrayMap, EMPTY_MAP } from "../values/map.ts";
import { Keyword } from "../values/names.ts";
import { describe } from "../values/print.ts";
import { run, spend } from "../values/run.ts";
import { literalSetOf } from "../values/set.ts";
import { Undecided } from "../values/signals.ts";
import { isUnknown, Unknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";
import { MapEntry, Vector } from "../values/vector.ts";
import { type Code, evaluateAll } from "./frame.ts";

type Literal = Extract<Node, { op: "vector" | "map" | "set" }>;

/** A map or set whose keys are not all known is still a map or set. */
function keyed(kind: Kind, values: Value[], make: () => Value): Value {
  try {
    return make();
  } catch (caught) {
    if (!(caught instanceof Undecided)) throw caught;
    const origin = values.find(isUnknown)?.origin ?? { cause: "open", name: "a key" };
    absorb(values, origin);
    return new Unknown(kind, origin);
  }
}

function duplicate(node: Literal, key: Value): never {
  run.site = node.span;
  throw illegalArgument(`Duplicate key: ${describe(key)}`);
}

function makeMap(node: Literal, values: Value[]): Value {
  let map = EMPTY_MAP;
  for (let i = 0; i < values.length; i += 2) {
    const key = values[i] ?? null;
    map = map.assoc(key, values[i + 1] ?? null);
    if (map.count <= i / 2 && run.platform === "clj") duplicate(node, key);
  }
  return map;
}

function makeSet(node: Literal, values: Value[]): Value {
  const set = literalSetOf(values);
  const isRepeat = (value: Value, i: number) =>
    values.slice(0, i).some((one) => equals(value, one));
  if (set.count < values.length && run.platform === "clj")
    duplicate(node, values.find(isRepeat) ?? null);
  return set;
}

function compileMap(node: Literal, evaluate: (frame: Value[]) => Value[]): Code {
  const keys = node.items
    .filter((_, i) => i % 2 === 0)
    .map((key) => key.op === "const" && key.value);
  const sites = keys.map((_, i) => node.items[2 * i + 1]?.span);
  const plain =
    keys.length <= 8 &&
    keys.every((key) => key instanceof Keyword) &&
    new Set(keys).size === keys.length;
  return (frame) => {
    const values = evaluate(frame);
    for (let i = 0; i < keys.length; i++) {
      const key = keys[i];
      if (key) run.observer.assigned(key, values[2 * i + 1] ?? null, sites[i] ?? null);
    }
    if (plain)
      return new ArrayMap(keys.map((key, i) => new MapEntry(key, values[2 * i + 1] ?? null)));
    return keyed(Kind.map, values, () => makeMap(node, values));
  };
}

export function compileCollection(node: Literal, codes: readonly Code[]): Code {
  const all = evaluateAll(codes);
  const evaluate = (frame: Value[]) => {
    spend(1 + (codes.length >> 2));
    return all(frame);
  };
  if (node.op === "vector") {
    const startsWithVar = node.items[0]?.op === "var";
    return (frame) => {
      const values = evaluate(frame);
      if (startsWithVar) run.observer.madeVector(values, node.span);
      return new Vector(values);
    };
  }
  if (node.op === "map") return compileMap(node, evaluate);
  return (frame) => {
    const values = evaluate(frame);
    return keyed(Kind.set, values, () => makeSet(node, values));
  };
}
