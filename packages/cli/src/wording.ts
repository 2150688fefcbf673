import type { FunctionResult, PathStep, Problem, Severity } from "@gra/core";

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : /(ch|s)$/.test(noun) ? "es" : "s"}`;
}

export function countSeverities(problems: Pick<Problem, "severity">[]): Record<Severity, number> {
  const counts = { error: 0, warning: 0, note: 0 };
  for (const { severity } of problems) counts[severity]++;
  return counts;
}

/** "2 errors and 1 warning" */
export function describeCounts({ error, warning }: Record<Severity, number>): string {
  return `${counted(error, "error")} and ${counted(warning, "warning")}`;
}

export function describeFunctions(functions: FunctionResult[], plainFunctions = 0): string {
  const having = (status: FunctionResult["status"]) =>
    functions.filter((each) => each.status === status).length;
  const checked = counted(having("checked"), "function");
  const contracted = `${checked} checked, ${having("partial")} partly checked, ${having("skipped")} skipped`;
  if (plainFunctions === 0) return contracted;
  return `${contracted}; ${plainFunctions} with no contract searched for crashes`;
}

/** The last few tests before a problem are enough to find the way to it. */
const TOLD_TESTS = 3;
const TOLD_ASSUMPTIONS = 3;
/** A call that is longer than this would bury the report. */
const MAX_WITNESS = 500;

export type Row = [label: string, text: string];

export function headlineOf({ headline, message }: Problem): string {
  return headline ?? message;
}

export function lowered(text: string): string {
  return text.charAt(0).toLowerCase() + text.slice(1);
}

export function relevantSteps({ path }: Problem): PathStep[] {
  return path.filter(({ relevant }) => relevant !== false).slice(-TOLD_TESTS);
}

/** What a test gave: "true", "false", or the constant of a `case`. */
export function outcomeOf({ branch }: PathStep): string {
  return branch === "then"
    ? "true"
    : branch === "else"
      ? "false"
      : branch === "default"
        ? "unmatched"
        : branch;
}

function factRows({ facts = [] }: Problem): Row[] {
  const assumed = facts.filter(({ label }) => label === "assuming");
  const untold = assumed.length > TOLD_ASSUMPTIONS + 1 ? assumed.slice(TOLD_ASSUMPTIONS) : [];
  return facts.flatMap((fact): Row[] => {
    if (fact === untold[0])
      return [[fact.label, `${untold.length} more, which --format json lists`]];
    return untold.includes(fact) ? [] : [[fact.label, fact.text]];
  });
}

function witnessRows({ witness, assumptions }: Problem): Row[] {
  if (witness === null) return [];
  const call = witness.length > MAX_WITNESS ? "the long call that --format json gives" : witness;
  return [[assumptions.length > 0 ? "try (fails only as assumed)" : "try", call]];
}

function fixRows({ fixes = [], facts = [] }: Problem): Row[] {
  if (facts.some(({ label }) => label === "help")) return [];
  return fixes.map(({ title, text }) => [
    "help",
    title.includes(text) ? lowered(title) : `${lowered(title)}: \`${text}\``,
  ]);
}

/**
 * What follows a problem's headline in every format meant for people. `steps` are the tests that
 * are still to be told, and `places` are rows that name other places.
 */
export function evidence(
  problem: Problem,
  steps = relevantSteps(problem),
  places: Row[] = [],
): Row[] {
  const facts = factRows(problem);
  const labelled = (wanted: string) => facts.filter(([label]) => label === wanted);
  const isAssumed = ({ condition }: PathStep) =>
    problem.assumptions.some((text) => text.startsWith(`\`${condition}\` is `));
  const tests = steps
    .filter((step) => !isAssumed(step))
    .map((step) => `\`${step.condition}\` is ${outcomeOf(step)}`);
  return [
    ...facts.filter(([label]) => label !== "assuming" && label !== "help"),
    ...(tests.length > 0 ? [["when", tests.join(", and ")] satisfies Row] : []),
    ...places,
    ...labelled("assuming"),
    ...witnessRows(problem),
    ...labelled("help"),
    ...fixRows(problem),
  ];
}
