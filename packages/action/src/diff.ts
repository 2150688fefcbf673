import { tryGit } from "@gra/cli";
import type { Problem } from "@gra/core";

type Lines = [first: number, last: number];

function changedLines(base: string, file: string): Lines[] {
  const options = ["--unified=0", "--no-color", "--no-ext-diff", "--no-textconv"];
  const patch = tryGit("diff", ...options, base, "HEAD", "--", file) ?? "";
  // Only a line feed starts a line of a patch: source text cannot pass for a hunk's header.
  return [...patch.matchAll(/\n@@ -\S+ \+(\d+)(?:,(\d+))? @@/g)].map(([, start, count = "1"]) => [
    Number(start),
    Number(start) + Math.max(0, Number(count) - 1),
  ]);
}

/** Tells whether a problem lies on lines that were changed since `base`. */
export function inDiffSince(base: string | undefined): (problem: Problem) => boolean {
  if (base === undefined) return () => false;
  const names = tryGit("diff", "--name-only", "--relative", "-z", base, "HEAD");
  const changed = new Set(names?.split("\0"));
  const hunks = new Map<string, Lines[]>();
  return ({ file, line, endLine }) => {
    if (!changed.has(file)) return false;
    const lines = hunks.get(file) ?? changedLines(base, file);
    hunks.set(file, lines);
    return lines.some(([first, last]) => first <= endLine && line <= last);
  };
}
