import type { Severity } from "../../base/problem.ts";
import { RANK } from "../../base/problem.ts";
import type { Problem } from "../../rules/problem.ts";

/** One way to tell that a problem is a known one: the keys are equal. No key, no match. */
export interface Likeness<K> {
  ofKnown(known: K): string | undefined;
  ofProblem(problem: Problem): string | undefined;
  /** A further test, which a pair with equal keys must pass too. */
  allows?(known: K, problem: Problem): boolean;
}

function mostSevereFirst<T extends { severity: Severity }>(items: Iterable<T>): T[] {
  return [...items].sort((a, b) => RANK[b.severity] - RANK[a.severity]);
}

/**
 * Pairs problems with known ones, by each likeness in turn, and gives what is left of both. A known
 * problem excuses one problem, and none that has become more severe.
 */
export function setKnownAside<K extends { severity: Severity }>(
  problems: readonly Problem[],
  known: readonly K[],
  likenesses: readonly Likeness<NoInfer<K>>[],
): { fresh: Problem[]; unused: K[] } {
  const fresh = new Set(problems);
  const unused = new Set(known);
  for (const { ofKnown, ofProblem, allows } of likenesses) {
    if (fresh.size === 0) break;
    const byKey = new Map<string | undefined, K[]>();
    for (const each of mostSevereFirst(unused)) {
      const key = ofKnown(each);
      if (key !== undefined) byKey.set(key, [...(byKey.get(key) ?? []), each]);
    }
    for (const problem of mostSevereFirst(fresh)) {
      const excuses = (each: K) =>
        unused.has(each) &&
        RANK[problem.severity] <= RANK[each.severity] &&
        (allows?.(each, problem) ?? true);
      const match = byKey.get(ofProblem(problem))?.find(excuses);
      if (match === undefined) continue;
      unused.delete(match);
      fresh.delete(problem);
    }
  }
  return { fresh: [...fresh], unused: [...unused] };
}

function placedFingerprint({ file, fingerprint }: { file: string; fingerprint: string }): string {
  return `${fingerprint} ${file}`;
}

export const SAME_FILE_AND_FINGERPRINT = {
  ofKnown: placedFingerprint,
  ofProblem: placedFingerprint,
};

type ProblemOwner = Pick<Problem, "function" | "spec"> & { rule: string };

/** The whole place of an unresolved name is that name, so another text is another problem. */
function functionAndRule({ function: name, rule }: ProblemOwner): string | undefined {
  return rule === "unresolved-symbol" ? undefined : JSON.stringify([name, rule]);
}

/** The first baselines did not record specs, so a known problem without one fits any. */
function hasSameSpec(known: ProblemOwner, problem: ProblemOwner): boolean {
  const words = (spec = "") => spec.replace(/[\s,]+/g, " ");
  return known.spec === undefined || words(known.spec) === words(problem.spec);
}

/**
 * For a problem whose own form was edited, as when `(str "Helo " n)` has its string corrected. That
 * changes the fingerprint, and leaves the function, the rule and the spec. It is the weakest
 * likeness, so it comes last.
 */
export function editedInPlace<K extends ProblemOwner>(
  isAlike: (known: K, problem: Problem) => boolean,
): Likeness<K> {
  return {
    ofKnown: functionAndRule,
    ofProblem: functionAndRule,
    allows: (known, problem) => hasSameSpec(known, problem) && isAlike(known, problem),
  };
}
