import { keyword } from "../values/names.ts";
import type { Value } from "../values/value.ts";
import { type CollectionForm, type Form, keywordOf, pairsOf, stringOf } from "./form.ts";
import { markerOf, rulesIgnoredByKondo } from "./ignores.ts";
import type { Parser } from "./parser.ts";

/** The keys and values that a `^` prefix stands for. */
function entriesOf(prefix: Form): readonly Form[] | undefined {
  const { source, start, end } = prefix;
  const implied = (value: Value): Form => ({
    type: "literal",
    source,
    start,
    end,
    value,
    generated: true,
  });
  if (prefix.type === "map") return prefix.items;
  if (prefix.type === "vector") return [implied(keyword("param-tags")), prefix];
  if (keywordOf(prefix)) return [prefix, implied(true)];
  const isTag = prefix.type === "symbol" || stringOf(prefix) !== undefined;
  return isTag ? [implied(keyword("tag")), prefix] : undefined;
}

/** The outer prefix wins where both have a key. */
function merged(outer: readonly Form[], inner: CollectionForm): Form[] {
  const taken = new Set(pairsOf(outer).flatMap(([key]) => keywordOf(key) ?? []));
  const kept = pairsOf(inner.items).filter(([key]) => {
    const name = keywordOf(key);
    return !name || !taken.has(name);
  });
  return [...kept.flat(), ...outer];
}

/** Reads what follows the `^` or `#^` at `start`. */
export function readMetadata(parser: Parser, start: number): Form {
  const prefix = parser.operand(start);
  const target = parser.operand(start);
  const entries = entriesOf(prefix);
  if (!entries) {
    parser.complain(prefix, "Metadata must be a map, a keyword, a symbol, a string or a vector.");
    return target;
  }
  if (target.type === "literal") {
    parser.complain(target, "Only a symbol or a collection can have metadata.");
    return target;
  }
  const marker =
    parser.unread === 0 && markerOf(prefix, { ...parser.span(start), end: prefix.end });
  if (marker) parser.markers.push({ ...marker, isMetadata: true });
  const rules = rulesIgnoredByKondo(prefix);
  if (rules) parser.ignores.push({ span: target, rules });
  const items = target.meta ? merged(entries, target.meta) : entries;
  const end = target.meta?.end ?? prefix.end;
  return { ...target, meta: { type: "map", source: parser.source, start, end, items } };
}
