import { contractModels } from "../contracts/index.ts";
import { suggests } from "../library/name-guesses.ts";
import {
  type Form,
  isCollection,
  isList,
  itemsOf,
  keywordOf,
  pairsOf,
  type SymbolForm,
  stringOf,
  symbolText,
} from "../reader/form.ts";
import { spend } from "../values/run.ts";
import { DIRECTIVES, unquoted } from "./ns-form.ts";
import type { Resolver } from "./resolver.ts";

// Code below the top level may define names, register specs and change vars. gra does not follow
// that; it notes what is touched, so that nothing rests on the thing being absent or unchanged.

const DEFINES_MORE = new Set(["defrecord", "deftype", "defprotocol"]);
const DEFINES_A_NAME = new Set([
  ...DEFINES_MORE,
  ..."def defn defn- defonce defmacro defmulti declare".split(" "),
  ...contractModels.flatMap(({ mayDefine = [] }) => mayDefine),
]);
const REGISTERS = new Set(contractModels.flatMap(({ mayRegister = [] }) => mayRegister));
const ADDS_ANY_NAME = new Set(
  "intern eval load load-file load-string load-reader in-ns".split(" "),
);
const EXTENDS = new Set(["extend", "extend-type", "extend-protocol"]);
// A library's own `defmethod` or `defn` may expand to the host's call.
const CHANGES_METHODS = new Set("defmethod add-method -add-method .addMethod".split(" "));
const CHANGES_ROOT = new Set("alter-var-root .alterRoot .bindRoot".split(" "));
/** What primitive-math and fastmath put macros in the place of. Those convert their arguments. */
const OPERATORS = `+ - * / < > <= >= == inc dec abs min max rem quot mod zero? pos? neg? even? odd?
  bit-and bit-or bit-xor bit-not bit-and-not bit-set bit-clear bit-test bit-flip bit-shift-left
  bit-shift-right unsigned-bit-shift-right`.split(/\s+/);
const QUOTES = new Set(["quote", "syntax-quote"]);

/** Looks through a form that is evaluated at load time (`now`), or only when it is called. */
export function noteHiddenChanges(environment: Resolver, form: Form, now: boolean): void {
  if (form.type === "registration") {
    environment.namespace.provides.add(`maybe ${form.key ?? "*"}`);
  }
  if (!isCollection(form)) return;
  // A macro can put one form in many places.
  spend(form.items.length);
  const head = form.items[0];
  if (form.type === "list" && head?.type === "symbol") {
    if (head.name === "comment") return;
    if (QUOTES.has(head.name)) {
      noteQuotedChanges(environment, form);
      return;
    }
    noteCall(environment, head, form.items[1], now);
    noteChange(environment, form);
    if (DEFINES_MORE.has(head.name)) noteGivenNames(environment, form);
    if (EXTENDS.has(head.name)) for (const item of form.items) alter(environment, item, "maybe");
    if (now && computesAliases(form.items)) environment.namespace.computesAliases = true;
    if (now) noteNames(environment, head.name, form.items.slice(1));
    if (now && head.ns === null) noteDirective(environment, head.name, form.items.slice(1));
  }
  for (const item of form.items) {
    if (item.type === "symbol") continue;
    // Whoever gets `#'f` may change its value. `(#'f x)` only calls it.
    const isVar = isList(item) && symbolText(item.items[0]) === "var";
    if (isVar && (item !== head || form.type !== "list"))
      alter(environment, item.items[1], "exposed");
    noteHiddenChanges(environment, item, now);
  }
}

/** `(doseq [[short full] table] (alias short full))` makes aliases that cannot be read off. */
function computesAliases(call: readonly Form[]): boolean {
  const at = call.findIndex((form) => !["apply", "partial"].includes(symbolText(form) ?? ""));
  const [isApplied, head, first] = [at > 0, call[at], call[at + 1]];
  if (head?.type !== "symbol") return false;
  const isWritten = first?.type === "literal" || symbolText(itemsOf(first)[0]) === "quote";
  const makesAliases = head.name === "require" || suggests(head.name, "makes-aliases");
  return makesAliases && (isApplied || !isWritten);
}

/** Calls that change what a name means, as `alias` and `defmacro` do. */
function noteNames({ namespace }: Resolver, callee: string, args: Form[]): void {
  const [first, ...rest] = args;
  const isMacroFlag = (form: Form): boolean =>
    keywordOf(form)?.name === "macro" || itemsOf(form).some(isMacroFlag);
  const makesMacro =
    callee === ".setMacro" ||
    (callee === "." && rest.some((arg) => methodOf(arg) === "setMacro")) ||
    (["alter-meta!", "reset-meta!"].includes(callee) && rest.some(isMacroFlag));
  if (makesMacro) {
    const variable = namespace.vars.get(symbolText(itemsOf(first)[1]) ?? "");
    if (variable) variable.macro = true;
  } else if (callee === "use-primitive-operators") {
    for (const name of OPERATORS) namespace.unstable.add(name);
  } else if (suggests(callee, "makes-aliases")) {
    const quoted = (form: Form | undefined) =>
      isList(form) ? symbolText(unquoted(form)) : undefined;
    for (const [alias, target] of pairsOf(args)) {
      const name = quoted(alias) ?? keywordOf(alias)?.name ?? stringOf(alias);
      if (name === undefined || namespace.aliases.has(name)) continue;
      const uri = stringOf(target);
      const known = callee === "alias-uri" && uri ? `xmlns.${encodeURIComponent(uri)}` : undefined;
      namespace.aliases.set(name, known ?? quoted(target) ?? name);
    }
  }
}

