import { type Premise, strengthOf } from "../base/premises.ts";
import { excerpt, type Span } from "../base/source.ts";
import { compileTop } from "../eval/compile.ts";
import { type SitedFinding, withPremises } from "../evidence/finding.ts";
import { pathTo } from "../evidence/written-calls.ts";
import type { BodyIndex } from "../execute/body-index.ts";
import { CoverageSignature } from "../execute/coverage-signature.ts";
import type { Detector } from "../execute/detector.ts";
import { perform } from "../execute/perform.ts";
import type { Subject, Target } from "../execute/subject.ts";
import { modelOf } from "../project/models.ts";
import type { Module } from "../project/module.ts";
import type { Unit } from "../project/unit.ts";
import { arityRule } from "../rules/arity.ts";
import { throwsRule } from "../rules/throws.ts";
import { witnessOf } from "../samples/witness.ts";
import type { Suspect } from "../summaries/demands.ts";
import { unknownValue } from "../summaries/term.ts";
import { call } from "../values/fn.ts";
import { EMPTY_MAP, mapOf } from "../values/map.ts";
import { Keyword } from "../values/names.ts";
import { run } from "../values/run.ts";
import type { Thrown } from "../values/signals.ts";
import { isUnknown } from "../values/unknown.ts";
import { kindOf, type Value } from "../values/value.ts";
import { EMPTY_VECTOR } from "../values/vector.ts";
import { withOrigin } from "./origins.ts";
import { runUntilIdle } from "./plain.ts";

// A summary only proposes a fault. Here the evaluator performs the one suspected operation, on what
// is known of its operands, and only what it sees thrown is reported.

/** Which of these a value of the wrong type gives can turn on a type hint. */
const OF_WRONG_TYPE =
  /^java\.lang\.(?:NullPointer|ClassCast|IllegalArgument|NumberFormat|UnsupportedOperation)Exception$/;

function isCaught({ error, kind }: Thrown, classes: readonly string[]): boolean {
  return classes.some(
    (name) =>
      name === ":default" ||
      (kind === "type" && OF_WRONG_TYPE.test(name)) ||
      run.world.isInstance(error, name) !== false,
  );
}

function detectorsFor({ catches }: Suspect): Detector[] {
  return [throwsRule, arityRule].map(({ name, on }) => ({
    name,
    on: {
      threw: (event, view) =>
        isCaught(event.thrown, catches) ? undefined : on?.threw?.(event, view),
    },
  }));
}

/** In `(lib/where (> :age 5))`, what looks like a bad call is more likely a macro's own syntax. */
function mayBeSyntax({ operation: { node }, position, values }: Suspect, bodyIndex: BodyIndex) {
  const { within = [], isUnderMacroTest, mayBeThreaded } = bodyIndex.at(node.span) ?? {};
  if (!bodyIndex.owns(node.span) || (isUnderMacroTest && "generated" in node.span)) return true;
  if (within.length === 0 || node.op !== "call") return false;
  const isHead = values.length > node.args.length;
  return mayBeThreaded || isHead || position === undefined || node.args[position]?.op === "const";
}

function subjectOf(target: Target, suspect: Suspect, start: Subject["start"]): Subject {
  const signature = new CoverageSignature(target.bodyIndex.top);
  const detectors = detectorsFor(suspect);
  return { ...target, name: null, start, clauses: [], pure: false, signature, detectors };
}

function performed(target: Target, suspect: Suspect, values: Value[]): SitedFinding[] {
  const { operation } = suspect;
  const start = (args: Value[]) => {
    run.site = operation.node.span;
    return operation.perform(args);
  };
  return runUntilIdle(subjectOf(target, suspect, start), values);
}

function innermost({ related, site }: SitedFinding): Span {
  return related?.at(-1)?.span ?? site;
}

/** A helper that throws in the same place on any value has that problem itself. */
function confirmed(target: Target, suspect: Suspect): SitedFinding[] {
  const { values, position, operation } = suspect;
  const found = performed(target, suspect, values);
  if (found.length === 0 || !operation.isHelper || position === undefined) return found;
  const anyway = performed(target, suspect, values.with(position, unknownValue())).map(innermost);
  return found.filter((finding) => !anyway.includes(innermost(finding)));
}

