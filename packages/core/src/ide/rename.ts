import { rangeOf } from "../base/range.ts";
import type { Span } from "../base/source.ts";
import { isSpecialName } from "../expand/special-forms.ts";
import type { Module } from "../project/module.ts";
import { type Form, itemsOf, keywordOf, pairsOf, type SymbolForm } from "../reader/form.ts";
import { cursorsAt, formsIn, textAt } from "./cursor.ts";
import type { Renaming } from "./model.ts";
import { occurrencesIn } from "./symbols.ts";

const LOCAL_NAME = /^(?![+-]?\d|(?:nil|true|false|&)$)[\p{L}*+!_?<>=$&-][\p{L}\d*+!_?<>=$&'#-]*$/u;
const KEY_MARKS = new Set(["keys", "strs", "syms"]);

interface Edit {
  readonly span: Span;
  readonly text: string;
}

/** A local as one platform's reading of the file has it. */
interface LocalUse {
  readonly symbol: SymbolForm;
  readonly binding: SymbolForm;
}

/** The uses of one local. The two sides of a reader conditional may each bind what both use. */
function linked(uses: readonly LocalUse[], start: number): LocalUse[] {
  const starts = new Set([start]);
  for (const at of starts) {
    for (const { symbol, binding } of uses) {
      if (symbol.start === at) starts.add(binding.start);
      if (binding.start === at) starts.add(symbol.start);
    }
  }
  return uses.filter(({ symbol }) => starts.has(symbol.start));
}

/** Whether the innermost list around all the uses already has a symbol of this name. */
function isTaken(name: string, uses: readonly LocalUse[], forms: readonly Form[]): boolean {
  const holds = (outer: Span, inner: Span) => outer.start <= inner.start && inner.end <= outer.end;
  const [scope] = forms
    .filter((form) => form.type === "list" && uses.every(({ symbol }) => holds(form, symbol)))
    .sort((a, b) => b.start - a.start);
  const isName = (form: Form) => form.type === "symbol" && form.ns === null && form.name === name;
  return forms.some((form) => isName(form) && (!scope || holds(scope, form)));
}

/** The key that a name in `:keys`, `:strs` or `:syms` reads. */
function keyText(mark: Form, symbol: SymbolForm): string {
  const kind = keywordOf(mark)?.name ?? "";
  const prefix = textAt(mark).slice(0, -kind.length);
  if (kind === "strs") return `"${textAt(symbol)}"`;
  if (kind === "syms") return `'${prefix.slice(1)}${textAt(symbol)}`;
  return prefix + textAt(symbol);
}

/** A name in `:keys` is also the key that is read, so it moves out: `{:keys [a]}` to `{b :a}`. */
function editsOf(symbol: SymbolForm, name: string, forms: readonly Form[]): Edit[] | undefined {
  const pairs = forms.flatMap((form) => (form.type === "map" ? pairsOf(form.items) : []));
  const [mark, vector] =
    pairs.find(
      ([key, value]) =>
        KEY_MARKS.has(keywordOf(key)?.name.replace(/!$/, "") ?? "") &&
        itemsOf(value).includes(symbol),
    ) ?? [];
  if (!mark || !vector) return [{ span: symbol, text: name }];
  const items = itemsOf(vector);
  // Only `:keys!` and its kin can require a key, so a name cannot move out of them.
  if (keywordOf(mark)?.name.endsWith("!") || items.some((item) => item.meta)) return undefined;
  const { source } = symbol;
  const entry = `${name} ${keyText(mark, symbol)}`;
  if (items.length === 1) {
    return [{ span: { source, start: mark.start, end: vector.end }, text: entry }];
  }
  const blank = /^[\s,]*/.exec(source.text.slice(symbol.end, vector.end))?.[0] ?? "";
  const isLast = items.at(-1) === symbol;
  const start = isLast && source.text[symbol.start - 1] === " " ? symbol.start - 1 : symbol.start;
  return [
    { span: { source, start: mark.start, end: mark.start }, text: `${entry} ` },
    { span: { source, start, end: symbol.end + blank.length }, text: "" },
  ];
}

/** The edits that give the local at an offset another name, and leave the code's meaning alone. */
export function renameAt(modules: readonly Module[], offset: number, name: string): Renaming {
  const cursor = cursorsAt(modules, offset).find((each) => each.type === "symbol");
  if (cursor?.use.type !== "local") return { refusal: "Only a local can be renamed." };
  if (!LOCAL_NAME.test(name) || isSpecialName(name)) {
    return { refusal: `${name} cannot be the name of a local.` };
  }
  if (name === cursor.symbol.name) return { edits: [] };
  const isAround = ({ form }: { form: Form }) => form.start <= offset && offset <= form.end;
  const all = modules
    .flatMap((module) => occurrencesIn(module, module.forms.filter(isAround)))
    .flatMap(({ symbol, use }) =>
      use.type === "local" ? [{ symbol, binding: use.local.form }] : [],
    );
  const uses = linked(all, cursor.symbol.start);
  const written = new Set(uses.map(({ symbol }) => symbol.start));
  if (uses.some(({ binding }) => !written.has(binding.start))) {
    return { refusal: `${cursor.symbol.name} gets its name from a macro or a keyword.` };
  }
  const forms = modules
    .flatMap((module) => module.forms.filter(isAround))
    .flatMap(({ form }) => [...formsIn(form)]);
  if (isTaken(name, uses, forms)) return { refusal: `${name} already means something here.` };

  const edits = new Map<number, Edit>();
  for (const { symbol, binding } of uses) {
    const isBinding = symbol.start === binding.start;
    const found = isBinding ? editsOf(symbol, name, forms) : [{ span: symbol, text: name }];
    if (!found)
      return { refusal: "A name among required keys, or keys with type hints, cannot be renamed." };
    for (const edit of found) edits.set(edit.span.start, edit);
  }
  return { edits: [...edits.values()].map(({ span, text }) => ({ ...rangeOf(span), text })) };
}
