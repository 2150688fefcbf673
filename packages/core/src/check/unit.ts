import type { Premise } from "../base/premises.ts";
import type { Contract } from "../contracts/contract.ts";
import { type Finding, findingOfDiagnostic, withPremises } from "../evidence/finding.ts";
import { withWrittenFaults } from "../evidence/written-calls.ts";
import { BodyIndex } from "../execute/body-index.ts";
import { CoverageSignature } from "../execute/coverage-signature.ts";
import type { Settings } from "../execute/settings.ts";
import type { Target } from "../execute/subject.ts";
import { exampleCalls } from "../project/example-calls.ts";
import type { Unit } from "../project/unit.ts";
import { definitions, ruleNamed } from "../rules/index.ts";
import type { InspectedForm } from "../rules/rule.ts";
import { run } from "../values/run.ts";
import { searchContracted } from "./contracted.ts";
import { abandoned, namingLimit, withoutContract } from "./cut-short.ts";
import { isExcludedByKondo } from "./kondo-exclusions.ts";
import { isWorthRunning, runPlain } from "./plain.ts";
import { contractsOf, targetOf } from "./target.ts";
import { premisesOfTestFile } from "./test-code.ts";
import { functionResultOf, type UnitResult } from "./unit-result.ts";

const IS_IN_FORCE: Premise = {
  kind: "is-meant-to-hold",
  text: "this definition is used, though a later one replaces it",
};

function inspected(form: InspectedForm): Finding[] {
  return definitions.flatMap(({ name: rule, inspect }) =>
    (inspect?.(form) ?? []).map((finding) => ({ ...finding, rule })),
  );
}

function checkFunction(unit: Unit, target: Target, contracts: Contract[]): UnitResult {
  const { bodyIndex, span } = target;
  const name = target.name ?? "";
  const examples = exampleCalls(unit.placement.module.project, name);
  const { findings, ...found } = searchContracted({ ...target, examples }, unit.value(), contracts);
  const settled = new Set([...found.coverage.edges, ...found.dead.map(({ edge }) => edge)]);
  const unreached = bodyIndex.edges.filter((edge) => !settled.has(edge));
  const searched = { ...found, name, span, contracts, unreached };
  return {
    findings: [
      ...withWrittenFaults(findings, bodyIndex, target.detectors),
      ...inspected({ unit, bodyIndex, searched }),
    ],
    function: functionResultOf(unit, bodyIndex, searched),
  };
}

function checkCode(unit: Unit, bodyIndex: BodyIndex, target: () => Target): UnitResult {
  const { role, placement, node } = unit;
  if (role.type === "registration" && role.registration.table === "contract")
    return { findings: inspected({ unit, bodyIndex }) };
  const contracts = role.type === "def" && !role.macro ? contractsOf(unit) : [];
  if (contracts.length > 0) {
    try {
      return checkFunction(unit, target(), contracts);
    } catch (caught) {
      return abandoned(unit, caught, true);
    }
  }
  const skipped = withoutContract(unit);
  if (skipped) return skipped;
  const mayRun = role.type !== "form" || !placement.conditional;
  const found = mayRun && isWorthRunning(node, definitions) ? runPlain(target(), node) : [];
  const findings = withWrittenFaults(found, bodyIndex, definitions);
  return { findings: [...findings, ...inspected({ unit, bodyIndex })] };
}

/** Checks one definition, registration or other top-level form. Call it inside a run. */
export function checkUnit(
  unit: Unit,
  settings: Settings,
  expected?: readonly string[],
): UnitResult {
  const { role, placement } = unit;
  const { module, environment } = placement;
  // ClojureScript's macros run on the JVM, and are checked there.
  if (role.type === "def" && role.macro && environment.platform === "cljs") return { findings: [] };
  const isThorough = settings.effort === "deep" || settings.samples !== undefined;
  const signature = new CoverageSignature(placement.top, isThorough ? undefined : expected);
  const diagnostics = unit.remarks.flatMap((one) => {
    if (isExcludedByKondo(placement, one)) return [];
    const premises = ruleNamed(one.rule).premisesOfDiagnostic?.(one, placement) ?? [];
    return [withPremises(findingOfDiagnostic(one), premises)];
  });
  const bodyIndex = new BodyIndex(unit.node, placement.top);
  const result = checkCode(unit, bodyIndex, () => targetOf(unit, bodyIndex, settings, signature));
  if (signature.isMixed) return checkUnit(unit, settings);
  const found = [...diagnostics, ...result.findings];
  const findings = found.map((finding) =>
    withPremises(finding, [
      ...premisesOfTestFile(module, environment.name, finding.rule, bodyIndex.isTest),
      ...(finding.fromRuns && unit.isReplaced ? [IS_IN_FORCE] : []),
    ]),
  );
  return {
    ...result,
    signature: signature.texts,
    agrees: signature.agrees,
    findings: run.limit === undefined ? findings : namingLimit(unit, findings, run.limit),
  };
}
