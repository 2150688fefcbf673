import type { Premise } from "../base/premises.ts";
import type { Contract } from "../contracts/contract.ts";
import { type Finding, findingOfDiagnostic, withPremises } from "../evidence/finding.ts";
import { withWrittenFaults } from "../evidence/written-calls.ts";
import { BodyIndex } from "../execute/body-index.ts";
import { CoverageSignature } from "../execute/coverage-signature.ts";
import type { Settings } from "../execute/settings.ts";
import type { Target } from "../execute/subject.ts";
import { exampleCalls } from "../project/example-calls.ts";
import type { Module } from "../project/module.ts";
import type { Unit } from "../project/unit.ts";
import { definitions, ruleNamed } from "../rules/index.ts";
import type { InspectedForm } from "../rules/rule.ts";
import { run } from "../values/run.ts";
import { searchContracted, unreachedEdges } from "./contracted.ts";
import { abandoned, namingLimit, withoutContract } from "./cut-short.ts";
import { checkEntryPoints } from "./entry-points.ts";
import { isExcludedByKondo } from "./kondo-exclusions.ts";
import { isWorthRunning, runPlain } from "./plain.ts";
import { confirmSuspects } from "./suspects.ts";
import { contractsOf, targetOf } from "./target.ts";
import { premisesOfTestFile } from "./test-code.ts";
import { functionResultOf, type UnitResult } from "./unit-result.ts";

const IS_IN_FORCE: Premise = {
  kind: "is-meant-to-hold",
  text: "this definition is used, though a later one replaces it",
};

function premisesOfVisit({ namespaces }: Module, name: string, { rule }: Finding): Premise[] {
  if (!namespaces.get(name)?.isVisited || rule === "not-checked") return [];
  return [
    {
      kind: "nothing-defines",
      text: `\`${name}\` has no names of its own in place of the standard ones`,
    },
  ];
}

/** Whether a later form of its file always defines the same name again. */
function isReplaced(module: Module, unit: Unit): boolean {
  const last = module.varOf(unit)?.units.at(-1)?.placement;
  return last !== undefined && last.top !== unit.placement.top && !last.conditional;
}

function inspected(form: InspectedForm): Finding[] {
  const findings: Finding[] = [];
  for (const { name: rule, inspect } of definitions) {
    for (const finding of inspect?.(form) ?? []) findings.push({ ...finding, rule });
  }
  return findings;
}

function checkFunction(form: InspectedForm, target: Target, contracts: Contract[]): UnitResult {
  const { module, unit, bodyIndex } = form;
  const name = target.name ?? "";
  const examples = exampleCalls(module.project, name);
  const { findings, ...found } = searchContracted({ ...target, examples }, unit.value(), contracts);
  const unreached = unreachedEdges(bodyIndex, found);
  const searched = { ...found, name, span: target.span, contracts, unreached };
  return {
    findings: [
      ...withWrittenFaults(findings, bodyIndex, target.detectors),
      ...inspected({ ...form, searched }),
    ],
    functions: [functionResultOf(unit, bodyIndex, searched)],
  };
}

function checkCode(form: InspectedForm, settings: Settings, target: () => Target): UnitResult {
  const { module, unit, bodyIndex } = form;
  const { role, placement, node } = unit;
  if (role.type === "registration" && role.registration.table === "contract")
    return { findings: inspected(form) };
  const contracts = role.type === "def" && !role.macro ? contractsOf(module, unit) : [];
  if (contracts.length > 0) {
    try {
      return checkFunction(form, target(), contracts);
    } catch (caught) {
      return abandoned(unit, caught, true);
    }
  }
  const skipped = withoutContract(unit);
  if (skipped) return skipped;
  const mayRun = role.type !== "form" || !placement.conditional;
  const found = mayRun && isWorthRunning(node, definitions) ? runPlain(target(), node) : [];
  const isSearched = settings.plainCode && mayRun && !bodyIndex.isTest;
  const suspects = isSearched ? unit.passOutcome.suspects : [];
  if (suspects.length > 0) found.push(...confirmSuspects(module, unit, target(), suspects));
  const findings = withWrittenFaults(found, bodyIndex, definitions);
  const isPlainFunction = isSearched && role.type === "def" && !role.macro && node.op === "fn";
  return { findings: [...findings, ...inspected(form)], isPlainFunction };
}

/** Checks one definition, registration or other top-level form. Call it inside a run. */
export function checkUnit(
  module: Module,
  unit: Unit,
  settings: Settings,
  expected?: readonly string[],
): UnitResult {
  const { role, placement } = unit;
  const { environment } = placement;
  // ClojureScript's macros run on the JVM, and are checked there.
  if (role.type === "def" && role.macro && environment.platform === "cljs") return { findings: [] };
  const isThorough = settings.effort === "deep" || settings.samples !== undefined;
  const signature = new CoverageSignature(placement.top, isThorough ? undefined : expected);
  const diagnostics = unit.diagnostics.flatMap((one) => {
    if (isExcludedByKondo(module, placement, one)) return [];
    const premises = ruleNamed(one.rule).premisesOfDiagnostic?.(one, module) ?? [];
    return [withPremises(findingOfDiagnostic(one), premises)];
  });
  const bodyIndex = new BodyIndex(unit.node, placement.top);
  const result = checkCode({ module, unit, bodyIndex }, settings, () =>
    targetOf(module, unit, bodyIndex, settings, signature),
  );
  if (signature.isMixed) return checkUnit(module, unit, settings);
  // A check that has reached a limit can ask for nothing more, not even for its own tree.
  const isSkipped = result.functions?.some((one) => one.result.status === "skipped");
  const results = [
    result,
    ...(isSkipped ? [] : checkEntryPoints(module, unit, bodyIndex, settings)),
  ];
  const found = [...diagnostics, ...results.flatMap((one) => one.findings)];
  const findings = found.map((finding) =>
    withPremises(finding, [
      ...premisesOfTestFile(module, environment.name, finding.rule, bodyIndex.isTest),
      ...premisesOfVisit(module, environment.name, finding),
      ...(finding.fromRuns && isReplaced(module, unit) ? [IS_IN_FORCE] : []),
    ]),
  );
  if (bodyIndex.isTest || role.type === "form") unit.releaseTree();
  return {
    crashed: result.crashed,
    isPlainFunction: result.isPlainFunction,
    functions: results.flatMap(({ functions = [] }) => functions),
    signature: signature.texts,
    agrees: signature.agrees,
    findings: run.limit === undefined ? findings : namingLimit(unit, findings, run.limit),
  };
}
