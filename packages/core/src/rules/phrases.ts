import type { ExplainEntry } from "../base/problem.ts";
import { excerpt, type Span } from "../base/source.ts";
import type { BranchEdge } from "../execute/body-index.ts";
import type { Detail, Wording } from "../execute/fault.ts";
import type { FailedCall, SpecFailure } from "../specs/spec.ts";
import { describeKind, Kind } from "../values/kind.ts";
import type { Keyword } from "../values/names.ts";
import { describe } from "../values/print.ts";
import { isUnknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";

const MAX_EXPLAINED = 10;
/** The tests that a message names. The whole path is in the problem's `path`. */
const MAX_TESTS_TOLD = 3;

/** A value as a message shows it. Of an Unknown only the kind can be told. */
export function valuePhrase(value: Value, lead = ""): string {
  if (!isUnknown(value)) return `${lead}\`${describe(value, 120)}\``;
  const kind = describeKind(value.kind).replaceAll("|", " or ");
  if (kind === "any") return value.kind & Kind.nil ? "an unknown value" : "a value that is not nil";
  return `${/^[aeiou]/.test(kind) ? "an" : "a"} ${kind}`;
}

export function valueText(value: Value): string {
  return isUnknown(value) ? `#gra/unknown ${describeKind(value.kind)}` : describe(value);
}

export function edgePhrase({ condition, name }: BranchEdge): string {
  return `\`${excerpt(condition, 60)} -> ${name}\``;
}

export function whenPhrase(path: readonly BranchEdge[]): string {
  const told = path.slice(-MAX_TESTS_TOLD).map(edgePhrase);
  return told.length > 0 ? ` when ${told.join(" and ")}` : "";
}

function explainEntries(failures: readonly SpecFailure[]): ExplainEntry[] {
  return failures.slice(0, MAX_EXPLAINED).map(({ path, predicate, value, via }) => ({
    path: path.map((key) => describe(key)),
    predicate,
    value: valueText(value),
    via: [...via],
  }));
}

function callPhrase({ args, outcome, value }: FailedCall): string {
  const given = `Given ${args.map((arg) => valuePhrase(arg)).join(" and ") || "no arguments"}`;
  if (outcome === "refused") return `${given}, it is called against its own contract`;
  return `${given}, it ${outcome === "threw" ? "throws" : "returns"} ${valuePhrase(value)}`;
}

function failureSentence({ path, predicate, value, via, missingKey, call }: SpecFailure): string {
  const place =
    path.length > 0 ? `At \`[${path.map((key) => describe(key, 60)).join(" ")}]\`, ` : "";
  const chain = via.length > 0 ? ` (${via.map((name) => `\`${name}\``).join(" > ")})` : "";
  if (missingKey !== undefined) {
    return `${place}${place ? "the" : "The"} key \`${describe(missingKey)}\` is missing${chain}.`;
  }
  const subject = place ? valuePhrase(value) : "It";
  if (call) return `${place}${subject} fails \`${predicate}\`${chain}. ${callPhrase(call)}.`;
  return `${place}${subject} fails \`${predicate}\`${chain}.`;
}

/** Names the failing keys and predicates, unless the spec's own text has said it all. */
function failurePhrase(failures: readonly SpecFailure[], spec: string): string {
  const deepest = Math.max(...failures.map(({ path }) => path.length));
  // Of an `or`'s alternatives, the one that fits furthest is the one that was meant.
  const telling = failures.filter(
    ({ path, missingKey }) =>
      path.length === deepest || missingKey !== undefined || path.length > 0,
  );
  const isPlain = ({ path, predicate, via, missingKey, call }: SpecFailure) =>
    !call &&
    path.length === 0 &&
    missingKey === undefined &&
    via.length === 0 &&
    spec.includes(predicate);
  const sentences = new Set(telling.filter((failure) => !isPlain(failure)).map(failureSentence));
  return [...sentences]
    .slice(0, 3)
    .map((sentence) => ` ${sentence}`)
    .join("");
}

/** Where the contract, if one is broken, and the innermost named spec that failed are written. */
export function specPlaces({ breach, failures: [failure] = [] }: Detail): Wording["related"] {
  const place = (span: Span | undefined, message: string) =>
    span ? [{ span, role: "spec", message } as const] : [];
  return [
    ...place(breach?.condition?.span ?? breach?.clause.span, "The contract"),
    ...place(failure?.definition?.span, `The spec ${failure?.via.at(-1)}`),
  ];
}

/** What a problem says of a value that fails a spec. The reasons follow `message`. */
export function specWording(
  message: string,
  spec: string,
  value: string,
  failures: readonly SpecFailure[],
): Wording {
  const explain = explainEntries(failures);
  return { message: message + failurePhrase(failures, spec), spec, value, explain };
}

/** The fix that names `meant` in the way that `written` names `key`, if there is one. */
export function respelling(written: Span, key: Keyword, meant: Keyword): Wording["fixes"] {
  const old = excerpt(written);
  if (!old.endsWith(key.name) || /[\s()[\]{}]/.test(old)) return [];
  if (key.ns !== meant.ns && !old.startsWith(":")) return [];
  const text = key.ns === meant.ns ? old.slice(0, -key.name.length) + meant.name : meant.text();
  return [{ span: written, title: `Change to ${meant.text()}`, text }];
}
