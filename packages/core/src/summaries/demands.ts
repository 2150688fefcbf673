import type { Span } from "../base/source.ts";
import type { Node } from "../expand/tree.ts";
import { Fn } from "../values/fn.ts";
import { Kind } from "../values/kind.ts";
import { run } from "../values/run.ts";
import type { Value } from "../values/value.ts";
import type { Facts } from "./facts.ts";
import { isFiltered, isLikelyToArrive } from "./likelihood.ts";
import { partOf } from "./lookups.ts";
import type { Demand, Key, Origin, Requirement } from "./summary.ts";
import {
  known,
  originAt,
  type Term,
  unknownValue,
  type Variant,
  valueFor,
  valueOfAll,
} from "./term.ts";

/** A call, or a `throw`, and its operands. */
export interface Operation {
  readonly node: Node;
  readonly operands: readonly Term[];
  /** Does it in the evaluator. */
  perform(values: Value[]): Value;
  /** It calls a function of the project. */
  readonly isHelper?: boolean;
}

/** An operation that may throw. The evaluator has yet to confirm it. */
export interface Suspect {
  readonly operation: Operation;
  readonly values: Value[];
  /** The operand at fault, if it is one alone. */
  readonly position?: number;
  /** The bad value, or the bad part of that operand, where it is a literal. */
  readonly culprit?: Value | undefined;
  /** Why its bad value is thought to turn up. */
  readonly origin?: Origin | undefined;
  /** The operands are such whenever the operation is reached. */
  readonly isCertain: boolean;
  /** The code itself suggests that the bad value gets there. */
  readonly isLikely?: boolean;
  /** The classes that the `try` forms around it catch. */
  readonly catches: readonly string[];
}

const MAX_REQUIREMENTS = 40;
const MAX_SUSPECTS = 20;
const MAX_KEYS = 3;

function takesCount({ kind, fn, value }: Variant, count: number): boolean {
  const callee = fn ? fn() : value;
  if (callee instanceof Fn) return callee.accepts(count);
  return !(kind === Kind.keyword || kind === Kind.map) || count === 1 || count === 2;
}

function isRefused(variant: Variant, { accepts, count, refuses }: Demand): boolean {
  const { kind, value, isEmpty } = variant;
  // A value that a test found falsy is nil far more often than it is false.
  if (!((kind === Kind.falsy && !variant.origin ? Kind.nil : kind) & accepts)) return true;
  // JavaScript lets a function be called with any number of arguments.
  if (count !== undefined) return run.platform === "clj" && !takesCount(variant, count);
  if (refuses === "literal") return value !== undefined;
  return refuses === "zero" ? value === 0 : refuses === "empty" && isEmpty === true;
}

/** Holds operands to what operations demand of them, and gathers what that shows. */
export class Demands {
  readonly suspects: Suspect[] = [];
  readonly requirements = new Map<string, Requirement>();
  catches: readonly string[] = [];
  /** The innermost `fn` around the pass's place that is kept for later, and not handed to a call. */
  closure: Span | undefined = undefined;
  private readonly suspected = new Set<Term>();

  constructor(private readonly facts: Facts) {}

  hold(operation: Operation, position: number, demand: Demand, keys: readonly Key[] = []): void {
    const term = operation.operands[position];
    if (!term) return;
    this.require(term, demand, keys);
    this.examine(operation, position, term, demand, keys);
  }

  /** For an operation that the pass has seen throw on these very operands. */
  suspectAsItStands(operation: Operation): void {
    const { facts } = this;
    if (operation.operands.some((term) => facts.isScreened(term, true))) return;
    this.add({ operation, values: this.valuesOf(operation), isCertain: true });
  }

  private require(term: Term, demand: Demand, keys: readonly Key[]): void {
    const { facts, requirements } = this;
    if (!term.access) {
      // `(helper {:size n})` passes on to `n` what the helper needs of `:size`.
      const [key = "", ...rest] = keys;
      const part = term.variants.length === 1 ? term.variants[0]?.parts?.get(key) : undefined;
      if (part) this.require(part, demand, rest);
      return;
    }
    const path = [...term.access.keys, ...keys];
    if (this.catches.length > 0 || path.length > MAX_KEYS) return;
    const excluded = keys.length === 0 ? Kind.any & ~facts.allowed(term) : 0;
    const { count, refuses } = demand;
    const accepts = demand.accepts | excluded;
    if (accepts === Kind.any && count === undefined && !refuses) return;
    const { position } = term.access;
    const id = `${position} ${path.join(" ")} ${count} ${refuses}`;
    const earlier = requirements.get(id)?.accepts;
    if (earlier === undefined ? requirements.size >= MAX_REQUIREMENTS : !(earlier & ~accepts))
      return;
    if (facts.isScreened(term)) return;
    requirements.set(id, {
      accepts: accepts & (earlier ?? Kind.any),
      count,
      refuses,
      position,
      keys: path,
    });
  }