/** `(:require [algebra :refer :all])` may bring a `*` of its own, which takes symbols. */
function premisesOfReferrals(
  module: Module,
  unit: Unit,
  { operation, values }: Suspect,
): Premise[] {
  const { node } = operation;
  const head = node.op === "call" && node.callee.op === "var" ? node.callee : undefined;
  if (!head?.variable.name.startsWith("clojure.core/") || values.includes(null)) return [];
  const { name, platform } = unit.placement.environment;
  const unread = module.namespaces
    .get(name)
    ?.wildcards.find(({ namespace }) => !modelOf(platform, namespace) && !module.homeOf(namespace));
  const text = `\`${unread?.namespace}\` has no \`${excerpt(head.span)}\` of its own`;
  return unread ? [{ kind: "nothing-defines", text }] : [];
}

/** Only a function of a few parameters is tried with different values for them. */
const MAX_WITNESS_RUNS = 40;

function* simpleArguments(count: number, { nodes }: BodyIndex): Iterable<Value[]> {
  const keys = nodes.flatMap(({ node }) =>
    node.op === "if" && node.test.op === "call" && node.test.callee.op === "const"
      ? [node.test.callee.value].filter((value) => value instanceof Keyword)
      : [],
  );
  const flagged = mapOf(keys.slice(0, 4).map((key) => [key, true]));
  const values = [EMPTY_MAP, "a", 1, EMPTY_VECTOR, flagged, null];
  for (let i = 0; i < Math.min(values.length ** count, MAX_WITNESS_RUNS); i++) {
    const digit = (at: number) => Math.floor(i / values.length ** at) % values.length;
    yield Array.from({ length: count }, (_, at) => values[digit(at)] ?? null);
  }
}

/** A call of the function, on simple values, that fails in this way with nothing assumed. */
function witnessFor(target: Target, { node }: Unit, suspect: Suspect, finding: SitedFinding) {
  const { name, bodyIndex } = target;
  // A simple value may well upset `format` in another way than the one that was found.
  const isOpen = suspect.position === undefined && suspect.values.some(isUnknown);
  if (name === null || node.op !== "fn" || isOpen) return null;
  const body = compileTop(node)();
  const subject = subjectOf(target, suspect, (args) => call(body, args));
  const isAlike = ({ culprit }: Thrown) =>
    suspect.operation.isHelper ||
    suspect.values.every(
      (value, i) => kindOf(value) & kindOf(culprit?.args[i] ?? null) || !culprit,
    );
  for (const { params } of node.arities) {
    for (const args of simpleArguments(params.length, bodyIndex)) {
      const { faults } = perform(subject, args, { tape: [], seed: 0, draws: false });
      const isShown = faults.some(
        ({ rule, site, chain, assumptions, unknownCalls, thrown }) =>
          rule === finding.rule &&
          site === finding.site &&
          (chain.at(-1)?.span ?? site) === innermost(finding) &&
          assumptions.length + unknownCalls.length === 0 &&
          (!thrown || isAlike(thrown)),
      );
      if (isShown) return witnessOf(name, args);
    }
  }
  return null;
}

/** The faults among a form's suspects that the evaluator confirms. */
export function confirmSuspects(
  module: Module,
  unit: Unit,
  target: Target,
  suspects: readonly Suspect[],
): SitedFinding[] {
  const { bodyIndex } = target;
  const complete = (suspect: Suspect, found: SitedFinding): SitedFinding => {
    const more = premisesOfReferrals(module, unit, suspect);
    const finding = withPremises(withOrigin(module, suspect, found), more);
    const isShown = strengthOf(finding.premises) > 0;
    return {
      ...finding,
      path: pathTo(bodyIndex.at(found.site)?.edge),
      witness: isShown ? witnessFor(target, unit, suspect, found) : null,
      // Each platform has its own pass, so the first one's findings do not stand in for these.
      fromRuns: false,
    };
  };
  // A limit that these runs meet leaves nothing unchecked that the user was promised.
  const { limit } = run;
  const findings = suspects
    .filter((suspect) => !mayBeSyntax(suspect, bodyIndex))
    .flatMap((suspect) => confirmed(target, suspect).map((found) => complete(suspect, found)));
  run.limit = limit;
  return findings;
}
