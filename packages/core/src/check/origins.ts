import type { Premise } from "../base/premises.ts";
import { encloses, excerpt, type Span } from "../base/source.ts";
import type { SitedFinding } from "../evidence/finding.ts";
import type { Module } from "../project/module.ts";
import type { Suspect } from "../summaries/demands.ts";
import type { FlowStep, Reason } from "../summaries/summary.ts";

/** What a fault rests on where its value is only one of several, given the code that suggests it. */
const ASSUMPTIONS: Record<Reason, (code: string) => string> = {
  written: (code) => `${code} gives this value`,
  "missing-key": (code) => `the map is ${code}`,
  "no-match": (code) => `${code} finds nothing`,
  "no-index": (code) => `${code} finds nothing`,
  unresolved: (code) => `${code} finds nothing`,
  unset: (code) => `${code} finds nothing`,
  filtered: (code) => `${code} leaves nothing`,
  tested: () => "the tests on the way can go as they do here",
  "tested-later": (code) => `the nil that ${code} allows for turns up`,
  "guarded-later": (code) => `the nil that ${code} allows for turns up`,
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
  const { origin, isCertain, culprit } = suspect;
  if (!origin) return finding;
  const steps = origin.flow.flatMap((step) => {
    const span = spanOf(module, step);
    return span ? [{ ...step, span }] : [];
  });
  const source = steps[0]?.span;
  const premise: Premise = {
    kind: suspect.isLikely ? "goes-this-way" : "unlikely-value",
    text: ASSUMPTIONS[origin.reason](source ? quoted(source) : "the code"),
  };
  const premises = isCertain ? finding.premises : [premise, ...finding.premises];
  if (!source || (isCertain && steps.every(({ span }) => encloses(finding.site, span))))
    return { ...finding, premises };
  const noun = culprit === null ? "nil" : "value";
  const isTest = origin.reason === "tested-later" || origin.reason === "guarded-later";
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
    cause: helper && !isCertain ? `${origin.reason} ${helper} ${excerpt(source)}` : finding.cause,
  };
}
