import { call, Native, type NativeDefinition } from "../values/fn.ts";
import { Kind } from "../values/kind.ts";
import { EMPTY_MAP, MapValue, OpenMap } from "../values/map.ts";
import { Keyword, keyword } from "../values/names.ts";
import { LazySeq, List, list, Seq, toArray } from "../values/seq.ts";
import { UNDECIDED } from "../values/signals.ts";
import { isUnknown, truthy } from "../values/unknown.ts";
import { kindOf, type Value } from "../values/value.ts";
import { MapEntry, Vector } from "../values/vector.ts";
import { conj, empty, into } from "./core/building.ts";
import { contains } from "./core/lookups.ts";
import { unknownFrom, withMetaOf } from "./core/operands.ts";
import { isRecord } from "./core/predicates.ts";
import { seqOfArray } from "./core/seqs.ts";
import type { Model } from "./model.ts";

type Change = (form: Value) => Value;

/** A collection of the same type, with each item changed. */
function rebuild(form: Value, change: Change): Value {
  if ((kindOf(form) & Kind.coll) === 0) return form;
  // The change would also reach what an Unknown or an open map holds unseen.
  if (isUnknown(form) || form instanceof OpenMap) throw UNDECIDED;
  if (form instanceof MapEntry) return new MapEntry(change(form.key), change(form.value));
  const changed = toArray(form).map((item) => change(item));
  if (form instanceof List) return withMetaOf(form, list(changed));
  if (form instanceof Seq) return withMetaOf(form, new LazySeq(() => seqOfArray(changed), changed));
  return isRecord(form) ? changed.reduce(conj, form) : into(empty(form), new Vector(changed));
}

/** Has no model, so that a call of it hands its function to code that gra cannot follow. */
const UNSEEN_WALK = new Native("clojure.walk/walk", { arity: 2 });

/** Walks a tree with `f`. A part that is unknown stays so, and leaves the rest of the tree known. */
function walker(f: Value, before: Change, after: Change): Change {
  const walk: Change = (given) => {
    const form = before(given);
    const isUnseen = (isUnknown(form) || form instanceof OpenMap) && kindOf(form) & Kind.coll;
    return isUnseen ? UNSEEN_WALK.invoke([f, form]) : after(rebuild(form, walk));
  };
  return walk;
}

const same: Change = (form) => form;
const postwalk = (f: Value, change: Change) => walker(f, same, change);
const prewalk = (f: Value, change: Change) => walker(f, change, same);

function calling(f: Value): Change {
  return (form) => call(f, [form]);
}

function replacing(substitutes: Value): Change {
  return (form) => (truthy(contains(substitutes, form)) ? call(substitutes, [form]) : form);
}

function rekeying(change: Change): NativeDefinition {
  const rekey: Change = (form) => {
    if (!(form instanceof MapValue)) return form;
    return form.items().reduce((map, { key, value }) => map.assoc(change(key), value), EMPTY_MAP);
  };
  // What is unknown keeps its kind, and so leaves the rest of the tree known.
  const descend: Change = (form) => {
    if (isUnknown(form) || form instanceof OpenMap) return unknownFrom(form.kind, [form]);
    return rekey(rebuild(form, descend));
  };
  return { arity: 1, returns: ([form = null]) => kindOf(form), call: descend };
}

function walking(
  order: typeof postwalk,
  makeChange: (argument: Value) => Change,
): NativeDefinition {
  return { arity: 2, call: (argument, form) => order(argument, makeChange(argument))(form) };
}

export const clojureWalk: Model = {
  namespaces: ["clojure.walk"],
  complete: true,
  otherFunctions: ["postwalk-demo", "prewalk-demo", "macroexpand-all"],
  functions: {
    walk: { arity: 3, call: (inner, outer, form) => call(outer, [rebuild(form, calling(inner))]) },
    postwalk: walking(postwalk, calling),
    prewalk: walking(prewalk, calling),
    "postwalk-replace": walking(postwalk, replacing),
    "prewalk-replace": walking(prewalk, replacing),
    "keywordize-keys": rekeying((key) => (typeof key === "string" ? keyword(key) : key)),
    "stringify-keys": rekeying((key) => (key instanceof Keyword ? key.name : key)),
  },
};
