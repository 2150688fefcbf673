import type { Premise } from "../base/premises.ts";
import type { Clause } from "../contracts/contract.ts";
import { countsOf } from "../contracts/signature.ts";
import { asOverhead } from "../execute/breach.ts";
import { culpritsOf } from "../execute/fault.ts";
import { deepParts } from "../execute/parts.ts";
import type { Subject } from "../execute/subject.ts";
import { type ArgumentSpace, freshArgs } from "../samples/arguments.ts";
import { isMereExample } from "../search/open-places.ts";
import { acceptsAnything } from "../specs/kinds.ts";
import { standardPredicate } from "../specs/predicates.ts";
import { positional } from "../specs/sequence.ts";
import type { Spec } from "../specs/spec.ts";
import { Kind } from "../values/kind.ts";
import { describe } from "../values/print.ts";
import { attempt } from "../values/run.ts";
import { isObj, kindOf, type Value } from "../values/value.ts";
import { Vector } from "../values/vector.ts";
import { areAlike } from "./likeness.ts";
import type { Provenance } from "./provenance.ts";
import type { FailingRun } from "./replay.ts";

// A witness counts against a function only if its author meant the function to work on it.

/** `(int? n)` says what `n` is. `(pos? n)`, `(seq xs)` and `(some? x)` only rule out one mistake. */
function saysWhatItIs(spec: Spec): boolean {
  switch (spec.type) {
    case "predicate": {
      const standard = standardPredicate(spec);
      return !standard || !(standard.throws || (standard.kind & Kind.some) === Kind.some);
    }
    case "and":
      return spec.parts.some(saysWhatItIs);
    case "or":
      return spec.options.every((option) => saysWhatItIs(option.spec));
    case "nilable":
      return saysWhatItIs(spec.spec);
    case "keys":
      return spec.entries.every((entry) => saysWhatItIs(entry.spec));
    default:
      return !acceptsAnything(spec);
  }
}

function describes(
  { args, fromAssertions }: Clause,
  position: number,
  given: readonly Value[],
): boolean {
  if (!args) return false;
  const spec = positional(args, given.length)?.[position];
  // `(s/* any?)` is the usual way to leave keyword options unspecified.
  const { minArgs, maxArgs } = countsOf(args);
  const isRest = position >= minArgs && maxArgs === Number.POSITIVE_INFINITY;
  if (!fromAssertions) return !(isRest && spec && acceptsAnything(spec));
  // A test of one key of `{:keys [size unit]}` may happen to let a nil through in place of the map.
  const isNoMap = given[position] === null && spec?.type === "nilable" && spec.spec.type === "keys";
  return spec !== undefined && !isNoMap && saysWhatItIs(spec);
}

/** Whether the failure may depend on an argument that no contract describes, and no call passes. */
function restsOnUndescribed(subject: Subject, failing: FailingRun, provenance: Provenance) {
  const { clauses, examples } = subject;
  const { sample, fault } = failing;
  const { args } = sample;
  const isOpen = args.map((_, i) => !clauses.some((clause) => describes(clause, i, args)));
  if (!isOpen.includes(true)) return false;
  const open = (values: readonly Value[]) => values.filter((_, i) => isOpen[i] ?? true);
  if (examples.some((example) => areAlike(open(example), open(args)))) return false;
  const tested = fault.assumptions.flatMap((one) => (one.type === "test" ? [one.test] : []));
  const decided = deepParts(tested, { throughUnknowns: true });
  const isDecided = open(args).some((arg) => isObj(arg) && arg.unknown && decided.has(arg));
  return provenance.contrasts.some((other) =>
    other.sample === sample ? isDecided : !areAlike(open(other.sample.args), open(args)),
  );
}

/** `(defn total [& xs] {:pre [(even? (count xs))]} …)` does not say that `xs` may be left out. */
function restsOnNoRest({ clauses, examples }: Subject, { sample: { args } }: FailingRun): boolean {
  const leavesOut = ({ fromAssertions, minArgs, maxArgs }: Clause) =>
    fromAssertions && args.length === minArgs && maxArgs === Number.POSITIVE_INFINITY;
  return clauses.every(leavesOut) && !examples.some(({ length }) => length === args.length);
}

/** Whether the value at fault only stands for all that a spec such as `any?` allows. */
function blamesAnExample(space: ArgumentSpace, { sample, fault }: FailingRun): boolean {
  const culprits = culpritsOf(fault);
  const slots = space.sampler.strict ? [] : space.slotsOf(new Vector([...sample.args]));
  return slots.some((slot) => culprits.includes(slot.value) && isMereExample(slot));
}

function isMiss(key: Value, table: Value): boolean {
  return (
    isObj(table) && asOverhead(() => attempt(() => table.lookup?.(key) === undefined)) === true
  );
}

/** A lookup of one argument in another, which failed. Specs seldom state that relation. */
function failedLookup({ fault, trace, sample }: FailingRun): string | undefined {
  const sampled = deepParts(freshArgs(sample), { keywordKeys: false });
  const isPair = (key: Value, table: Value) =>
    sampled.has(key) && sampled.has(table) && (kindOf(table) & (Kind.map | Kind.vector)) !== 0;
  const culprit = fault.thrown?.culprit;
  const [table = null, key = null] = culprit?.name === "clojure.core/nth" ? culprit.args : [];
  const miss = isPair(key, table)
    ? { left: key, right: table }
    : trace.comparisons.find(
        ({ how, left, right }) => how === "member" && isPair(left, right) && isMiss(left, right),
      );
  return miss && `\`${describe(miss.left)}\` is not in \`${describe(miss.right)}\``;
}

export function premisesOfArguments(
  subject: Subject,
  space: ArgumentSpace,
  failing: FailingRun,
  provenance: Provenance,
): Premise[] {
  const premises: Premise[] = [];
  if (!failing.sample.certain) {
    // If other samples get through, the test that gra cannot compute may be what tells them apart.
    const kind = provenance.isAvoidable ? "passes-a-guard" : "arguments-pass";
    premises.push({ kind, text: "the arguments pass the tests that gra cannot compute" });
  }
  const isForLackOfRest =
    restsOnNoRest(subject, failing) &&
    provenance.contrasts.some(({ sample }) => sample.args.length > failing.sample.args.length);
  if (
    isForLackOfRest ||
    restsOnUndescribed(subject, failing, provenance) ||
    blamesAnExample(space, failing)
  ) {
    const text = "the function is meant for such arguments, which its contract does not describe";
    premises.push({ kind: "arguments-are-meant", text });
  }
  const text = failedLookup(failing);
  return text === undefined ? premises : [...premises, { kind: "arguments-are-meant", text }];
}
