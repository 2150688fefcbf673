import { signatures } from "../library/signatures/index.ts";
import { REFERENCE } from "../library/signatures/signature.ts";
import { call, Fn, Native } from "../values/fn.ts";
import { Kind } from "../values/kind.ts";
import { EMPTY_MAP } from "../values/map.ts";
import { Keyword } from "../values/names.ts";
import { attempt, resultOrThrown, run, UNOBSERVED } from "../values/run.ts";
import { Thrown } from "../values/signals.ts";
import { isUnknown, Unknown } from "../values/unknown.ts";
import { kindOf, type Value } from "../values/value.ts";
import { absencesOf, addsLiteral } from "./absences.ts";
import type { Demands, Operation } from "./demands.ts";
import type { Facts } from "./facts.ts";
import { lookUp, partOf } from "./lookups.ts";
import type { Key } from "./summary.ts";
import {
  ANYTHING,
  bounded,
  functionTaking,
  kindOfAll,
  known,
  originAt,
  Term,
  unknownTerm,
  unknownValue,
  type Variant,
  valueOfAll,
} from "./term.ts";

// All that the pass knows of a standard function it takes from the function's signature, or learns
// by calling the evaluator's own implementation.

const STANDARD = /^(?:clojure\.(?:core|string|math)\/|java\.)/;
const SCALAR = Kind.falsy | Kind.true | Kind.number | Kind.string | Kind.char | Kind.ident;
const TRIAL = { ...UNOBSERVED, steps: 500, isOverhead: true };

/** These hand back an argument of another type unchecked, as `(into nil xs)` and `(+ nil)` do. */
const LOOSE_RESULTS = /^clojure\.core\/(?:into|merge|merge-with|update-vals|vary-meta)$/;
const FORMATS = /^clojure\.core\/(?:format|printf)$/;
/** Given an empty collection and nothing else, these call their function with no arguments. */
const SPREADS = /^clojure\.core\/(?:apply|reduce)$/;
const DIVIDES = /^clojure\.core\/(?:\/|quot|rem|mod)$/;

function trial(callee: Value, args: Value[]): Value | Thrown | undefined {
  return attempt(() => resultOrThrown(() => call(callee, args)), TRIAL);
}

type Narrowing = readonly [ifTrue: Kind, ifFalse: Kind];

const narrowings = new WeakMap<Native, Partial<Record<string, Narrowing | null>>>();

function kindAfter(predicate: Native, truth: boolean): Kind {
  const subject = new Unknown(Kind.any, { cause: "open", name: predicate.name });
  const result = trial(predicate, [subject]);
  if (!(result instanceof Thrown) && isUnknown(result))
    result.narrow(truth ? Kind.truthy : Kind.falsy);
  return subject.kind;
}

/** What a type test shows of its argument. Null for any other function. */
function narrowingOf(predicate: Native): Narrowing | null {
  if (!predicate.name.endsWith("?") && predicate.name !== "clojure.core/not") return null;
  const byPlatform = narrowings.get(predicate) ?? {};
  narrowings.set(predicate, byPlatform);
  if (byPlatform[run.platform] === undefined) {
    const both = [kindAfter(predicate, true), kindAfter(predicate, false)] as const;
    byPlatform[run.platform] = both.some((kind) => kind !== Kind.any) ? both : null;
  }
  return byPlatform[run.platform] ?? null;
}

function resultKind({ name, definition: { returns } }: Native, args: (readonly Variant[])[]): Kind {
  if (returns === undefined || LOOSE_RESULTS.test(name)) return Kind.any;
  const bare = (variants: readonly Variant[]) =>
    variants.length === 1 && variants[0]?.value !== undefined
      ? variants[0].value
      : valueOfAll(variants.map(({ kind }) => ({ kind })));
  const kind = typeof returns === "number" ? returns : returns(args.map(bare));
  // In JavaScript `(+ "a" 1)` is a string, and `(max a b)` is one of its arguments. It has no chars.
  const isLoose = kind & (Kind.number | Kind.char) && name !== "clojure.core/count";
  return isLoose && run.platform === "cljs" ? Kind.any : kind;
}

/** Only a primitive double can be divided by zero, and the sum of nothing is the integer 0. */
function ofWholeNumber(division: Operation): Operation {
  const perform = ([dividend = null, divisor = null]: Value[]) =>
    division.perform([isUnknown(dividend) && dividend.kind & Kind.long ? 0 : dividend, divisor]);
  return { ...division, perform };
}

