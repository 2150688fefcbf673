import { Kind } from "../../values/kind.ts";
import { ArrayMap, HashMap, MapValue, OpenMap } from "../../values/map.ts";
import { run } from "../../values/run.ts";
import { SetValue } from "../../values/set.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { Obj, type Value } from "../../values/value.ts";
import { EMPTY_VECTOR, Vector } from "../../values/vector.ts";
import type { Functions } from "../model.ts";
import { conj, disj } from "./building.ts";
import { pop } from "./lookups.ts";
import { assoc } from "./maps.ts";
import { MANY, notA, pairs } from "./operands.ts";
import { Transient } from "./transient.ts";

const EDITABLE = Kind.vector | Kind.map | Kind.set;

function transient(coll: Value): Transient {
  const map = coll instanceof SetValue ? coll.members : coll;
  const isMap = map instanceof ArrayMap || map instanceof HashMap || map instanceof OpenMap;
  const isVector = coll instanceof Vector && coll.className === EMPTY_VECTOR.className;
  if (!(coll instanceof Obj) || !(isMap || isVector))
    throw notA(coll, "a vector, hash map or hash set", EDITABLE);
  return new Transient(coll.meta ? (coll.withMeta?.(null) ?? coll) : coll);
}

/** Changes a transient that holds a collection of one of these kinds. */
function edit(coll: Value, kinds: Kind, change: (content: Value) => Value): Value {
  if (!(coll instanceof Transient)) throw notA(coll, "a transient", 0);
  const content = coll.content();
  if ((content.kind & kinds) === 0) throw notA(content, "another kind of transient", 0);
  return coll.replace(change(content));
}

/** A transient array map fills the gap with its last entry. */
function removeKey(map: Value, key: Value): Value {
  if (!(map instanceof MapValue)) throw UNDECIDED;
  const gone = map instanceof ArrayMap ? map.entry(key) : undefined;
  if (!gone) return map.dissoc(key);
  const all = map.items();
  return new ArrayMap(
    all.slice(0, -1).map((entry) => (entry === gone ? (all.at(-1) ?? entry) : entry)),
  );
}

function persistent(coll: Value): Value {
  if (coll instanceof Transient) return coll.finish();
  throw notA(coll, "a transient", 0);
}

const changing = { returns: Kind.object, lenient: true } as const;

export const transientFunctions: Functions = {
  transient: { arity: 1, returns: Kind.object, call: transient },
  "persistent!": { arity: 1, returns: EDITABLE, call: persistent },
  "conj!": {
    ...changing,
    arity: (count) => count <= 2 || run.platform === "cljs",
    call: (coll = transient(EMPTY_VECTOR), ...added) =>
      added.length === 0 ? coll : edit(coll, EDITABLE, (content) => added.reduce(conj, content)),
  },
  "assoc!": {
    ...changing,
    arity: [3, MANY],
    call: (coll, ...flat) => {
      const entries = pairs(flat.length % 2 === 1 ? [...flat, null] : flat);
      return edit(coll, Kind.map | Kind.vector, (content) =>
        entries.reduce((result, [key, value]) => assoc(result, key, value), content),
      );
    },
  },
  "dissoc!": {
    ...changing,
    arity: [2, MANY],
    call: (coll, ...keys) => edit(coll, Kind.map, (content) => keys.reduce(removeKey, content)),
  },
  "disj!": {
    ...changing,
    arity: (count) => count >= (run.platform === "clj" ? 1 : 2),
    call: (coll, ...members) =>
      members.length === 0 ? coll : edit(coll, Kind.set, (content) => disj(content, ...members)),
  },
  "pop!": { ...changing, arity: 1, call: (coll) => edit(coll, Kind.vector, pop) },
};
