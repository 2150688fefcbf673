import { excerpt, type Span } from "../base/source.ts";
import type { Finding } from "../evidence/finding.ts";
import type { Unit } from "../project/unit.ts";
import { run } from "../values/run.ts";
import { Exhausted, limitOf } from "../values/signals.ts";
import { isUnknown } from "../values/unknown.ts";
import type { UnitResult } from "./unit-result.ts";

// A check that a limit or a bug of gra's has cut short must never look like a clean one.

const FRAMES_TOLD = 3;

function note(span: Span, message: string): Finding {
  return { rule: "not-checked", premises: [], span, message };
}

/** The innermost functions by name alone, since a path would differ from one machine to the next. */
function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return error?.constructor.name ?? "no cause";
  const frames = Array.from((error.stack ?? "").matchAll(/^ +at (\S+) \(/gm), ([, name]) => name);
  return `${error.message} (in ${frames.slice(0, FRAMES_TOLD).join(" < ")})`;
}

export function crashFinding(span: Span, error: unknown): Finding {
  const plea = "This is a bug in gra: please report it, with this form.";
  return note(span, `gra failed on \`${excerpt(span, 60)}\`: ${causeOf(error)}. ${plea}`);
}

/** What is left of a check that threw. A function with a contract is still listed. */
export function abandoned(unit: Unit, caught: unknown, hasContract: boolean): UnitResult {
  const { role, placement } = unit;
  const limit = limitOf(caught);
  const reason = limit ? `it reached ${limit}` : "gra failed on it";
  const finding = limit
    ? { ...note(placement.top, `This form is not checked: ${reason}.`), namesLimit: true }
    : crashFinding(placement.top, caught);
  const result = { findings: [finding], crashed: !limit };
  if (!hasContract || role.type !== "def") return result;
  const { source, start } = role.symbol;
  const place = { name: role.name, file: placement.top.source.path };
  const { line } = source.locate(start);
  const counts = { branches: 0, reached: 0, samples: 0 };
  const blockers = limit ? [{ kind: "limit" as const, name: limit }] : [];
  return {
    ...result,
    functions: [
      {
        result: { ...place, line, status: "skipped", ...counts, reason },
        coverage: { ...place, branches: [], blockers },
      },
    ],
  };
}

/** The result for a function whose contract is too costly to evaluate, if it is one. */
export function withoutContract(unit: Unit): UnitResult | undefined {
  const { role } = unit;
  if (role.type !== "def" || role.macro || run.limit === undefined) return undefined;
  const lost = run.world
    .registered("contract", role.name)
    .some(({ value }) => isUnknown(value) && value.origin.cause === "limit");
  return lost ? abandoned(unit, new Exhausted(run.limit), true) : undefined;
}

/** Makes sure that one of a unit's notes names the limit which its check met on the way. */
export function namingLimit(
  { role, placement }: Unit,
  findings: Finding[],
  limit: string,
): Finding[] {
  const span = role.type === "def" ? role.symbol : placement.top;
  const notes = findings.filter(({ rule }) => rule === "not-checked");
  if (notes.some(({ namesLimit }) => namesLimit)) return findings;
  const own = notes.find((one) => one.span === span);
  const subject = role.type === "def" ? `\`${role.name}\`` : "this form";
  const message = own
    ? `${own.message} Its check also reached ${limit}.`
    : `Part of the check of ${subject} was given up: it reached ${limit}.`;
  return [...findings.filter((one) => one !== own), note(span, message)];
}
