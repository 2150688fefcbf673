import { Closure } from "../eval/closure.ts";
import { at } from "../expand/build.ts";
import { Unexpandable } from "../expand/environment.ts";
import type { Macro, MacroContext } from "../expand/macro.ts";
import { Quoter } from "../expand/quoter.ts";
import { walk } from "../expand/tree.ts";
import type { CollectionForm, Form } from "../reader/form.ts";
import { acceptedCounts } from "../values/counts.ts";
import { call, Fn } from "../values/fn.ts";
import { Kind } from "../values/kind.ts";
import { mapOf, OpenMap } from "../values/map.ts";
import { keyword, symbol } from "../values/names.ts";
import { NamespaceValue } from "../values/namespace.ts";
import { MacroRun, run as outerRun, scoped, within } from "../values/run.ts";
import { asSignal, Exhausted } from "../values/signals.ts";
import { isUnknown, Unknown } from "../values/unknown.ts";
import { isObj, type Value } from "../values/value.ts";
import type { Var } from "./var.ts";

/** Steps for one call of a macro. The largest real ones, such as a parser's, take 100,000. */
const MACRO_STEPS = 300_000;
/** What setting up one call costs. */
const CALL_STEPS = 50;

function compilerState(kind: Kind): Unknown {
  return new Unknown(kind, { cause: "macro", name: "&env" });
}

/** `&env`: macros tell ClojureScript from the JVM by its `:ns`. */
function environmentValue(context: MacroContext): Value {
  const locals = context
    .locals()
    .map((name) => [symbol(name), compilerState(Kind.truthy)] as const);
  if (context.platform === "clj") return locals.length > 0 ? mapOf(locals) : null;
  const partly = (entries: [Value, Value][]) =>
    new OpenMap(mapOf(entries), { complete: false, unlisted: () => compilerState(Kind.any) });
  return partly([
    [keyword("ns"), partly([[keyword("name"), symbol(context.namespace)]])],
    [keyword("locals"), mapOf(locals)],
  ]);
}

const readsForm = new WeakMap<Closure, boolean>();

/** Whether a macro may look at `&form`, its first parameter. */
function mayReadForm(macro: Fn): boolean {
  if (!(macro instanceof Closure)) return true;
  const known = readsForm.get(macro);
  if (known !== undefined) return known;
  const { node: root } = macro.template;
  const firsts = root.arities.map(({ params, rest }) => params[0] ?? rest);
  let isRead = false;
  walk(root, (node) => {
    isRead ||= node.op === "local" && firsts.includes(node.local);
    return !isRead;
  });
  readsForm.set(macro, isRead);
  return isRead;
}

function withPlace(whole: Value, { source, start }: CollectionForm): Value {
  if (!isObj(whole) || !whole.withMeta || whole.meta) return whole;
  // An edit anywhere above the call moves it.
  source.wholeText();
  const { line, column } = source.locate(start);
  return whole.withMeta(
    mapOf([
      [keyword("line"), line],
      [keyword("column"), column],
    ]),
  );
}

function expand(variable: Var, args: readonly Form[], form: CollectionForm, context: MacroContext) {
  const macro = variable.units.at(-1)?.value();
  if (!(macro instanceof Fn)) return undefined;
  if (!macro.accepts(args.length + 2)) {
    const counts = acceptedCounts((count) => macro.accepts(count + 2));
    const message = `The macro \`${variable.name}\` takes ${counts}, but is given ${args.length}.`;
    context.report({
      rule: "arity",
      premises: [],
      span: form,
      message,
      definition: variable.definition,
    });
    return undefined;
  }
  const quoter = new Quoter(form);
  const quoted = quoter.toValue(form);
  const whole = mayReadForm(macro) ? withPlace(quoted, form) : quoted;
  const values = args.map((arg) => quoter.toValue(arg));
  const result = call(macro, [whole, environmentValue(context), ...values]);
  if (isUnknown(result)) return undefined;
  const expansion = quoter.toForm(result);
  if (!quoter.metUnknown) return expansion;
  // The part that gra could not compute may be any code made of the arguments.
  const build = at(form);
  return build.call("do", build.call("gra/opaque", ...args), expansion);
}

/** Runs a macro's source in gra's evaluator. `fallback` stands in where that does not work out. */
export function userMacro(variable: Var, fallback: Macro | undefined): Macro {
  return (args, form, context) => {
    const view = variable.registry.memos.view(true);
    view.reads.use();
    let limit: string | undefined;
    // Calls that another macro made all stand at one place, and their gensyms must differ.
    const seed = Math.imul(form.source.stampAt(form.start), 65_599) + outerRun.nextSerial();
    const run = new MacroRun(view, MACRO_STEPS, undefined, seed);
    const bindings = new Map([["clojure.core/*ns*", new NamespaceValue(context.namespace)]]);
    try {
      const expansion = within(run, () =>
        scoped({ bindings }, () => expand(variable, args, form, context)),
      );
      if (expansion) return expansion;
    } catch (caught) {
      const signal = asSignal(caught);
      if (signal instanceof Exhausted) limit = signal.limit;
    } finally {
      context.spend(CALL_STEPS + MACRO_STEPS - Math.max(0, run.steps));
    }
    if (fallback) return fallback(args, form, context);
    throw new Unexpandable(limit);
  };
}