function noteDirective({ namespace, module }: Resolver, name: string, args: Form[]): void {
  const isQuoted = args.every((arg) => isList(arg) && symbolText(arg.items[0]) === "quote");
  const directive = isQuoted || name === "import" ? DIRECTIVES.get(name) : undefined;
  directive?.(namespace, args);
  if (directive) module.noteDirective();
}

function noteCall(environment: Resolver, head: SymbolForm, first: Form | undefined, now: boolean) {
  const { namespace } = environment;
  const { provides } = namespace;
  const { name } = head;
  const isPlainDef = name === "def" && head.ns === null;
  if (first?.type === "symbol" && DEFINES_A_NAME.has(name)) namespace.unstable.add(first.name);
  else if (first?.type === "symbol" && suggests(name, "defines"))
    namespace.givenNames.add(first.name);
  if (!isPlainDef && REGISTERS.has(name)) provides.add(`maybe ${keywordOf(first)?.text() ?? "*"}`);
  if (ADDS_ANY_NAME.has(name) && (now || name === "intern")) namespace.open = true;
  // `(intern *ns* …)` adds to the namespace that calls it, not to one that this file names.
  if (name === "intern" && symbolText(first) !== "*ns*")
    provides.add(`interns ${(isList(first) && symbolText(unquoted(first))) || "*"}`);
  if (name === "derive") provides.add("maybe ");
}

/** The method's name in `(. target name …)` or `(. target (name …))`. */
function methodOf(member: Form | undefined): string | undefined {
  const symbol = itemsOf(member)[0] ?? member;
  return symbol?.type === "symbol" ? symbol.name : undefined;
}

/** Quoted code may reach `eval`, or be a macro's expansion, and then change the vars that it names. */
export function noteQuotedChanges(environment: Resolver, form: Form): void {
  const items = itemsOf(form);
  spend(items.length);
  if (isList(form)) noteChange(environment, form);
  for (const item of items) noteQuotedChanges(environment, item);
}

/** The var that the arguments of `(resolve 'f)`, `(ns-resolve 'lib 'f)` or `(intern *ns* 'f …)` name. */
function lookedUp(args: readonly Form[]): Form | undefined {
  const [name, home] = args.toReversed().map((arg) => (isList(arg) ? unquoted(arg) : undefined));
  if (name?.type !== "symbol") return undefined;
  return home?.type === "symbol" ? { ...name, ns: home.name } : name;
}

function noteChange(environment: Resolver, call: Form): void {
  const [head, first, member] = itemsOf(call);
  if (head?.type !== "symbol") return;
  const callee = head.name === "." ? `.${methodOf(member)}` : head.name;
  if (CHANGES_METHODS.has(callee)) alter(environment, first, "maybe");
  if (CHANGES_ROOT.has(callee)) {
    alter(environment, lookedUp(itemsOf(first).slice(1)) ?? itemsOf(first)[1], "altered");
    // `(alter-var-root v wrap)` changes whichever var it is handed.
    if (first?.type === "symbol") environment.namespace.provides.add("altered *");
  }
  if (callee === "intern" && itemsOf(call).length > 3)
    alter(environment, lookedUp(itemsOf(call).slice(1, 3)), "altered");
  if (callee === "set!") alter(environment, first, "altered");
}

function alter(
  environment: Resolver,
  target: Form | undefined,
  how: "altered" | "exposed" | "maybe",
): void {
  if (target?.type !== "symbol") return;
  const { namespace } = environment;
  const name = environment.qualify(target);
  namespace.provides.add(`${how} ${name}`);
  // The index holds no file of a dependency, so a namespace also keeps what it does to itself.
  if (how === "altered" && name === `${namespace.name}/${target.name}`) {
    namespace.unstable.add(target.name);
  }
}

/** A macro that gra cannot expand may define the names that it is given, and register the keys. */
export function noteGivenNames(environment: Resolver, call: Form): void {
  const { givenNames, provides } = environment.namespace;
  const args = itemsOf(call).slice(1);
  const visit = (form: Form, depth: number): void => {
    const key = keywordOf(form);
    if (key?.ns) provides.add(`maybe ${key.text()}`);
    if (depth > 2) return;
    const name = form.type === "symbol" ? form.name : depth === 0 ? key?.name : undefined;
    if (name !== undefined) givenNames.add(name);
    for (const item of itemsOf(form)) visit(item, depth + 1);
  };
  // It may also add a method to a multimethod, as `defmethod` does.
  alter(environment, args[0], "maybe");
  // With no name to go by, it may define anything.
  const isNamed = args[0]?.type === "symbol" || keywordOf(args[0]) !== undefined;
  const isDefiner = suggests(symbolText(itemsOf(call)[0]) ?? "", "makes-names");
  if (args.length === 0 || (isDefiner && !isNamed)) environment.namespace.open = true;
  for (const arg of args) visit(arg, 0);
}
