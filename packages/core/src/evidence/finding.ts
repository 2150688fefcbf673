import type { Premise } from "../base/premises.ts";
import { excerpt, type Span } from "../base/source.ts";
import type { BodyIndex, BranchEdge } from "../execute/body-index.ts";
import type { Fault, Wording } from "../execute/fault.ts";
import type { Diagnostic } from "../expand/macro.ts";
import { relevantTests } from "./relevant-tests.ts";

/** A fault or a mistake in the text, with its evidence. It is plain data, but for its spans. */
export interface Finding extends Wording {
  readonly rule: string;
  /** What it rests on. Its severity follows from these and its rule. */
  readonly premises: readonly Premise[];
  readonly span: Span;
  /** Found by running the code, and not from its text alone. */
  readonly fromRuns?: boolean;
  /** The message says which of gra's limits was reached. */
  readonly namesLimit?: boolean;
  readonly missing?: Diagnostic["missing"];
  readonly witness?: string | null;
  readonly path?: readonly BranchEdge[];
  /** The positions in `path` of the tests that are relevant to it. */
  readonly relevant?: readonly number[];
}

/** The finding of a fault, with the whole node that failed. Its `span` may be a part of that. */
export type SitedFinding = Finding & { readonly site: Span };

const MAX_HELPERS_TOLD = 8;

/** Callers that all fail in the same way at one place in a helper have one cause. */
function causeInHelper({ rule, chain }: Fault, { brief, message }: Wording): string | undefined {
  const last = chain.at(-1);
  return last && `${rule} ${last.callee} ${excerpt(last.span)} ${brief?.headline ?? message}`;
}

export function findingOf(
  fault: Fault,
  premises: readonly Premise[],
  bodyIndex: BodyIndex,
): SitedFinding {
  const { rule, span, site, path } = fault;
  const chain = fault.chain.slice(0, MAX_HELPERS_TOLD);
  const tests = relevantTests(fault, bodyIndex);
  const wording = fault.word({ ...fault, path: tests }, bodyIndex);
  const names = [...new Set(chain.map(({ callee }) => `\`${callee}\``))];
  const through = names.length > 0 ? ` It happens through ${names.join(" > ")}.` : "";
  const calls = chain.map(
    (call) => ({ span: call.span, role: "call", message: `In ${call.callee}` }) as const,
  );
  const related = [...(wording.related ?? []), ...calls];
  return {
    ...wording,
    rule,
    premises,
    span,
    site,
    path,
    relevant: tests.map((test) => path.indexOf(test)),
    related,
    message: wording.message + through,
    cause: causeInHelper(fault, wording) ?? wording.cause,
  };
}

export function findingOfDiagnostic({
  replacement: text,
  certain,
  missing,
  definition: span,
  ...rest
}: Diagnostic): Finding {
  const diagnostic: Finding = {
    ...rest,
    missing,
    cause: missing ? `missing ${missing.from} ${missing.name}` : rest.cause,
    related: span && [{ span, role: "definition", message: "The definition" }],
  };
  if (text === undefined) return diagnostic;
  return {
    ...diagnostic,
    fixes: [{ span: diagnostic.span, title: `Change to ${text}`, text, certain }],
  };
}

export function withPremises<T extends Finding>(finding: T, more: readonly Premise[]): T {
  return more.length === 0 ? finding : { ...finding, premises: [...finding.premises, ...more] };
}