function keyOf([only, other]: readonly Variant[] = []): Key | undefined {
  if (other) return undefined;
  const value = only?.value;
  return value instanceof Keyword ? value.full : typeof value === "number" ? value : undefined;
}

function isFilledText(variants: readonly Variant[]): boolean {
  return variants.every(
    ({ value, isFilled }) => isFilled || (typeof value === "string" && value !== ""),
  );
}

/** The calls of standard functions in one pass. */
export class StandardCalls {
  constructor(
    private readonly facts: Facts,
    private readonly demands: Demands,
    /** Tells of a test of a term for these kinds. */
    private readonly onTest: (subject: Term, kind: Kind, operation: Operation) => void,
  ) {}

  /** `callee` is no Native where gra has only a signature. */
  resultOf(name: string, callee: Value, operation: Operation): Term {
    const { operands, node } = operation;
    const native = callee instanceof Native ? callee : undefined;
    const [first] = operands;
    if (name === "keyword arguments" && first) return this.asMap(first);
    if (!STANDARD.test(name) || native?.accepts(operands.length) === false)
      return unknownTerm(operands);
    const args = operands.map((term) => this.facts.variantsOf(term));
    this.holdOperands(name, native, operation, args);
    const result =
      native &&
      (this.lookedUp(name, operation, args) ??
        this.partialOf(name, operation, args) ??
        this.typeTest(native, operation) ??
        this.computed(native, operation, args));
    if (result) return result;
    const kind = native ? resultKind(native, args) : Kind.any;
    const isFilled = name === "clojure.core/str" && args.some(isFilledText);
    const isSeeded = addsLiteral(name, args);
    const origin = kind === Kind.any ? undefined : originAt(node.span);
    const general = { kind, isFilled, isSeeded, origin };
    return new Term(
      bounded([general, ...absencesOf(name, callee, args, kind, node.span)]),
      operands,
    );
  }

  /** A map pattern reads a seq as keyword arguments. */
  private asMap(term: Term): Term {
    const isSeq = ({ kind }: Variant) => kind & Kind.seq && !(kind & Kind.map);
    return this.facts.variantsOf(term).some(isSeq) ? unknownTerm([term]) : term;
  }

  private holdOperands(
    name: string,
    native: Native | undefined,
    operation: Operation,
    args: readonly (readonly Variant[])[],
  ): void {
    const { demands } = this;
    const takes = native ? native.definition.takes : signatures[run.platform].get(name);
    takes?.(args.length).forEach((accepts, i) => {
      const isMap = (it: Variant) => it.isLiteral && it.kind === Kind.map;
      if (accepts === (REFERENCE | Kind.object) && args[i]?.every(isMap)) {
        // The signature allows for a record that implements `IDeref`, which a literal is not.
        const perform = (values: Value[]) => operation.perform(values.with(i, EMPTY_MAP));
        demands.hold({ ...operation, perform }, i, { accepts: Kind.cell });
      } else if (accepts !== Kind.any) demands.hold(operation, i, { accepts });
    });
    if (name === "clojure.core/update") this.holdUpdated(operation, args);
    if (name === "clojure.core/merge" || name === "clojure.core/conj")
      this.holdEntries(operation, args);
    const accepts = Kind.any;
    // A vector pattern reads its items so.
    if (name === "clojure.core/nth" && args.length === 3 && args[1]?.[0]?.value === 0)
      demands.hold(operation, 0, { accepts: takes?.(2)[0] ?? accepts });
    if (args.length === 2 && run.platform === "clj" && DIVIDES.test(name))
      demands.hold(args[1]?.length === 1 ? operation : ofWholeNumber(operation), 1, {
        accepts,
        refuses: "zero",
      });
    const applied = args.length === 2 && SPREADS.test(name) && args[0]?.[0]?.value;
    if (applied instanceof Native && !applied.accepts(0))
      demands.hold(operation, 1, { accepts, refuses: "empty" });
    // No clause lists a function, so only a `case` with no default throws on one.
    if (name === "clojure.core/case" && native && trial(native, [native]) instanceof Thrown)
      demands.hold(operation, 0, { accepts, refuses: "literal" });
  }

