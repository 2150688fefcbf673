import { dirname, join } from "node:path";
import ignore, { type Ignore } from "ignore";
import { pathFrom, statsOf } from "../disk/paths.ts";
import { readInside } from "../disk/read.ts";
import { trackedSources } from "./git-index.ts";

/** Patterns become host regexes, and each wildcard multiplies the time that one can take. */
export const MAX_WILDCARDS = 3;
const MAX_PATTERN_LENGTH = 300;
export const MAX_PATTERNS = 2000;

export function isSafePattern(pattern: string): boolean {
  const wildcards = pattern.replace(/^!?\*\*\//, "").match(/\*+/g)?.length ?? 0;
  const anyDepths = pattern.match(/\/\*\*(?=\/)/g)?.length ?? 0;
  return pattern.length <= MAX_PATTERN_LENGTH && wildcards <= MAX_WILDCARDS && anyDepths <= 1;
}

function compiles(pattern: string): boolean {
  try {
    ignore().add(pattern).test("a");
    return true;
  } catch {
    return false;
  }
}

/** Patterns in the syntax of `.gitignore`. One that is unsafe or malformed matches nothing. */
export function matcherOf(patterns: readonly string[]): Ignore {
  const usable = patterns
    .slice(0, MAX_PATTERNS)
    .filter((pattern) => isSafePattern(pattern) && (!/[[\\]/.test(pattern) || compiles(pattern)));
  return ignore({ ignorecase: false, allowRelativePaths: true }).add(usable);
}

interface Layer {
  readonly folder: string;
  readonly matcher: Ignore;
}

/** What git ignores under one boundary. */
export class GitIgnore {
  private readonly layers = new Map<string, readonly Layer[]>();
  private tracked: Set<string> | undefined;

  constructor(private readonly boundary: string) {}

  /** The ignore files that bear on a folder's entries, nearest first. */
  private layersAt(folder: string): readonly Layer[] {
    let layers = this.layers.get(folder);
    if (!layers) {
      const top = folder === this.boundary || dirname(folder) === folder;
      layers = top ? [] : this.layersAt(dirname(folder));
      const file = join(folder, ".gitignore");
      const text = statsOf(file) && readInside(file, this.boundary);
      if (typeof text === "string") {
        layers = [{ folder, matcher: matcherOf(text.split(/\r\n?|\n/)) }, ...layers];
      }
      this.layers.set(folder, layers);
    }
    return layers;
  }

  ignores(path: string, isFolder: boolean): boolean {
    if (path === this.boundary) return false;
    for (const { folder, matcher } of this.layersAt(dirname(path))) {
      const verdict = matcher.test(pathFrom(folder, path) + (isFolder ? "/" : ""));
      if (verdict.unignored) return false;
      if (!verdict.ignored) continue;
      this.tracked ??= trackedSources(this.boundary);
      return !this.tracked.has(pathFrom(this.boundary, path));
    }
    return false;
  }
}
