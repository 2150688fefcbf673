import type { Span } from "../base/source.ts";
import { findingOfDiagnostic, withPremises } from "../evidence/finding.ts";
import type { Settings } from "../execute/settings.ts";
import type { Module } from "../project/module.ts";
import type { Unit } from "../project/unit.ts";
import type { View } from "../project/view.ts";
import { Run, within } from "../values/run.ts";
import { abandoned, crashFinding } from "./cut-short.ts";
import type { FirstPlatform } from "./first-platform.ts";
import { type FileFinding, ignoredIn, strongest } from "./problems.ts";
import { premisesOfTestFile } from "./test-code.ts";
import { checkUnit } from "./unit.ts";
import type { CheckedFunction, UnitResult } from "./unit-result.ts";

/** Steps for drawing and shrinking the samples of one function, apart from running it. */
const SAMPLING_STEPS = 20_000_000;

/** What checking one file on one platform gives. */
export interface ModuleResult {
  readonly module: Module;
  readonly findings: FileFinding[];
  /** The findings that ignore markers took out. */
  readonly silenced: FileFinding[];
  readonly functions: CheckedFunction[];
  /** The names of the functions with no contract that were searched for crashes. */
  readonly plainFunctions: string[];
  readonly incomplete: boolean;
}

function ownerOf({ role }: Unit): string | null {
  if (role.type === "def") return role.name;
  return role.type === "registration" && role.registration.table === "contract"
    ? role.registration.key
    : null;
}

export function resultOf(
  module: Module,
  unit: Unit,
  settings: Settings,
  view: View,
  expected?: readonly string[],
): UnitResult {
  const check = () => checkUnit(module, unit, settings, expected);
  try {
    return within(new Run(view, SAMPLING_STEPS), check);
  } catch (caught) {
    return abandoned(unit, caught, false);
  }
}

/** Gathers the results of a module's units, given by their positions. */
export function checkModule(
  module: Module,
  first: FirstPlatform,
  resultAt: (unit: Unit, position: number) => UnitResult,
): ModuleResult {
  let incomplete = module.crashes.length > 0;
  const functions: ModuleResult["functions"] = [];
  const plainFunctions: string[] = [];
  const findings: FileFinding[] = [];
  const owners = new Map<Span, string | null>();
  for (const [position, unit] of module.units.entries()) {
    const owner = ownerOf(unit);
    owners.set(unit.placement.top, owners.get(unit.placement.top) ?? owner);
    const outcome = resultAt(unit, position);
    first.note(unit, outcome);
    for (const finding of first.findingsOf(unit, outcome)) findings.push({ ...finding, owner });
    functions.push(...(outcome.functions ?? []));
    if (outcome.isPlainFunction && owner !== null) plainFunctions.push(owner);
    if (outcome.crashed) incomplete = true;
  }
  const ownerAt = ({ start }: Span) => {
    const top = module.forms[module.placeAt(start)]?.form;
    return (top && top.start <= start && owners.get(top)) || null;
  };
  for (const diagnostic of module.diagnostics) {
    const premises = premisesOfTestFile(module, module.current.name, diagnostic.rule);
    findings.push({
      ...withPremises(findingOfDiagnostic(diagnostic), premises),
      owner: ownerAt(diagnostic.span),
    });
  }
  for (const { span, error } of module.crashes)
    findings.push({ ...crashFinding(span, error), owner: null });
  const isIgnored = ignoredIn(module);
  const own = findings.filter(({ span }) => span.source === module.source);
  const open = own.filter((finding) => !isIgnored(finding));
  const silenced = own.filter(isIgnored);
  return { module, findings: strongest(open), silenced, functions, plainFunctions, incomplete };
}
