import { excerpt } from "../../base/source.ts";
import { at } from "../../expand/build.ts";
import { type Macro, Malformed } from "../../expand/macro.ts";
import { malformed } from "../../expand/macros/shapes.ts";
import type { Model } from "../../library/model.ts";
import { tolerant } from "../../library/third-party/modelling.ts";
import {
  type Form,
  isKeyword,
  isMap,
  isVector,
  itemsOf,
  keywordOf,
  pairsOf,
  symbolText,
} from "../../reader/form.ts";
import { MapValue } from "../../values/map.ts";
import { keyword, keywordIn } from "../../values/names.ts";
import type { Value } from "../../values/value.ts";
import { core } from "../natives.ts";
import { annotationsIn, readAnnotation, schemaOf } from "./signature.ts";
import { refusal } from "./validation.ts";

// Plumbing's keyword functions: `[a :- A {b :- B default} [:inner c] & others :as whole]`.

/** One binding vector as `let` bindings, and as the map schema that it states. */
export interface KeywordBindings {
  readonly bindings: Form[];
  readonly schema: Form;
}

function requiredValue(map: Value, key: Value): Value {
  if (map === null || (map instanceof MapValue && map.lookup(key) === undefined)) throw refusal();
  return core("get", map, key);
}

/** `{b default}` or `{b :- B default}`, which the reader has taken for a map. */
function readOptional(form: Form) {
  const pairs = pairsOf(itemsOf(form));
  const annotated = pairs.find(([, value]) => isKeyword(value, "-"));
  const [left, fallback] = pairs.find((pair) => pair !== annotated) ?? [];
  if (!left || !fallback || pairs.length !== (annotated ? 2 : 1))
    throw new Malformed(form, "An optional key is written `{name default}`.");
  return { subject: annotated?.[0] ?? left, schema: annotated && left, fallback };
}

export function keywordBindings(vector: Form, items: readonly Form[], map: Form): KeywordBindings {
  const build = at(vector);
  const any = build.symbol("schema.core/Any");
  const bindings: Form[] = [];
  const entries: Form[] = [];
  const keys: Form[] = [];
  let others: Form = build.collection("map", [build.symbol("schema.core/Keyword"), any]);
  const all = annotationsIn(items);
  const end = all.findIndex(
    ({ subject }) => symbolText(subject) === "&" || isKeyword(subject, "as"),
  );
  for (const [marker, named] of pairsOf(end < 0 ? [] : all.slice(end))) {
    if (isKeyword(marker.subject, "as")) bindings.push(named.subject, map);
  }
  for (const one of end < 0 ? all : all.slice(0, end)) {
    const place = at(one.subject);
    const required = (key: Form) =>
      place.native("plumbing.core/safe-get", requiredValue, [map, key]);
    if (isVector(one.subject)) {
      const [key, ...inner] = one.subject.items;
      if (!key || !keywordOf(key))
        throw new Malformed(one.subject, "A nested binding starts with a key.");
      const local = place.fresh();
      const nested = keywordBindings(one.subject, inner, local);
      bindings.push(local, required(key), ...nested.bindings);
      // `[:db :as db]` only names the value, which need not be a map.
      entries.push(key, inner.length === 0 || isKeyword(inner[0], "as") ? any : nested.schema);
      keys.push(key);
      continue;
    }
    const optional = isMap(one.subject) ? readOptional(one.subject) : undefined;
    const { subject } = optional ?? one;
    if (subject.type !== "symbol")
      throw new Malformed(subject, `\`${excerpt(subject)}\` binds no key.`);
    const key = place.literal(keywordIn(subject.ns, subject.name));
    bindings.push(
      { ...subject, ns: null },
      optional ? place.core("get", map, key, optional.fallback) : required(key),
    );
    entries.push(
      optional ? place.call("schema.core/optional-key", key) : key,
      schemaOf(optional ?? one) ?? any,
    );
    keys.push(key);
  }
  for (const [marker, named] of pairsOf(end < 0 ? [] : all.slice(end))) {
    if (isKeyword(marker.subject, "as")) continue;
    bindings.push(named.subject, build.core("dissoc", map, ...keys));
    others = schemaOf(named) ?? others;
  }
  return { bindings, schema: build.core("merge", build.collection("map", entries), others) };
}

/** What follows the name in `s/fn` or `s/defn`, for a function of one map. */
function asFunctionOfMap(tail: readonly Form[], call: Form): Form[] {
  const { subject: vector, schema: whole, rest: body } = readAnnotation(tail, call);
  if (!isVector(vector)) throw new Malformed(vector, "A keyword function takes a vector of keys.");
  const build = at(vector);
  const map = build.fresh();
  const { bindings, schema } = keywordBindings(vector, vector.items, map);
  const params = build.vector(map, build.literal(keyword("-")), whole ?? schema);
  return [params, at(call).core("let", build.vector(...bindings), ...body)];
}

/** The forms before the binding vector: a name, `:- Schema`, a docstring and attributes. */
function splitHeader(args: readonly Form[]): [header: Form[], tail: Form[]] {
  const start = args.findIndex((form, i) => isVector(form) && !isKeyword(args[i - 1], "-"));
  return [args.slice(0, Math.max(start, 0)), args.slice(Math.max(start, 0))];
}

function keywordFunction(definer: string): Macro {
  return (args, call) => {
    const [header, tail] = splitHeader(args);
    return at(call).call(definer, ...header, ...asFunctionOfMap(tail, call));
  };
}

const letk: Macro = ([pairs, ...body], call) => {
  if (!isVector(pairs)) throw malformed(call, "a vector of bindings");
  const build = at(call);
  const bindings = pairsOf(annotationsIn(pairs.items)).flatMap(([{ subject }, value]) => {
    if (!isVector(subject)) return [subject, value.subject];
    const map = build.fresh();
    return [map, value.subject, ...keywordBindings(subject, subject.items, map).bindings];
  });
  return build.core("let", build.vector(...bindings), ...body);
};

export const plumbingModel: Model = {
  namespaces: ["plumbing.core"],
  macros: tolerant({
    defnk: keywordFunction("schema.core/defn"),
    fnk: keywordFunction("schema.core/fn"),
    letk,
  }),
};
