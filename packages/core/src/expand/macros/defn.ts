import {
  type CollectionForm,
  type Form,
  isList,
  isMap,
  itemsOf,
  keywordOf,
  pairsOf,
  type SymbolForm,
  stringOf,
} from "../../reader/form.ts";
import { keyword } from "../../values/names.ts";
import { at } from "../build.ts";
import type { Macro } from "../macro.ts";
import { buildFn, parseArities, type WrittenArity } from "./fn.ts";
import { handOver, malformed } from "./shapes.ts";

export interface Defn {
  /** Its `meta` holds the docstring and the attribute maps too. */
  readonly name: SymbolForm;
  readonly arities: readonly WrittenArity[];
}

/** The name with these keys and values added to its metadata. A later key wins. */
function annotated(name: SymbolForm, entries: readonly Form[]): SymbolForm {
  if (entries.length === 0) return name;
  const pairs = pairsOf([...itemsOf(name.meta), ...entries]);
  const merged = new Map(pairs.map((pair) => [keywordOf(pair[0]) ?? pair[0], pair]));
  return { ...name, meta: at(name).collection("map", [...merged.values()].flat()) };
}

function flagged(name: SymbolForm, flag: string): SymbolForm {
  return annotated(name, [at(name).literal(keyword(flag)), at(name).literal(true)]);
}

export function definedName(form: Form | undefined, call: CollectionForm): SymbolForm {
  if (form?.type !== "symbol") throw malformed(call, "a symbol for a name", form);
  return form;
}

/** Takes `name docstring? attributes?` off the front of a definition. */
export function parseHeader(args: readonly Form[], call: CollectionForm): [SymbolForm, Form[]] {
  const name = definedName(args[0], call);
  const rest = args.slice(1);
  const doc = stringOf(rest[0]) === undefined ? [] : rest.splice(0, 1);
  const attributes = isMap(rest[0]) ? itemsOf(rest.shift()) : [];
  const docEntry = doc.flatMap((text) => [at(text).literal(keyword("doc")), text]);
  return [annotated(name, [...docEntry, ...attributes]), rest];
}

export function parseDefn(args: readonly Form[], call: CollectionForm): Defn {
  const [name, rest] = parseHeader(args, call);
  const trailing = isList(rest[0]) && isMap(rest.at(-1)) ? itemsOf(rest.pop()) : [];
  return { name: annotated(name, trailing), arities: parseArities(rest, call) };
}

/** The function has no name of its own, so that recursion goes through the var and its contract. */
function buildDefn({ name, arities }: Defn, call: CollectionForm): Form {
  return at(call).call("def", name, buildFn(call, arities));
}

const defmacro: Macro = (args, call) => {
  const { name, arities } = parseDefn(args, call);
  const withImplicit = arities.map((arity) => {
    const build = at(arity.params);
    const params = build.vector(build.symbol("&form"), build.symbol("&env"), ...arity.params.items);
    return { ...arity, params };
  });
  return buildDefn({ name: flagged(name, "macro"), arities: withImplicit }, call);
};

/** For a definition whose value gra does not model. */
export const defineUnknown: Macro = ([name], call) => {
  const defined = definedName(name, call);
  return at(call).call("def", defined, handOver(call, defined.name));
};

export const definitionMacros: Record<string, Macro> = {
  defn: (args, call) => buildDefn(parseDefn(args, call), call),
  "defn-": (args, call) => {
    const { name, arities } = parseDefn(args, call);
    return buildDefn({ name: flagged(name, "private"), arities }, call);
  },
  defmacro,
  defonce: (args, call) => at(call).call("def", ...args),
  declare: (names, call) => at(call).call("do", ...names.map((name) => at(name).call("def", name))),
  definline: defineUnknown,
  definterface: defineUnknown,
  defstruct: defineUnknown,
};
