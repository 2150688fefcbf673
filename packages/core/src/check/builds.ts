import { hasClojureData } from "../project/dialects.ts";
import { PLATFORMS } from "../project/platforms.ts";
import type { ModuleResult } from "./module.ts";
import { hasFormAt } from "./platforms.ts";
import { type FileFinding, keyOf, strongest } from "./problems.ts";

/** The rules that do not rest on what any value is. */
const ABOUT_TEXT: readonly string[] = ["syntax", "unresolved-symbol"];

function inDialect(result: ModuleResult): ModuleResult {
  if (hasClojureData(result.module.project.build)) return result;
  const findings = result.findings.filter(
    ({ rule }) => (result.incomplete && rule === "not-checked") || ABOUT_TEXT.includes(rule),
  );
  return { ...result, findings, functions: [], plainFunctions: [] };
}

/**
 * One result for each platform. gra does not know which of a platform's builds reach a file, so a
 * problem counts only if every build that reads its form has it.
 */
export function byPlatform(all: readonly ModuleResult[]): ModuleResult[] {
  return PLATFORMS.flatMap((platform) => {
    const results = all.filter(({ module }) => module.project.platform === platform).map(inDialect);
    const [first, second] = results;
    if (!first || !second) return results;
    const keys = results.map(({ findings }) => new Set(findings.map(keyOf)));
    const isAgreed = (finding: FileFinding) =>
      results.every(
        ({ module }, i) =>
          keys[i]?.has(keyOf(finding)) ||
          (finding.rule !== "syntax" &&
            !module.forms.some(({ form }) => hasFormAt(form, finding.span))),
      );
    const findings = strongest(results.flatMap((result) => result.findings).filter(isAgreed));
    return [{ ...first, findings, functions: results.flatMap(({ functions }) => functions) }];
  });
}
