import { excerpt } from "../../base/source.ts";
import { formToValue } from "../../reader/data.ts";
import { type CollectionForm, type Form, isKeyword, isList, pairsOf } from "../../reader/form.ts";
import { Cell } from "../../values/cell.ts";
import { illegalArgument } from "../../values/errors.ts";
import { call as apply } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { EMPTY_HASH_MAP, type MapValue } from "../../values/map.ts";
import type { Branch } from "../../values/observer.ts";
import { describe } from "../../values/print.ts";
import { run, spend } from "../../values/run.ts";
import { Thrown, Undecided } from "../../values/signals.ts";
import { equality, isUnknown, truthy, Unknown } from "../../values/unknown.ts";
import { kindOf, type Value } from "../../values/value.ts";
import { at } from "../build.ts";
import { type Macro, type MacroContext, Malformed } from "../macro.ts";
import { malformed } from "./shapes.ts";

interface Constant {
  readonly value: Value;
  /** The position of its clause. */
  readonly index: number;
  readonly branch: Branch | null;
}

function arm(subject: Form, clause: Form | undefined): Branch | null {
  if (subject.generated || clause?.generated) return null;
  const whenTrue = clause ? excerpt(clause) : "default";
  return { condition: subject, whenTrue, whenFalse: null, clause };
}

/** Tells the path that this clause was taken. */
function taking(call: CollectionForm, branch: Branch | null, result: Form): Form {
  const build = at(call);
  return build.test(branch, build.literal(true), result, build.literal(null));
}

/** An Unknown is taken to be one of the values that the author listed, so it is never blamed. */
function noMatch(value: Value, guessed: boolean): Thrown {
  const thrown = illegalArgument(`No matching clause: ${describe(value)}`);
  return guessed ? new Thrown(thrown.error, "deliberate", thrown.site, thrown.stack) : thrown;
}

function matches(value: Value, constant: Value): Value {
  try {
    return equality(value, constant);
  } catch (caught) {
    if (!(caught instanceof Undecided)) throw caught;
    return new Unknown(Kind.boolean, { cause: "open", name: "a case's value" }, [value]);
  }
}

/** The constants of one `case`. */
class Constants {
  private readonly all: Constant[] = [];
  private indexes: MapValue = EMPTY_HASH_MAP;

  add(form: Form, constant: Constant): void {
    this.all.push(constant);
    if (holdsUnknown(constant.value)) return;
    if (this.indexes.entry(constant.value)) {
      throw new Malformed(form, `The case constant ${excerpt(form)} appears twice.`);
    }
    this.indexes = this.indexes.assoc(constant.value, constant.index);
  }

  /** The position of the clause that the value takes. */
  select(value: Value, fallback: number | undefined): Value {
    spend(this.all.length >> 4);
    for (const constant of this.all) run.observer.compared("equal", value, constant.value);
    const hashable = !isUnknown(value) && (kindOf(value) & (Kind.coll | Kind.double)) === 0;
    if (hashable && this.indexes.count === this.all.length) {
      const index = this.indexes.lookup(value) ?? fallback;
      if (index === undefined) throw noMatch(value, false);
      return index;
    }
    let guessed = false;
    for (const constant of this.all) {
      spend(1);
      const test = matches(value, constant.value);
      guessed ||= isUnknown(test);
      if (truthy(test, constant.branch ?? undefined)) return constant.index;
    }
    if (fallback === undefined) throw noMatch(value, guessed);
    return fallback;
  }
}

function holdsUnknown(value: Value): boolean {
  if (typeof value !== "object" || value === null) return false;
  return isUnknown(value) || [...(value.parts?.() ?? [])].some(holdsUnknown);
}

/** ClojureScript reads a symbol that names a `^:const` var as its value, and evaluates a list. */
function constantOf(form: Form, context: MacroContext): Value {
  if (context.platform === "cljs" && isList(form) && form.items.length > 0) {
    return new Unknown(Kind.any, { cause: "open", name: "a case's constant" });
  }
  const name = context.platform === "cljs" && form.type === "symbol" && context.resolve(form);
  if (!name || name.startsWith("clojure.core/")) return formToValue(form);
  return new Unknown(Kind.any, { cause: "open", name });
}

