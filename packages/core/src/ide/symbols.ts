import type { SymbolUse } from "../expand/environment.ts";
import { Expander } from "../expand/expander.ts";
import type { Module } from "../project/module.ts";
import type { TopLevel } from "../project/module-contents.ts";
import { Resolver } from "../project/resolver.ts";
import {
  entryOf,
  type Form,
  headOf,
  itemsOf,
  pairsOf,
  type SymbolForm,
  symbolText,
} from "../reader/form.ts";
import { Run, within } from "../values/run.ts";
import type { SymbolInfo } from "./model.ts";

/** A symbol as written, and what it turned out to be. */
export interface Occurrence {
  readonly symbol: SymbolForm;
  readonly use: SymbolUse;
}

const QUOTED: SymbolUse = { type: "quote" };
const SPECIAL: SymbolUse = { type: "special" };
const UNKNOWN: SymbolUse = { type: "unresolved", message: "", from: "", part: "name", known: [] };

/** A macro may use one symbol in several ways. What binds or refers says more than what quotes. */
function weight(use: SymbolUse | undefined): number {
  if (use === undefined) return 0;
  if (use.type === "unresolved") return 1;
  if (use.type === "quote") return 2;
  if (use.type === "definition") return 5;
  return use.type === "local" && use.usage === "def" ? 4 : 3;
}

/** Finds out what the symbols of one top-level form are, by expanding it as a check would. */
class SymbolCollector {
  private readonly uses = new Map<number, SymbolUse>();
  private readonly expander: Expander;
  readonly found: Occurrence[] = [];

  constructor(
    private readonly module: Module,
    private readonly top: TopLevel,
  ) {
    this.expander = new Expander(top.environment, (symbol, use) => {
      const isWritten = !symbol.generated && symbol.source === top.form.source;
      if (isWritten && weight(use) > weight(this.uses.get(symbol.start)))
        this.uses.set(symbol.start, use);
    });
    const isNs = headOf(top.form) === "ns";
    if (!isNs) this.expander.expandTop(top.form);
    this.collect(top.form, isNs ? "ns" : "code");
  }

  private collect(form: Form, context: "code" | "quote" | "ns"): void {
    if (form.meta) this.collect(form.meta, context);
    if (form.type === "symbol" && !form.generated) {
      this.found.push({
        symbol: form,
        use: this.uses.get(form.start) ?? this.unvisited(form, context),
      });
    }
    const head = headOf(form);
    // No macro looks at what is in a `comment`, but its author does.
    if (head === "comment" && context === "code") {
      for (const item of itemsOf(form).slice(1)) this.expander.expandTop(item);
    }
    if (form.type === "map") this.linkDefaults(form);
    const isQuoting = context === "code" && (head === "quote" || head === "gra/syntax-quote");
    for (const item of itemsOf(form)) this.collect(item, isQuoting ? "quote" : context);
  }

  /** The names in `:or` are those of the pattern's own locals. */
  private linkDefaults(pattern: Form): void {
    const defaults = entryOf(pattern, "or");
    if (!defaults) return;
    const bound = itemsOf(pattern).flatMap((item) =>
      item.type === "vector" ? item.items : [item],
    );
    const locals = bound
      .map(({ start }) => this.uses.get(start))
      .filter((use) => use?.type === "local");
    for (const [name] of pairsOf(itemsOf(defaults))) {
      const use = locals.find(({ local }) => local.form.name === symbolText(name));
      if (use) this.uses.set(name.start, { ...use, usage: "ref" });
    }
  }

  /** What a macro took for syntax, or dropped. */
  private unvisited(symbol: SymbolForm, context: "code" | "quote" | "ns"): SymbolUse {
    if (context === "quote") return QUOTED;
    if (symbol.ns === null && symbol.name === "&") return SPECIAL;
    const { environment, namespace, form } = this.top;
    if (context === "code") return symbol.name === "_" ? UNKNOWN : environment.lookup(symbol);
    const names = this.module.namespaces.get(symbolText(itemsOf(form)[1]) ?? "") ?? namespace;
    const isNamed =
      symbol === itemsOf(form)[0] ||
      names.refers.has(symbol.name) ||
      names.imports.has(symbol.name);
    return isNamed ? new Resolver(this.module, names, form.end).lookup(symbol) : QUOTED;
  }
}

/** The written symbols of some top-level forms of a module, in order. */
export function occurrencesIn(
  module: Module,
  tops: readonly TopLevel[] = module.forms,
): Occurrence[] {
  const run = new Run(module.project.view(true), Number.POSITIVE_INFINITY);
  return within(run, () => tops.flatMap((top) => new SymbolCollector(module, top).found));
}

function infoOf(
  use: SymbolUse,
  idAt: (symbol: SymbolForm) => number | undefined,
): Pick<SymbolInfo, "type" | "usage" | "binding" | "var" | "class"> {
  switch (use.type) {
    case "local":
      return use.usage === "def"
        ? { type: "local", usage: "def" }
        : { type: "local", usage: "ref", binding: idAt(use.local.form) ?? null };
    case "definition":
      return { type: use.macro ? "macro" : "var", usage: "def", var: use.name };
    case "var":
    case "macro":
      return { type: use.type, usage: "ref", var: use.name };
    case "class":
      return { type: "class", usage: "ref", class: use.name };
    case "member":
      return { type: "member", usage: "ref", class: use.name.slice(0, use.name.lastIndexOf("/")) };
    case "method":
      return { type: "member", usage: "ref" };
    case "unresolved":
      return { type: "unknown", usage: "ref" };
    default:
      return { type: use.type, usage: "ref" };
  }
}

/** Every symbol of a file, from the first of its modules that reads it. */
export function symbolsOf(modules: readonly Module[]): SymbolInfo[] {
  const byStart = new Map<number, Occurrence>();
  for (const one of modules.flatMap((module) => occurrencesIn(module))) {
    if (!byStart.has(one.symbol.start)) byStart.set(one.symbol.start, one);
  }
  const ordered = [...byStart.values()].sort((a, b) => a.symbol.start - b.symbol.start);
  const ids = new Map(ordered.map(({ symbol }, id) => [symbol.start, id]));
  const idAt = (symbol: SymbolForm) => (symbol.generated ? undefined : ids.get(symbol.start));
  return ordered.map(({ symbol: { source, start, end }, use }, id) => {
    const { line, column } = source.locate(start);
    const place = { line, column, endColumn: column + end - start, offset: start };
    return { id, name: source.text.slice(start, end), ...place, ...infoOf(use, idAt) };
  });
}
