import type { Blocker, BranchCoverage, FunctionResult, Report } from "@gra/core";

export interface Tally {
  branches: number;
  reached: number;
}

export interface CoveredFunction extends FunctionResult {
  arms: BranchCoverage[];
  blockers: Blocker[];
}

export interface CoveredNamespace extends Tally {
  name: string;
  functions: CoveredFunction[];
}

export interface RankedBlocker extends Blocker {
  /** The functions that it kept from being wholly checked. */
  functions: string[];
  unreachedBranches: number;
  advice: string;
}

export interface Coverage extends Tally {
  namespaces: CoveredNamespace[];
  blockers: RankedBlocker[];
}

const ADVICE: Record<Blocker["kind"], string> = {
  function: "Put its source on --classpath, or give it a return spec with >fdef or s/fdef.",
  macro: "Put its source on --classpath, or name a macro like it under :lint-as in gra.edn.",
  spec: "Register it where gra can read it, or give it a generator with s/with-gen.",
  limit: "Try --effort deep, narrow the argument specs, or split the function.",
};

export function groupBy<T>(items: Iterable<T>, keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}

function tally(parts: Tally[]): Tally {
  return {
    branches: parts.reduce((sum, part) => sum + part.branches, 0),
    reached: parts.reduce((sum, part) => sum + part.reached, 0),
  };
}

function byName(a: { name: string }, b: { name: string }): number {
  return Number(a.name > b.name) - Number(a.name < b.name);
}

function rankBlockers(functions: CoveredFunction[]): RankedBlocker[] {
  const ranked = new Map<string, RankedBlocker>();
  for (const blocked of functions.filter((each) => each.status !== "checked")) {
    for (const { kind, name } of blocked.blockers) {
      const key = `${kind} ${name}`;
      const entry = ranked.get(key) ?? {
        kind,
        name,
        functions: [],
        unreachedBranches: 0,
        advice: ADVICE[kind],
      };
      entry.functions.push(blocked.name);
      entry.unreachedBranches += blocked.arms.filter((arm) => arm.state === "unreached").length;
      ranked.set(key, entry);
    }
  }
  return [...ranked.values()].sort(
    (a, b) =>
      b.functions.length - a.functions.length ||
      b.unreachedBranches - a.unreachedBranches ||
      byName(a, b),
  );
}

export function coverageOf(report: Pick<Report, "functions" | "coverage">): Coverage {
  const keyOf = ({ name, file }: { name: string; file: string }) => `${name} ${file}`;
  const details = new Map(report.coverage.map((each) => [keyOf(each), each]));
  const functions = report.functions.map((each) => {
    const detail = details.get(keyOf(each));
    return { ...each, arms: detail?.branches ?? [], blockers: detail?.blockers ?? [] };
  });
  const namespaces = [...groupBy(functions, ({ name }) => name.replace(/\/.*/s, ""))]
    .map(([name, members]) => ({ name, ...tally(members), functions: members }))
    .sort(byName);
  return { ...tally(functions), namespaces, blockers: rankBlockers(functions) };
}

export function functionsOf({ namespaces }: Coverage): CoveredFunction[] {
  return namespaces.flatMap((namespace) => namespace.functions);
}

/** "3 of 4 branches reached (75%)". Rounded down, so that 100% means all. */
export function describeTally({ reached, branches }: Tally): string {
  if (branches === 0) return "no branches";
  return `${reached} of ${branches} branches reached (${Math.floor((100 * reached) / branches)}%)`;
}