/** Finds the result at an index by halving, so that many clauses nest only a little. */
function dispatch(call: CollectionForm, index: Form, results: readonly Form[], from = 0): Form {
  const build = at(call);
  if (results.length <= 1) return results[0] ?? build.literal(null);
  const half = results.length >> 1;
  const isEarly = (chosen: Value) => (typeof chosen === "number" ? chosen < from + half : chosen);
  return build.test(
    null,
    build.native("clojure.core/case", isEarly, [index]),
    dispatch(call, index, results.slice(0, half), from),
    dispatch(call, index, results.slice(half), from + half),
  );
}

export const caseMacro: Macro = ([subject, ...clauses], call, context) => {
  if (!subject) throw malformed(call, "a value");
  const constants = new Constants();
  const results = pairsOf(clauses).map(([test, result], index) => {
    const branch = arm(subject, test);
    for (const form of isList(test) ? test.items : [test]) {
      constants.add(form, { value: constantOf(form, context), index, branch });
    }
    return taking(call, branch, result);
  });
  const last = clauses.length % 2 === 1 ? clauses.at(-1) : undefined;
  const fallback = last && results.push(taking(call, arm(subject, undefined), last)) - 1;
  const build = at(call);
  const index = build.fresh();
  const select = (value: Value) => constants.select(value, fallback);
  const bindings = build.vector(index, build.native("clojure.core/case", select, [subject]));
  return build.call("let*", bindings, dispatch(call, index, results));
};

interface PredicateClause {
  readonly test: Form;
  readonly result: Form;
  /** Written with `:>>`: the result is a function of what the predicate gave. */
  readonly piped: boolean;
}

function predicateClauses(forms: readonly Form[]): [PredicateClause[], Form | undefined] {
  const clauses: PredicateClause[] = [];
  for (let i = 0; ; ) {
    const piped = isKeyword(forms[i + 1], ">>") && i + 2 < forms.length;
    const [test, result] = [forms[i], forms[i + (piped ? 2 : 1)]];
    if (!test || !result) return [clauses, test];
    clauses.push({ test, result, piped });
    i += piped ? 3 : 2;
  }
}

function tryPredicate(guessed: Value, predicate: Value, ...args: Value[]): Value {
  const result = apply(predicate, args);
  if (isUnknown(result) && guessed instanceof Cell) guessed.write(true);
  return result;
}

function noPredicateHeld(guessed: Value, value: Value): never {
  throw noMatch(value, guessed instanceof Cell && guessed.read() !== false);
}

export const condp: Macro = ([predicate, subject, ...forms], call) => {
  if (!predicate || !subject) throw malformed(call, "a predicate and a value");
  const build = at(call);
  const [holds, value, guessed] = [at(predicate).fresh(), at(subject).fresh(), build.fresh()];
  const [clauses, last] = predicateClauses(forms);
  const end = last
    ? taking(call, arm(subject, undefined), last)
    : build.native("clojure.core/condp", noPredicateHeld, [guessed, value]);
  const chain = clauses.reduceRight((otherwise, { test, result, piped }) => {
    const here = at(test);
    const outcome = here.fresh();
    const tried = last
      ? here.list(holds, test, value)
      : here.native("clojure.core/condp", tryPredicate, [guessed, holds, test, value]);
    const then = piped ? at(result).list(result, outcome) : result;
    const choice = build.test(arm(subject, test), piped ? outcome : tried, then, otherwise);
    return piped ? build.call("let*", build.vector(outcome, tried), choice) : choice;
  }, end);
  const flag = build.native("clojure.core/condp", () => new Cell("volatile", false), []);
  return build.call("let*", build.vector(holds, predicate, value, subject, guessed, flag), chain);
};
