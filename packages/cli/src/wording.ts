import type { FunctionResult, Problem, Severity } from "@gra/core";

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

export function describeFunctions(functions: FunctionResult[]): string {
  const having = (status: FunctionResult["status"]) =>
    functions.filter((each) => each.status === status).length;
  const checked = counted(having("checked"), "function");
  return `${checked} checked, ${having("partial")} partly checked, ${having("skipped")} skipped`;
}

/** The evidence that follows a problem's message in every format meant for people. */
export function evidence(problem: Problem): [label: string, text: string][] {
  const steps = problem.path.map((step) => `${step.condition} -> ${step.branch}`);
  const rows: [string, string | null | undefined][] = [
    ["spec", problem.spec],
    ["value", problem.value],
    ["path", steps.join(", ")],
    ...problem.assumptions.map((each): [string, string] => ["assuming", each]),
    ["only in", problem.platform && { clj: "Clojure", cljs: "ClojureScript" }[problem.platform]],
    ["try", problem.witness],
    ...(problem.fixes ?? []).map((fix): [string, string] => ["help", fix.title]),
  ];
  return rows.flatMap(([label, text]) => (text ? [[label, text]] : []));
}
