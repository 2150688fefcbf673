import { formToValue } from "../../reader/data.ts";
import {
  type CollectionForm,
  entryOf,
  type Form,
  isMap,
  itemsOf,
  keywordOf,
  pairsOf,
  type SymbolForm,
  symbolText,
} from "../../reader/form.ts";
import { keyword, keywordIn, Sym } from "../../values/names.ts";
import { printed } from "../../values/print.ts";
import { run } from "../../values/run.ts";
import type { Value } from "../../values/value.ts";
import { at } from "../build.ts";
import { Malformed } from "../macro.ts";
import { asMap } from "./keyword-arguments.ts";
import { badBinding, handOver } from "./shapes.ts";

/** A pattern, and the form that gives its value. */
type PatternBinding = readonly [target: Form, value: Form];

/** The key that each of `:keys`, `:syms` and `:strs` reads for a name. With a `!` it is required. */
const KEY_MAKERS = new Map<string, (ns: string | null, name: string) => Value>([
  ["keys", keywordIn],
  ["syms", (ns, name) => new Sym(ns, name)],
  ["strs", (ns, name) => (ns === null ? name : `${ns}/${name}`)],
]);

/** Directives that bind a map made from the whole pattern: its keys, every key, or its defaults. */
const SUMMARIES = ["select", "all", "defaults"];

const OPTIONS = new Set(["as", "or", ...SUMMARIES]);

/** Clojure binds up to this many keys in written order, and more in the order of their hashes. */
const ORDERED_KEYS = 8;

interface KeyRead {
  /** Undefined for a key that is only listed, as `:h` is in `{:keys [w & :h]}`. */
  readonly target: Form | undefined;
  readonly key: Form;
  readonly isRequired: boolean;
  /** Its default, from `:or`. */
  readonly fallback?: Form | undefined;
}

function keyMakerOf(directive: Form) {
  return KEY_MAKERS.get(keywordOf(directive)?.name.replace(/!$/, "") ?? "");
}

function listedKeys(directive: Form, names: Form): KeyRead[] {
  const written = keywordOf(directive);
  const makeKey = keyMakerOf(directive);
  if (!written || !makeKey) return [];
  if (!("items" in names)) throw new Malformed(names, `A vector must follow ${written.text()}.`);
  const isRequired = written.name.endsWith("!");
  const amp = names.items.findIndex((form) => symbolText(form) === "&");
  return names.items.flatMap((form, i): KeyRead[] => {
    if (i === amp) return [];
    if (amp >= 0 && i > amp) return [{ target: undefined, key: form, isRequired }];
    const named = form.type === "symbol" ? form : keywordOf(form);
    if (!named) throw badBinding(form);
    const { source, start, end } = form;
    const place = form.type === "symbol" ? form : { source, start, end };
    const target: SymbolForm = { ...place, type: "symbol", ns: null, name: named.name };
    const key = at(form).literal(makeKey(written.ns ?? named.ns, named.name));
    return [{ target, key, isRequired }];
  });
}

/** The text of a key, so that the `'a` in `:or` is the key that `:syms [a]` reads. */
function keyText(key: Form): string {
  const isSymbol = key.type === "literal" && key.value instanceof Sym;
  const text = printed(formToValue(key));
  return isSymbol ? `(quote ${text})` : text;
}

/** `:or` names a local, or since Clojure 1.13 a key. ClojureScript ignores a key there. */
function withDefaults(reads: KeyRead[], defaults: Form | undefined): KeyRead[] {
  const entries = pairsOf(itemsOf(defaults));
  if (entries.length === 0) return reads;
  const byLocal = new Map<string | undefined, Form>();
  const byKey = new Map<string, Form>();
  for (const [name, value] of entries) {
    if (name.type === "symbol") byLocal.set(symbolText(name), value);
    else if (run.platform === "clj") byKey.set(keyText(name), value);
  }
  return reads.map((read) => {
    const fallback =
      byLocal.get(symbolText(read.target)) ??
      (byKey.size > 0 ? byKey.get(keyText(read.key)) : undefined);
    if (fallback && read.isRequired && read.target) {
      throw new Malformed(fallback, "A required key cannot have a default.");
    }
    return { ...read, fallback };
  });
}

