import type { BranchCoverage, FunctionCoverage, FunctionResult } from "../base/problem.ts";
import { rangeOf } from "../base/range.ts";
import { excerpt } from "../base/source.ts";
import type { Finding } from "../evidence/finding.ts";
import type { BodyIndex } from "../execute/body-index.ts";
import type { Unit } from "../project/unit.ts";
import { standingOf } from "../rules/not-checked.ts";
import type { SearchedFunction } from "../rules/rule.ts";

export interface CheckedFunction {
  readonly result: FunctionResult;
  readonly coverage: FunctionCoverage;
}

export interface UnitResult {
  readonly findings: Finding[];
  /** True where gra itself failed. */
  readonly crashed?: boolean;
  readonly functions?: readonly CheckedFunction[];
  /** It defines a function with no contract, which was searched for crashes. */
  readonly isPlainFunction?: boolean;
  /** The coverage signature of its runs, which its ClojureScript check is compared with. */
  readonly signature?: readonly string[];
  /** True if its signature was the JVM's. `findings` then omits the faults of its runs. */
  readonly agrees?: boolean;
}

/** How far the check of a function got, for the report and for `gra coverage`. */
export function functionResultOf(
  { placement }: Unit,
  { edges }: BodyIndex,
  searched: SearchedFunction,
): CheckedFunction {
  const { name, span, coverage } = searched;
  const { source } = placement.top;
  const { status, reason } = standingOf(searched);
  const unreached = new Set(searched.unreached);
  const branches = edges.map(
    (edge): BranchCoverage => ({
      ...rangeOf(edge.condition),
      condition: excerpt(edge.condition),
      branch: edge.name,
      state: coverage.edges.has(edge) ? "reached" : unreached.has(edge) ? "unreached" : "dead",
    }),
  );
  const place = { name, file: source.path };
  const { line } = source.locate(span.start);
  const counts = { branches: edges.length, reached: coverage.edges.size, samples: coverage.runs };
  const blockers = status === "checked" ? [] : coverage.blockers(unreached.size > 0);
  return {
    result: { ...place, line, status, ...counts, ...(reason ? { reason } : {}) },
    coverage: { ...place, branches, blockers },
  };
}
