import { type Premise, strengthOf } from "../base/premises.ts";
import { excerpt, type Span } from "../base/source.ts";
import type { SitedFinding } from "../evidence/finding.ts";
import { pathTo } from "../evidence/written-calls.ts";
import type { BodyIndex } from "../execute/body-index.ts";
import { CoverageSignature } from "../execute/coverage-signature.ts";
import type { Detector } from "../execute/detector.ts";
import type { Target } from "../execute/subject.ts";
import type { Module } from "../project/module.ts";
import { arityRule } from "../rules/arity.ts";
import { throwsRule } from "../rules/throws.ts";
import type { Suspect } from "../summaries/demands.ts";
import type { FlowStep, Reason } from "../summaries/summary.ts";
import { unknownValue } from "../summaries/term.ts";
import { Kind } from "../values/kind.ts";
import { run } from "../values/run.ts";
import type { Thrown } from "../values/signals.ts";
import { kindOf, type Value } from "../values/value.ts";
import { runUntilIdle } from "./plain.ts";

// A summary only proposes a fault. Here the evaluator performs the one suspected operation, on what
// is known of its operands, and only what it sees thrown is reported.

/** What a fault rests on where its value is only one of several, given the text that suggests it. */
const PREMISES: Record<Reason, (text: string) => Premise> = {
  written: (text) => ({ kind: "goes-this-way", text: `the value of ${text} gets here` }),
  "missing-key": (text) => ({ kind: "goes-this-way", text: `${text} gets here` }),
  "no-match": (text) => ({ kind: "goes-this-way", text: `${text} finds nothing` }),
  unset: (text) => ({ kind: "goes-this-way", text: `${text} is not set` }),
  filtered: (text) => ({ kind: "goes-this-way", text: `${text} leaves nothing` }),
  "passed-on": (text) => ({ kind: "unlikely-value", text: `${text} is given nil` }),
  tested: () => ({ kind: "goes-this-way", text: "the tests on the way can go as they do here" }),
  "tested-later": (text) => ({ kind: "goes-this-way", text: `the later test ${text} can fail` }),
};

function isCaught({ error }: Thrown, classes: readonly string[]): boolean {
  return classes.some((name) => name === ":default" || run.world.isInstance(error, name) !== false);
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

function performed(target: Target, suspect: Suspect, values: Value[]): SitedFinding[] {
  const { node, perform } = suspect.operation;
  const start = (args: Value[]) => {
    run.site = node.span;
    return perform(args);
  };
  const signature = new CoverageSignature(target.bodyIndex.top);
  const detectors = detectorsFor(suspect);
  const subject = { ...target, name: null, start, clauses: [], pure: false, signature, detectors };
  return runUntilIdle(subject, values);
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

function spanOf({ project }: Module, { place }: FlowStep): Span | undefined {
  if ("source" in place) return place;
  const [path, name, start, end] = place;
  const top = project.varIn(path, name)?.units[0]?.placement.top;
  return top && { source: top.source, start: top.start + start, end: top.start + end };
}

function quoted(span: Span): string {
  return `\`${excerpt(span, 60)}\``;
}

/** Adds where the value comes from, and what its getting there rests on. */
function withOrigin(module: Module, suspect: Suspect, finding: SitedFinding): SitedFinding {
  const { origin, isCertain, values, position = 0 } = suspect;
  if (!origin) return finding;
  const steps = origin.flow.flatMap((step) => {
    const span = spanOf(module, step);
    return span ? [{ ...step, span }] : [];
  });
  const source = steps[0]?.span;
  const premise = PREMISES[origin.reason](source ? quoted(source) : "the code");
  const premises = isCertain ? finding.premises : [premise, ...finding.premises];
  const { site } = finding;
  const isInSight = (span: Span) =>
    span.source === site.source && site.start <= span.start && span.end <= site.end;
  if (!source || (isCertain && steps.every(({ span }) => isInSight(span))))
    return { ...finding, premises };
  const noun = kindOf(values[position] ?? null) === Kind.nil ? "nil" : "value";
  const isTest = origin.reason === "tested-later";
  const related = steps.map(({ span, from }, i) => {
    const made = isTest ? "This test allows for nil" : `The ${noun} comes from here`;
    const message = i === 0 ? made : from ? `${from} returns it` : "It is read here";
    return { span, role: "call", message, isBefore: !isTest } as const;
  });
  const helper = steps.find(({ from }) => from)?.from;
  const sentence = isTest
    ? `The later test ${quoted(source)} allows for nil.`
    : `The ${noun} comes from ${quoted(source)}${helper ? ` in \`${helper}\`` : ""}.`;
  return {
    ...finding,
    premises,
    message: `${finding.message} ${sentence}`,
    related: [...related, ...(finding.related ?? [])],
  };
}

/** The faults among a form's suspects that the evaluator confirms. */
export function confirmSuspects(
  module: Module,
  target: Target,
  suspects: readonly Suspect[],
): SitedFinding[] {
  const { bodyIndex } = target;
  return suspects
    .filter((suspect) => !mayBeSyntax(suspect, bodyIndex))
    .flatMap((suspect) =>
      confirmed(target, suspect).map((finding) => ({
        ...withOrigin(module, suspect, finding),
        path: pathTo(bodyIndex.at(finding.site)?.edge),
        // The first platform's runs do not stand in for these.
        fromRuns: false,
      })),
    )
    .sort((a, b) => strengthOf(b.premises) - strengthOf(a.premises));
}
