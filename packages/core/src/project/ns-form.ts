import {
  type Form,
  isKeyword,
  isList,
  itemsOf,
  keywordOf,
  pairsOf,
  stringOf,
  symbolText,
} from "../reader/form.ts";
import type { Namespace } from "./namespace.ts";

/** Every symbol is looked for in each namespace that is referred whole. */
const MAX_WILDCARDS = 200;

export function unquoted(form: Form | undefined): Form | undefined {
  return isList(form) && symbolText(form.items[0]) === "quote" ? form.items[1] : form;
}

function namesIn(form: Form | undefined): string[] {
  return itemsOf(unquoted(form))
    .map(symbolText)
    .filter((name) => name !== undefined);
}

function optionsOf(forms: readonly Form[]): Map<string, Form> {
  return new Map(pairsOf(forms).map(([key, value]) => [keywordOf(key)?.name ?? "", value]));
}

function renamesIn(options: Map<string, Form>): Map<string, string> {
  const pairs = pairsOf(itemsOf(unquoted(options.get("rename"))));
  return new Map(pairs.map(([from, to]) => [symbolText(from) ?? "", symbolText(to) ?? ""]));
}

function refer(into: Namespace, namespace: string, options: Map<string, Form>, all: boolean): void {
  const listed = ["refer", "only", "refer-macros"].flatMap((key) => namesIn(options.get(key)));
  const renames = renamesIn(options);
  for (const name of listed) if (!renames.has(name)) into.refers.set(name, { namespace, name });
  for (const [name, local] of renames) into.refers.set(local, { namespace, name });
  const isLimited = options.has("only") || options.has("refer");
  if (isKeyword(options.get("refer"), "all") || (all && !isLimited)) {
    const except = new Set([...namesIn(options.get("exclude")), ...renames.keys()]);
    if (into.wildcards.length < MAX_WILDCARDS) into.wildcards.push({ namespace, except });
    else into.open = true;
  }
}

interface LoadMode {
  /** As with `use`, every public name is referred. */
  readonly all: boolean;
  /** ClojureScript loads the namespace on the JVM, for its macros. */
  readonly forMacros: boolean;
}

function load(into: Namespace, spec: Form | undefined, how: LoadMode, prefix = ""): void {
  if (!spec) return;
  const [first, ...rest] = "items" in spec ? spec.items : [spec];
  const written = symbolText(first) ?? stringOf(first);
  if (written === undefined) {
    // What is computed may load and refer anything.
    if (first && !keywordOf(first)) into.open = true;
    return;
  }
  const namespace = prefix + written;
  if (rest.length > 0 && !keywordOf(rest[0])) {
    for (const part of rest) load(into, part, how, `${namespace}.`);
    return;
  }
  const options = optionsOf(rest);
  into.aliases.set(namespace, into.aliases.get(namespace) ?? namespace);
  for (const key of ["as", "as-alias"]) {
    const alias = symbolText(options.get(key));
    if (alias !== undefined) into.aliases.set(alias, namespace);
  }
  const standard = symbolText(options.get("default"));
  if (standard !== undefined) into.refers.set(standard, { namespace, name: "default" });
  refer(into, namespace, options, how.all);
}

function importClasses(into: Namespace, spec: Form | undefined): void {
  const whole = symbolText(spec);
  const [from, ...names] = namesIn(spec);
  const inPackage = names.length > 0 ? names.map((name) => `${from}.${name}`) : [from];
  for (const full of whole === undefined ? inPackage : [whole]) {
    if (full !== undefined) into.imports.set(full.slice(full.lastIndexOf(".") + 1), full);
  }
}

function referCore(into: Namespace, args: readonly Form[]): void {
  const options = optionsOf(args);
  for (const name of namesIn(options.get("exclude"))) into.excludedFromCore.add(name);
  refer(into, "clojure.core", options, false);
}

/** `(:refer-global :only [Date] :rename {Date JsDate})` makes `JsDate` mean `js/Date`. */
function referGlobals(into: Namespace, args: readonly Form[]): void {
  const options = optionsOf(args);
  const renames = renamesIn(options);
  for (const name of namesIn(options.get("only"))) {
    into.imports.set(renames.get(name) ?? name, `js/${name}`);
  }
}

type Directive = (into: Namespace, args: readonly Form[]) => void;

function each(apply: (into: Namespace, spec: Form | undefined) => void): Directive {
  return (into, args) => {
    for (const arg of args) apply(into, unquoted(arg));
  };
}

function loading(all: boolean, forMacros: boolean): Directive {
  return each((into, spec) => load(into, spec, { all, forMacros }));
}

/** The clauses of `ns`, which are also functions and macros of their own. */
export const DIRECTIVES: ReadonlyMap<string, Directive> = new Map<string, Directive>([
  ["require", loading(false, false)],
  ["require-macros", loading(false, true)],
  ["require-global", loading(false, false)],
  ["use", loading(true, false)],
  ["use-macros", loading(true, true)],
  ["import", each(importClasses)],
  ["refer-clojure", referCore],
  ["refer-global", referGlobals],
  [
    "refer",
    (into, [name, ...options]) => {
      refer(into, symbolText(unquoted(name)) ?? "", optionsOf(options), true);
    },
  ],
  [
    "alias",
    (into, [alias, target]) => {
      // `(alias 'a (create-ns 'b))` names the namespace one level down.
      const name = symbolText(unquoted(target)) ?? symbolText(unquoted(itemsOf(target)[1]));
      const short = symbolText(unquoted(alias));
      if (name !== undefined && short !== undefined) into.aliases.set(short, name);
      else into.open = true;
    },
  ],
]);

export function applyNsClauses(into: Namespace, clauses: readonly Form[]): void {
  for (const clause of clauses) {
    if (clause.type !== "list" && clause.type !== "vector") continue;
    const [head, ...args] = clause.items;
    const name = keywordOf(head)?.name ?? symbolText(head) ?? "";
    const directive = DIRECTIVES.get(name);
    if (directive) directive(into, args);
    else if (name !== "gen-class") into.open = true;
  }
}
