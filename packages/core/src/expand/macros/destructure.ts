import {
  type CollectionForm,
  entryOf,
  type Form,
  isKeyword,
  isMap,
  isVector,
  itemsOf,
  keywordOf,
  pairsOf,
  type SymbolForm,
  symbolText,
} from "../../reader/form.ts";
import { Native } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { EMPTY_MAP, MapValue, mapOf } from "../../values/map.ts";
import { keywordIn, Sym } from "../../values/names.ts";
import { items, Seq, toArray } from "../../values/seq.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { isUnknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";
import { at } from "../build.ts";
import { Malformed } from "../macro.ts";

/** The key that each of `:keys`, `:syms` and `:strs` reads for a name. */
const KEY_MAKERS = new Map<string, (ns: string | null, name: string) => Value>([
  ["keys", keywordIn],
  ["syms", (ns, name) => new Sym(ns, name)],
  ["strs", (ns, name) => (ns === null ? name : `${ns}/${name}`)],
]);

/** Clojure binds up to this many keys in written order, and more in the order of their hashes. */
const ORDERED_KEYS = 8;

function keywordArguments(args: readonly Value[]): Value {
  if (args.length <= 1) return args.length === 0 ? EMPTY_MAP : (args[0] ?? null);
  const entries: [Value, Value][] = [];
  for (let i = 1; i < args.length; i += 2) entries.push([args[i - 1] ?? null, args[i] ?? null]);
  if (args.length % 2 === 0) return mapOf(entries);
  const trailing = args.at(-1) ?? null;
  if (trailing instanceof MapValue && "openness" in trailing) throw UNDECIDED;
  for (const entry of items(trailing)) {
    if (!(entry instanceof Vector)) throw UNDECIDED;
    entries.push([entry.at(0) ?? null, entry.at(1) ?? null]);
  }
  return mapOf(entries);
}

/** What a map pattern reads from: a seq stands for keyword arguments. */
const asMap = new Native("keyword arguments", {
  arity: 1,
  lenient: true,
  call(value) {
    if (value instanceof Seq) return keywordArguments(toArray(value));
    const onlySeq = isUnknown(value) && value.kind & Kind.seq && !(value.kind & Kind.map);
    if (onlySeq) throw UNDECIDED;
    return value;
  },
});

function refuse(form: Form): Malformed {
  return new Malformed(form, "A binding must be a symbol with no namespace, a vector or a map.");
}

function bindVector(pattern: CollectionForm, init: Form, out: Form[]): void {
  const build = at(pattern);
  const whole = build.fresh();
  out.push(whole, init);
  const parts = pattern.items;
  const remaining = parts.some((part) => symbolText(part) === "&") ? build.fresh() : undefined;
  if (remaining) out.push(remaining, build.core("seq", whole));
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i] ?? pattern;
    const isRest = symbolText(part) === "&";
    if (isRest || isKeyword(part, "as")) {
      const target = parts[++i];
      if (!target) throw new Malformed(part, `A binding must follow ${isRest ? "&" : ":as"}.`);
      bind(target, at(target).reference(isRest && remaining ? remaining : whole), out);
    } else if (remaining) {
      bind(part, at(part).core("first", remaining), out);
      out.push(remaining, build.core("next", remaining));
    } else {
      bind(part, build.core("nth", whole, build.literal(i), build.literal(null)), out);
    }
  }
}

interface KeyRead {
  readonly target: Form;
  readonly key: Form;
}

function listedKeys(directive: Form, names: Form): KeyRead[] {
  const keyword = keywordOf(directive);
  const makeKey = keyword && KEY_MAKERS.get(keyword.name);
  if (!makeKey) return [];
  if (!("items" in names)) throw new Malformed(names, `A vector must follow ${keyword.text()}.`);
  return names.items.map((form) => {
    const named = form.type === "symbol" ? form : keywordOf(form);
    if (!named) throw refuse(form);
    const { source, start, end } = form;
    const place = form.type === "symbol" ? form : { source, start, end };
    const target: SymbolForm = { ...place, type: "symbol", ns: null, name: named.name };
    return { target, key: at(form).literal(makeKey(keyword.ns ?? named.ns, named.name)) };
  });
}

function bindMap(pattern: CollectionForm, init: Form, out: Form[]): void {
  const build = at(pattern);
  const whole = build.fresh();
  out.push(whole, build.list(build.literal(asMap), init));
  const alias = entryOf(pattern, "as");
  if (alias) bind(alias, whole, out);

  const entries = pairsOf(pattern.items);
  const reads: KeyRead[] = [
    ...entries.filter(([target]) => !keywordOf(target)).map(([target, key]) => ({ target, key })),
    ...entries.flatMap(([directive, names]) => listedKeys(directive, names)),
  ];
  const defaults = new Map(
    pairsOf(itemsOf(entryOf(pattern, "or"))).map(([name, form]) => [symbolText(name), form]),
  );
  const defaultOf = ({ target }: KeyRead) =>
    target.type === "symbol" ? defaults.get(target.name) : undefined;
  if (reads.length > ORDERED_KEYS) {
    const isComputed = (read: KeyRead) =>
      Number((defaultOf(read)?.type ?? "literal") !== "literal");
    reads.sort((a, b) => isComputed(a) - isComputed(b));
  }
  for (const read of reads) {
    const { target, key } = read;
    const here = at(key);
    const fallback = defaultOf(read);
    const rest = fallback ? [fallback] : [];
    const map = here.reference(whole);
    const value = keywordOf(key)
      ? here.list(key, map, ...rest)
      : here.core("get", map, key, ...rest);
    bind(target, value, out);
  }
}

function bind(pattern: Form, init: Form, out: Form[]): void {
  if (pattern.type === "symbol" && pattern.ns === null) out.push(pattern, init);
  else if (isVector(pattern)) bindVector(pattern, init, out);
  else if (isMap(pattern)) bindMap(pattern, init, out);
  else throw refuse(pattern);
}

/** A `let*` that binds each pattern to its value, around the body. */
export function destructuringLet(
  place: Form,
  pairs: readonly (readonly [Form, Form])[],
  body: readonly Form[],
): Form {
  const build = at(place);
  const bindings: Form[] = [];
  for (const [pattern, init] of pairs) bind(pattern, init, bindings);
  const vector = build.collection("vector", bindings);
  return build.collection("list", [build.symbol("let*"), vector, ...body]);
}