  /** `(update m :n inc)` needs of the value under `:n` what `inc` does. An empty map has no key at all. */
  private holdUpdated(operation: Operation, args: readonly (readonly Variant[])[]): void {
    const [maps = [], key, [change, other] = []] = args;
    const takes = !other && change?.value instanceof Native && change.value.definition.takes;
    const accepts = takes ? takes(args.length - 2)[0] : undefined;
    const isEmpty =
      maps.every(({ parts }) => !parts || parts.size === 0) && !operation.operands[0]?.access;
    const held = keyOf(key) ?? (isEmpty ? "" : undefined);
    if (accepts !== undefined && held !== undefined && !(accepts & Kind.nil))
      this.demands.hold(operation, 0, { accepts }, [held]);
  }

  /** What is added to a map must hold entries. A string does only if it is empty. */
  private holdEntries(
    operation: Operation,
    [base = [], ...added]: readonly (readonly Variant[])[],
  ): void {
    if (kindOfAll(base) !== Kind.map) return;
    added.forEach((variants, i) => {
      if (!isFilledText(variants)) {
        this.demands.hold(operation, i + 1, { accepts: Kind.seqable | Kind.false });
        return;
      }
      const perform = (values: Value[]) =>
        operation.perform(isUnknown(values[i + 1]) ? values.with(i + 1, "a") : values);
      this.demands.hold({ ...operation, perform }, i + 1, { accepts: Kind.coll });
    });
  }

  private lookedUp(name: string, { operands, node }: Operation, args: (readonly Variant[])[]) {
    const isLookup =
      (name === "clojure.core/get" && args.length === 2) ||
      (name === "clojure.core/nth" && args[2]?.length === 1 && args[2][0]?.value === null);
    const key = isLookup ? keyOf(args[1]) : undefined;
    if (!isLookup || !operands[0]) return undefined;
    if (key !== undefined) return lookUp(this.facts, operands[0], key, node.span);
    // In `(reduce (fn [m k] (assoc m k (inc (get m k)))) {} ks)` the first step finds no key at all.
    const empty = args[0]?.find(({ kind, parts }) => kind === Kind.map && parts?.size === 0);
    if (!empty || operands[0].choice) return undefined;
    return new Term([...ANYTHING, ...partOf(empty, "", node.span)], operands);
  }

  /** `(partial f 1)` takes one argument fewer than `f` does. */
  private partialOf(name: string, { operands, node }: Operation, args: (readonly Variant[])[]) {
    const [target, other] = name === "clojure.core/partial" ? (args[0] ?? []) : [];
    if (!target?.fn || other) return undefined;
    const { fn } = target;
    const takes = (count: number) => {
      const callee = fn();
      return !(callee instanceof Fn) || callee.accepts(count + args.length - 1);
    };
    const variant = { kind: Kind.fn, fn: () => functionTaking(takes), origin: originAt(node.span) };
    return new Term([variant], operands);
  }

  private typeTest(native: Native, operation: Operation): Term | undefined {
    const { operands, node } = operation;
    const [subject] = operands;
    const narrowing = operands.length === 1 && narrowingOf(native);
    if (!subject || !narrowing) return undefined;
    const [ifTrue, ifFalse] = narrowing;
    this.onTest(subject, ifTrue & Kind.nil ? ifFalse : ifTrue, operation);
    const given = this.facts.kindOf(subject);
    const kind = (given & ifTrue ? Kind.true : 0) | (given & ifFalse ? Kind.false : 0);
    const result = new Term(
      [{ kind: kind || Kind.boolean, origin: originAt(node.span) }],
      operands,
    );
    result.test = { subject, ifTrue, ifFalse };
    return result;
  }

  /** Makes the call if all its arguments are literals, or if its template is one. */
  private computed(native: Native, operation: Operation, args: (readonly Variant[])[]) {
    const { name, definition } = native;
    const isLiteral = ([only, other]: readonly Variant[] = []) =>
      !other && only?.value !== undefined && (only.kind & (SCALAR | Kind.regex)) !== 0;
    const isFormat = FORMATS.test(name) && isLiteral(args[0]);
    if (!isFormat && (definition.effect || args.length === 0 || !args.every(isLiteral)))
      return undefined;
    const values = args.map((all) =>
      all.every(({ origin }) => origin) ? valueOfAll(all) : unknownValue(),
    );
    const result = trial(native, values);
    if (result instanceof Thrown) this.demands.suspectAsItStands(operation);
    else if (result !== undefined && !isUnknown(result) && kindOf(result) & SCALAR)
      return new Term([known(result, originAt(operation.node.span))], operation.operands);
    return undefined;
  }
}
