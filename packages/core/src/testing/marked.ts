import { deepStrictEqual } from "node:assert";
import type { FunctionResult } from "../base/problem.ts";
import { Checker } from "../check/checker.ts";
import { DEFAULT_SETTINGS, type Settings } from "../execute/settings.ts";
import type { FileResult } from "../rules/problem.ts";
import { sourcesOf } from "./sources.ts";

type Texts = string | Readonly<Record<string, string>>;
type Options = Partial<Settings> & { lintAs?: Record<string, string> };

const MARKER = /;! (\S+) (\S+)/g;
const PRELUDE = [
  "(ns app (:require [clojure.spec.alpha :as s] [clojure.string :as str]",
  "[com.fulcrologic.guardrails.core :refer [>defn >defn- >def >fdef >fn => | ?]])) ",
].join(" ");

function filesOf(texts: Texts): Record<string, string> {
  const files = Object.entries(typeof texts === "string" ? { "app.clj": texts } : texts);
  return Object.fromEntries(
    files.map(([path, text]) => [path, text.includes("(ns ") ? text : PRELUDE + text]),
  );
}

/** Checks some files. One with no `ns` form gets the usual aliases, on its first line. */
export function checkText(texts: Texts, { lintAs, ...settings }: Options = {}): FileResult {
  const sources = sourcesOf(filesOf(texts), lintAs);
  const checker = new Checker(sources, { ...DEFAULT_SETTINGS, ...settings });
  const results = sources.files.map((path) => checker.check(path));
  return {
    problems: results.flatMap(({ problems }) => problems),
    functions: results.flatMap(({ functions }) => functions),
    coverage: results.flatMap(({ coverage }) => coverage),
    incomplete: results.some(({ incomplete }) => incomplete),
  };
}

/** A function whose only gap is a result that it gets from unknown code has had its chance to fail. */
function ranOnEveryPath({ status, branches, reached, reason = "" }: FunctionResult): boolean {
  return status === "partial" && reached === branches && /^its result|on its result$/.test(reason);
}

/** What the markers in some files ask for, each as `PATH:LINE SEVERITY RULE`. */
export function markedIn(files: Readonly<Record<string, string>>): string[] {
  return Object.entries(files).flatMap(([path, text]) =>
    text
      .split("\n")
      .flatMap((line, i) =>
        Array.from(
          line.matchAll(MARKER),
          ([, severity, rule]) => `${path}:${i + 1} ${severity} ${rule}`,
        ),
      ),
  );
}

/**
 * Each line that ends in `;! SEVERITY RULE` must get that problem, and no other line may get an
 * error, a warning or a `not-checked` note: a case must not stay silent by being skipped.
 */
export function expectProblems(texts: Texts, options: Options = {}): FileResult {
  const expected = markedIn(filesOf(texts));
  const result = checkText(texts, options);
  const wereRun = new Set(
    result.functions.filter(ranOnEveryPath).map(({ file, line }) => `${file}:${line}`),
  );
  const actual = result.problems.flatMap(({ file, line, severity, rule, message }) => {
    const found = `${file}:${line} ${severity} ${rule}`;
    if (expected.includes(found)) return [found];
    const isGap = rule === "not-checked" && !wereRun.has(`${file}:${line}`);
    return severity !== "note" || isGap ? [`${found}: ${message}`] : [];
  });
  deepStrictEqual([...new Set(actual)].sort(), expected.sort());
  return result;
}
