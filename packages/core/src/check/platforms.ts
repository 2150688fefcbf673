import type { Premise } from "../base/premises.ts";
import type { FunctionResult } from "../base/problem.ts";
import { encloses, type Span } from "../base/source.ts";
import { withPremises } from "../evidence/finding.ts";
import type { Module } from "../project/module.ts";
import { type Form, itemsOf } from "../reader/form.ts";
import { ruleNamed } from "../rules/index.ts";
import type { ModuleResult } from "./module.ts";
import { type FileFinding, keyOf, strongest } from "./problems.ts";

const STANDING: Record<FunctionResult["status"], number> = { checked: 2, partial: 1, skipped: 0 };

/** The functions of a file: each once, by the platform on which it was checked best. */
export function mergeFunctions(results: readonly ModuleResult[]): ModuleResult["functions"] {
  const best = new Map<string, ModuleResult["functions"][number]>();
  for (const one of results.flatMap(({ functions }) => functions)) {
    const key = `${one.result.line} ${one.result.name}`;
    const other = best.get(key);
    if (!other || STANDING[one.result.status] > STANDING[other.result.status]) best.set(key, one);
  }
  return [...best.values()].sort((a, b) => a.result.line - b.result.line);
}

export function hasFormAt(form: Form, span: Span): boolean {
  if (form.start > span.start || form.end < span.end) return false;
  return form.start === span.start || itemsOf(form).some((item) => hasFormAt(item, span));
}

/** Only ClojureScript's reader refuses `#?(:clj a b)`, and nothing may ever give it the file. */
function premisesOfReading({ project, source, unread }: Module, { span }: FileFinding): Premise[] {
  const isUnread = unread.some((one) => encloses(one.span, span));
  if (!isUnread || !project.repository.loading.isPresumedOn(project.platform, source.path))
    return [];
  return [{ kind: "is-called", text: "something loads this file on that platform" }];
}

/** A problem on both platforms is reported once; one on a single platform names it. */
export function mergeFindings(results: readonly ModuleResult[]): FileFinding[] {
  const [first, second] = results;
  if (!first || !second) return first?.findings ?? [];
  const only = (one: ModuleResult, other: ModuleResult) => {
    const otherKeys = new Set(other.findings.map(keyOf));
    const isChecked = new Set(
      other.functions.flatMap(({ result }) => (result.status === "checked" ? [result.name] : [])),
    );
    return one.findings.flatMap((finding): FileFinding[] => {
      if (otherKeys.has(keyOf(finding))) return [finding];
      if (finding.rule === "not-checked" && finding.owner !== null && isChecked.has(finding.owner))
        return [];
      const { platform } = one.module.project;
      const isShared = other.module.forms.some(({ form }) => hasFormAt(form, finding.span));
      const { onOnePlatform } = ruleNamed(finding.rule);
      const own = isShared && onOnePlatform ? onOnePlatform(platform, one.module) : [];
      const premises = own && [...own, ...premisesOfReading(one.module, finding)];
      // Samples that miss a fault on the other platform do not show that it is not there.
      const isOnlyThere = !isShared || !finding.fromRuns;
      return premises ? [{ ...withPremises(finding, premises), platform, isOnlyThere }] : [];
    });
  };
  return strongest([...only(first, second), ...only(second, first)]);
}
