import { createHash } from "node:crypto";
import { severityOf, strengthOf } from "../base/premises.ts";
import type { Problem } from "../base/problem.ts";
import { rangeOf } from "../base/range.ts";
import { excerpt } from "../base/source.ts";
import type { Module } from "../project/module.ts";
import type { Draft } from "../rules/draft.ts";
import { ruleNamed } from "../rules/index.ts";
import { SpanIndex } from "./span-index.ts";

/** A draft, and the function that it stands in. */
export interface Placed extends Draft {
  readonly owner: string | null;
  readonly platform?: Problem["platform"];
  /** Whether the other platform is known not to have it. */
  readonly isOnlyThere?: boolean;
}

export function keyOf({ rule, span }: Draft): string {
  return `${rule} ${span.start} ${span.end}`;
}

/** One problem for each rule and place: the one with the strongest evidence. */
export function strongest<T extends Draft>(drafts: readonly T[]): T[] {
  const best = new Map<string, T>();
  for (const draft of drafts) {
    const other = best.get(keyOf(draft));
    if (!other || strengthOf(draft.premises) > strengthOf(other.premises))
      best.set(keyOf(draft), draft);
  }
  // A misspelt key has been reported as such.
  return [...best.values()].filter(
    (draft) =>
      draft.rule !== "unspecced-key" || !best.has(keyOf({ ...draft, rule: "missing-key" })),
  );
}

export function ignoredIn({ ignores }: Module): (draft: Draft) => boolean {
  const index = new SpanIndex(ignores, ({ span }) => span);
  return ({ rule, span }) =>
    index.around(span.start, span.end).some(({ rules }) => rules?.includes(rule) ?? true);
}

/** What stands for a problem's place: a long form by its start, so that edits inside keep it. */
function anchorOf({ span, rule }: Draft): string {
  const text = excerpt(span, 200);
  return rule === "syntax" || text.length < 60 ? text : text.slice(0, 30);
}

function messageOf({ message, platform, isOnlyThere }: Placed): string {
  if (!platform) return message;
  const where = platform === "clj" ? "on the JVM" : "in ClojureScript";
  return `${message} ${isOnlyThere ? "This is so only" : "It was found"} ${where}.`;
}

function problemOf(draft: Placed, fingerprint: string): Problem {
  const { rule, premises, span, spec, value, explain, platform } = draft;
  const related = (draft.related ?? []).map(({ span: place, role, message: text }) => ({
    file: place.source.path,
    ...rangeOf(place),
    role,
    message: text,
  }));
  const fixes = (draft.fixes ?? [])
    .filter((fix) => fix.span.source === span.source)
    .map(({ span: place, title, text }) => ({ ...rangeOf(place), title, text }));
  return {
    file: span.source.path,
    ...rangeOf(span),
    severity: severityOf(premises, ruleNamed(rule).ceiling),
    rule,
    message: messageOf(draft),
    function: draft.owner,
    witness: draft.witness ?? null,
    path: (draft.path ?? []).map(({ condition, name }) => ({
      ...rangeOf(condition),
      condition: excerpt(condition),
      branch: name,
    })),
    assumptions: [...new Set(premises.flatMap(({ text }) => text ?? []))],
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
export function problemsOf(drafts: readonly Placed[], namespace: string): Problem[] {
  const counts = new Map<string, number>();
  const ordered = drafts.toSorted(
    (a, b) => a.span.start - b.span.start || a.span.end - b.span.end || (a.rule < b.rule ? -1 : 1),
  );
  return ordered.map((draft) => {
    const identity = JSON.stringify([draft.rule, draft.owner ?? namespace, anchorOf(draft)]);
    const count = counts.get(identity) ?? 0;
    counts.set(identity, count + 1);
    return problemOf(
      draft,
      createHash("sha256").update(`${identity}${count}`).digest("hex").slice(0, 32),
    );
  });
}