  private examine(
    operation: Operation,
    position: number,
    term: Term,
    demand: Demand,
    keys: readonly Key[],
  ): void {
    const { facts } = this;
    const { span } = operation.node;
    const refused: [whole: Variant, part: Variant][] = [];
    let total = 0;
    for (const whole of facts.variantsOf(term)) {
      let parts: readonly Variant[] = [whole];
      for (const key of keys) parts = parts.flatMap((part) => partOf(part, key, span));
      total += parts.length;
      for (const part of parts) if (isRefused(part, demand)) refused.push([whole, part]);
    }
    if (keys.length === 0 && refused.length < total)
      this.noteUse(operation, position, term, demand);
    if (refused.length === 0) return;
    const isMade = refused.every(([, part]) => part.origin);
    const isAlways = refused.length === total;
    // A signature refuses a kind whatever the value is. A helper may tell values apart.
    const isByKind = !operation.isHelper && refused.every(([, it]) => !(it.kind & demand.accepts));
    const isCertain = isAlways && isMade && (total === 1 || isByKind);
    // A test of `xs` does not keep `(count (keep f xs))` from being zero.
    const isCount = demand.refuses === "zero" && refused.every(([, part]) => isFiltered(part));
    const bears = isCount ? (source: Term) => source.variants.some(isFiltered) : undefined;
    if (isAlways ? facts.isScreened(term, isCertain) : facts.isCorrelated(term, bears)) return;
    // In `(helper (string? x) x)` the first operand tells the helper what the second is.
    const isTold = (other: Term) => other !== term && other.test?.subject === term;
    if (!isCertain && operation.isHelper && operation.operands.some(isTold)) return;
    // A bad value gets no further than the first call that refuses it.
    if (!isCertain && this.suspected.has(term)) return;
    this.suspected.add(term);
    for (const [whole, part] of refused) {
      // A value that one test found falsy, and another not nil, is hardly ever `false`.
      if (!part.origin && (!isAlways || part.kind === Kind.false)) continue;
      const variant = !part.origin && part.kind & Kind.nil ? known(null, undefined) : part;
      const values = this.valuesOf(operation).with(position, valueFor(whole, { keys, variant }));
      const origin = part.origin ?? { reason: "tested", flow: [] };
      const isLikely = isLikelyToArrive(origin, { operation, term, demand, closure: this.closure });
      this.add({
        operation,
        values,
        position,
        culprit: variant.value,
        origin,
        isCertain,
        isLikely,
      });
    }
  }

  /** A later test of the operand for nil would show that the code expects one here too. */
  private noteUse(operation: Operation, position: number, term: Term, { accepts }: Demand): void {
    const { facts, catches } = this;
    if (accepts & Kind.nil || !(facts.kindOf(term) & Kind.nil)) return;
    const before = facts.latest;
    facts.noteUse(term, accepts, (test, isNamed) => {
      const now = facts.latest;
      facts.latest = before;
      if (!facts.isScreened(term)) {
        const values = this.valuesOf(operation).with(position, null);
        const isMade = facts.variantsOf(term).some(({ value }) => value === null);
        // A later `when` or `some->` is mostly mere caution.
        const isLikely = isNamed || isMade;
        const origin = originAt(test, isLikely ? "tested-later" : "guarded-later");
        this.add(
          { operation, values, position, culprit: null, origin, isCertain: false, isLikely },
          catches,
        );
      }
      facts.latest = now;
    });
  }

  private valuesOf({ operands }: Operation): Value[] {
    return operands.map((term) => {
      const variants = this.facts.variantsOf(term);
      // A mutable field may no longer be what a test found it to be.
      return variants.every(({ origin }) => origin) ? valueOfAll(variants) : unknownValue();
    });
  }

  private add(suspect: Omit<Suspect, "catches">, catches = this.catches): void {
    if (this.suspects.length < MAX_SUSPECTS) this.suspects.push({ ...suspect, catches });
  }
}