function readsOf(pattern: CollectionForm): KeyRead[] {
  const entries = pairsOf(pattern.items);
  const paired = entries
    .filter(([target]) => !keywordOf(target))
    .map(([target, key]) => ({ target, key, isRequired: false }));
  const listed = entries.flatMap(([directive, names]) => listedKeys(directive, names));
  const reads = withDefaults([...paired, ...listed], entryOf(pattern, "or"));
  const isComputed = ({ fallback }: KeyRead) => Number((fallback?.type ?? "literal") !== "literal");
  return reads.length > ORDERED_KEYS ? reads.sort((a, b) => isComputed(a) - isComputed(b)) : reads;
}

function readBindings(
  { target, key, isRequired, fallback }: KeyRead,
  whole: SymbolForm,
): PatternBinding[] {
  const build = at(key);
  const map = build.reference(whole);
  if (isRequired) return [[target ?? build.fresh(), build.core("req!", map, key)]];
  if (!target) return [];
  const rest = fallback ? [fallback] : [];
  return [
    [target, keywordOf(key) ? build.list(key, map, ...rest) : build.core("get", map, key, ...rest)],
  ];
}

function symbolsIn(form: Form): Form[] {
  if (form.type !== "symbol") return itemsOf(form).flatMap(symbolsIn);
  return form.name === "&" ? [] : [{ ...form, ns: null }];
}

/** Any symbol after a directive that gra does not know may be a local. */
function unknownBindings(pattern: CollectionForm, whole: SymbolForm): PatternBinding[] {
  return pairsOf(pattern.items).flatMap(([directive, names]): PatternBinding[] => {
    const written = keywordOf(directive);
    if (!written || OPTIONS.has(written.full) || keyMakerOf(directive)) return [];
    const build = at(directive);
    const locals = symbolsIn(names).map(
      (local): PatternBinding => [local, handOver(local, written.text(), whole)],
    );
    return [[build.fresh(), build.call("gra/unknown-directive", directive)], ...locals];
  });
}

/** A nested map pattern has a part in the `:select` or `:all` around it, so it binds its own. */
function withSummaries(read: KeyRead, directives: readonly string[]): KeyRead {
  const { target } = read;
  if (!isMap(target)) return read;
  const build = at(target);
  const added = directives
    .filter((name) => name !== "defaults" && !entryOf(target, name))
    .flatMap((name) => [build.literal(keyword(name)), build.fresh()]);
  return { ...read, target: { ...target, items: [...target.items, ...added] } };
}

function summary(directive: string, reads: readonly KeyRead[], whole: SymbolForm): Form {
  const build = at(whole);
  const mapOf = (pick: (read: KeyRead) => Form | undefined) =>
    reads.reduce<Form>(
      (map, read) => {
        const value = pick(read);
        return value ? build.core("assoc", map, read.key, value) : map;
      },
      build.collection("map", []),
    );
  const defaults = mapOf(({ fallback }) => fallback);
  if (directive === "defaults") return defaults;
  const nested = mapOf(({ target }) => (isMap(target) ? entryOf(target, directive) : undefined));
  const layers = [build.core("some-vals", defaults), whole, build.core("some-vals", nested)];
  const all = build.core("merge", ...layers);
  if (directive === "all") return all;
  const keys = build.vector(...reads.map(({ key }) => key));
  return build.core("some->", all, build.core("select-keys", keys));
}

/** What a map pattern binds, in order. A target may be a pattern itself. */
export function mapBindings(pattern: CollectionForm, init: Form): PatternBinding[] {
  const build = at(pattern);
  const whole = build.fresh();
  const bindings: PatternBinding[] = [[whole, build.list(build.literal(asMap), init)]];
  const summaries = SUMMARIES.filter((name) => entryOf(pattern, name));
  const reads = readsOf(pattern).map((read) => {
    if (summaries.length === 0) return read;
    // A summary holds the defaults too, and each is evaluated once.
    const fallback = read.fallback && build.fresh();
    if (fallback && read.fallback) bindings.push([fallback, read.fallback]);
    return withSummaries({ ...read, fallback }, summaries);
  });
  const named = (directive: string, value: Form): PatternBinding[] => {
    const target = entryOf(pattern, directive);
    return target ? [[target, value]] : [];
  };
  return [
    ...bindings,
    ...named("as", whole),
    ...unknownBindings(pattern, whole),
    ...reads.flatMap((read) => readBindings(read, whole)),
    ...summaries.flatMap((name) => named(name, summary(name, reads, whole))),
  ];
}
