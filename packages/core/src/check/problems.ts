import { createHash } from "node:crypto";
import { abridge } from "../base/abridge.ts";
import { severityOf, strengthOf } from "../base/premises.ts";
import { rangeOf } from "../base/range.ts";
import { excerpt } from "../base/source.ts";
import type { Finding } from "../evidence/finding.ts";
import type { Brief } from "../execute/fault.ts";
import type { Module } from "../project/module.ts";
import { ruleNamed } from "../rules/index.ts";
import type { Problem } from "../rules/problem.ts";
import { aliased, briefOfMessage, type Names, readable, withShortCode } from "./readable.ts";
import { SpanIndex } from "./span-index.ts";

/** A finding, and the function that it stands in. */
export interface FileFinding extends Finding {
  readonly owner: string | null;
  readonly platform?: Problem["platform"];
  /** Whether the other platform is known not to have it. */
  readonly isOnlyThere?: boolean;
}

export function keyOf({ rule, span }: Finding): string {
  return `${rule} ${span.start} ${span.end}`;
}

/** One problem for each rule and place: the one with the strongest evidence. */
export function strongest<T extends Finding>(findings: readonly T[]): T[] {
  const best = new Map<string, T>();
  for (const finding of findings) {
    const other = best.get(keyOf(finding));
    if (!other || strengthOf(finding.premises) > strengthOf(other.premises))
      best.set(keyOf(finding), finding);
  }
  return [...best.values()].filter((finding) => {
    const { yieldsTo } = ruleNamed(finding.rule);
    return yieldsTo === undefined || !best.has(keyOf({ ...finding, rule: yieldsTo }));
  });
}

export function ignoredIn({ ignores }: Module): (finding: Finding) => boolean {
  const index = new SpanIndex(ignores, ({ span }) => span);
  return ({ rule, span }) =>
    index.around(span.start, span.end).some(({ rules }) => rules?.includes(rule) ?? true);
}

/** What stands for a problem's place: a long form by its start, so that edits inside keep it. */
function anchorOf({ span, rule }: Finding): string {
  const text = excerpt(span, 200);
  return rule === "syntax" || text.length < 60 ? text : text.slice(0, 30);
}

const PLATFORMS = { clj: "on the JVM", cljs: "in ClojureScript" };

function messageOf({ message, platform, isOnlyThere }: FileFinding): string {
  if (!platform) return message;
  return `${message} ${isOnlyThere ? "This is so only" : "It was found"} ${PLATFORMS[platform]}.`;
}

function digest(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 32);
}

/** The rule's own brief, with what the problem rests on. */
function briefOf(finding: FileFinding, assumptions: readonly string[]): Brief {
  const { headline, facts = [] } = finding.brief ?? briefOfMessage(finding.message);
  const where = finding.platform && PLATFORMS[finding.platform];
  const rest = [
    ...assumptions.map((text) => ({ label: "assuming", text })),
    ...(where ? [{ label: finding.isOnlyThere ? "only" : "found", text: where }] : []),
  ];
  return { headline, facts: [...facts, ...rest] };
}

function problemOf(finding: FileFinding, fingerprint: string, names: Names): Problem {
  const { rule, premises, span, spec, value, explain, platform } = finding;
  const assumptions = [...new Set(premises.flatMap(({ text }) => text ?? []))];
  const related = (finding.related ?? []).map(({ span: place, role, message: text, isBefore }) => ({
    file: place.source.path,
    ...rangeOf(place),
    role,
    message: aliased(text, names),
    ...(isBefore && { isBefore }),
  }));
  const fixes = (finding.fixes ?? [])
    .filter((fix) => fix.span.source === span.source)
    .map(({ span: place, title, text, certain }) => ({
      ...rangeOf(place),
      title,
      text,
      // A correction is no more certain than its problem.
      ...(certain && premises.length === 0 && { certain }),
    }));
  return {
    file: span.source.path,
    ...rangeOf(span),
    severity: severityOf(premises, ruleNamed(rule).ceiling),
    rule: ruleNamed(rule).name,
    message: withShortCode(messageOf(finding)),
    ...readable(briefOf(finding, assumptions), names),
    cause: digest(finding.cause ?? `${span.source.path} ${fingerprint}`).slice(0, 16),
    function: finding.owner,
    witness: finding.witness ?? null,
    path: (finding.path ?? []).map(({ condition, name }, i) => ({
      ...rangeOf(condition),
      condition: abridge(excerpt(condition, 600), 120),
      branch: name,
      relevant: finding.relevant?.includes(i) ?? true,
    })),
    assumptions: assumptions.map(withShortCode),
    fingerprint,
    ...(spec === undefined ? {} : { spec }),
    ...(value === undefined ? {} : { value }),
    ...(explain?.length ? { explain } : {}),
    ...(related.length > 0 ? { related } : {}),
    ...(fixes.length > 0 ? { fixes } : {}),
    ...(platform ? { platform } : {}),
  };
}

/**
 * A fingerprint is made of the rule, the function or namespace, the text of the place, and how many
 * problems before it have the same three. No line, path or witness goes into it.
 */
export function problemsOf(findings: readonly FileFinding[], module: Module): Problem[] {
  const namespace = module.current.name;
  const counts = new Map<string, number>();
  const ordered = findings.toSorted(
    (a, b) => a.span.start - b.span.start || a.span.end - b.span.end || (a.rule < b.rule ? -1 : 1),
  );
  return ordered.map((finding) => {
    const identity = JSON.stringify([finding.rule, finding.owner ?? namespace, anchorOf(finding)]);
    const count = counts.get(identity) ?? 0;
    counts.set(identity, count + 1);
    const names = module.namespaces.get(finding.owner?.split("/")[0] ?? "") ?? module.current;
    return problemOf(finding, digest(`${identity}${count}`), names);
  });
}
