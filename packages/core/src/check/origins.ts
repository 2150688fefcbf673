import type { Premise } from "../base/premises.ts";
import { excerpt, type Span } from "../base/source.ts";
import type { SitedFinding } from "../evidence/finding.ts";
import type { Module } from "../project/module.ts";
import type { Suspect } from "../summaries/demands.ts";
import type { FlowStep, Reason } from "../summaries/summary.ts";
import { Kind } from "../values/kind.ts";
import { kindOf } from "../values/value.ts";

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
export function withOrigin(module: Module, suspect: Suspect, finding: SitedFinding): SitedFinding {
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
