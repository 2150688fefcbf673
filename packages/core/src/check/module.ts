import type { Span } from "../base/source.ts";
import { findingOfDiagnostic, withPremises } from "../evidence/finding.ts";
import type { Settings } from "../execute/settings.ts";
import { withOwnLoad } from "../project/held.ts";
import type { Module } from "../project/module.ts";
import type { Reads } from "../project/reads.ts";
import type { Unit } from "../project/unit.ts";
import type { View } from "../project/view.ts";
import { Run, within } from "../values/run.ts";
import { abandoned, crashFinding } from "./cut-short.ts";
import type { FirstPlatform } from "./first-platform.ts";
import { type FileFinding, ignoredIn, strongest } from "./problems.ts";
import { SpanIndex } from "./span-index.ts";
import { premisesOfTestFile } from "./test-code.ts";
import { checkUnit } from "./unit.ts";
import type { UnitResult } from "./unit-result.ts";

/** Steps for drawing and shrinking the samples of one function, apart from running it. */
const SAMPLING_STEPS = 20_000_000;

/** What checking one file on one platform gives. */
export interface ModuleResult {
  readonly module: Module;
  readonly findings: FileFinding[];
  readonly functions: NonNullable<UnitResult["function"]>[];
  readonly reads: Reads;
  incomplete: boolean;
}

/** What checking one unit gives. Of other units it depends only on what is `expected` of it. */
export type Outcome = UnitResult;

function ownerOf({ role }: Unit): string | null {
  if (role.type === "def") return role.name;
  return role.type === "registration" && role.registration.table === "contract"
    ? role.registration.key
    : null;
}

export function outcomeOf(
  unit: Unit,
  settings: Settings,
  reads: View,
  expected?: readonly string[],
): Outcome {
  const check = () => checkUnit(unit, settings, expected);
  try {
    return withOwnLoad(() => within(new Run(reads, SAMPLING_STEPS), check));
  } catch (caught) {
    return abandoned(unit, caught, false);
  }
}

/** `known` holds the outcomes of the units that need not be checked again. */
export function checkModule(
  module: Module,
  settings: Settings,
  first: FirstPlatform,
  known?: ReadonlyMap<Unit, Outcome>,
): ModuleResult {
  const reads = module.project.view(false);
  const result: ModuleResult = {
    module,
    findings: [],
    functions: [],
    reads,
    incomplete: module.crashes.length > 0,
  };
  const findings: FileFinding[] = [];
  for (const unit of module.units) {
    const owner = ownerOf(unit);
    const outcome = known?.get(unit) ?? outcomeOf(unit, settings, reads, first.expectedOf(unit));
    first.note(unit, outcome);
    for (const finding of first.findingsOf(unit, outcome)) findings.push({ ...finding, owner });
    if (outcome.function) result.functions.push(outcome.function);
    if (outcome.crashed) result.incomplete = true;
  }
  const named = module.units.filter((unit) => ownerOf(unit) !== null);
  const owners = new SpanIndex(named, ({ placement }) => placement.top);
  const ownerAt = ({ start }: Span) => {
    const [unit] = owners.around(start, start + 1);
    return unit ? ownerOf(unit) : null;
  };
  for (const remark of module.remarks) {
    const premises = premisesOfTestFile(module, module.current.name, remark.rule);
    findings.push({
      ...withPremises(findingOfDiagnostic(remark), premises),
      owner: ownerAt(remark.span),
    });
  }
  for (const { span, error } of module.crashes)
    findings.push({ ...crashFinding(span, error), owner: null });
  const isIgnored = ignoredIn(module);
  const own = findings.filter(
    (finding) => finding.span.source === module.source && !isIgnored(finding),
  );
  return { ...result, findings: strongest(own) };
}
