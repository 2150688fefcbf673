import type { Premise } from "../base/premises.ts";
import type { FunctionCoverage, FunctionResult } from "../base/problem.ts";
import { rangeOf } from "../base/range.ts";
import { excerpt } from "../base/source.ts";
import { Contract } from "../contracts/contract.ts";
import { Contracted } from "../contracts/contracted.ts";
import { literalFaults } from "../evidence/literal-calls.ts";
import type { Finding } from "../execute/fault.ts";
import { Outline } from "../execute/outline.ts";
import type { Settings } from "../execute/settings.ts";
import type { Setting } from "../execute/subject.ts";
import { Tally } from "../execute/tally.ts";
import type { Remark } from "../expand/macro.ts";
import { exploreContracted } from "../explore/contracted.ts";
import { explorePlain, type Reach } from "../explore/plain.ts";
import { exampleCalls } from "../project/example-calls.ts";
import type { Unit } from "../project/unit.ts";
import { type Draft, withPremises } from "../rules/draft.ts";
import { misfits } from "../rules/invalid-spec.ts";
import { notCheckedMessage, standingOf } from "../rules/not-checked.ts";
import { unknownSpecs } from "../rules/unknown-spec.ts";
import { unreachableBranch } from "../rules/unreachable-branch.ts";
import { premisesOfMissingName } from "../rules/unresolved-symbol.ts";
import { unspeccedKeys } from "../rules/unspecced-key.ts";
import { draftOf } from "../rules/wording.ts";
import { Sampler } from "../samples/sampler.ts";
import { specOf } from "../specs/coerce.ts";
import type { Spec } from "../specs/spec.ts";
import { hashString } from "../values/hash.ts";
import { Kind } from "../values/kind.ts";
import { attempt, run } from "../values/run.ts";
import { isUnknown } from "../values/unknown.ts";
import { kindOf, type Value } from "../values/value.ts";
import { abandoned, namingLimit, withoutContract } from "./cut-short.ts";
import { isExcludedByKondo } from "./kondo-exclusions.ts";
import { premisesOfTestCode } from "./test-code.ts";

export interface UnitResult {
  readonly drafts: Draft[];
  /** True where gra itself failed. */
  readonly crashed?: boolean;
  readonly function?: { result: FunctionResult; coverage: FunctionCoverage };
  /** What its runs showed, for its check on the other platform. */
  readonly tally?: readonly string[];
  /** Its runs showed what was expected. The faults that they found are then not among the drafts. */
  readonly agrees?: boolean;
}

const LITERAL_KINDS = Kind.number | Kind.string | Kind.keyword | Kind.char | Kind.symbol;

const IS_IN_FORCE: Premise = {
  kind: "is-meant-to-hold",
  text: "this definition is used, though a later one replaces it",
};

export function draftOfRemark({ replacement, missing: _, ...remark }: Remark): Draft {
  if (replacement === undefined) return remark;
  return {
    ...remark,
    fixes: [{ span: remark.span, title: `Change to ${replacement}`, text: replacement }],
  };
}

export function settingOf(
  unit: Unit,
  outline: Outline,
  settings: Settings,
  tally = new Tally(unit.placement.top),
): Setting {
  const { role, placement } = unit;
  const name = role.type === "def" ? role.name : null;
  const literals: Value[] = [];
  for (const { node } of outline.nodes) {
    if (node.op === "const" && !isUnknown(node.value) && kindOf(node.value) & LITERAL_KINDS)
      literals.push(node.value);
  }
  const seed =
    (hashString(name ?? excerpt(placement.top)) ^ Math.imul(settings.seed, 0x9e3779b1)) >>> 1;
  return {
    name,
    span: role.type === "def" ? role.symbol : placement.top,
    outline,
    examples: [],
    isScript: !outline.nodes.some(({ node }) => node.op === "fn" && outline.owns(node.span)),
    settings,
    tally,
    sampler: new Sampler({ seed, strict: settings.strict, literals }),
    isOwnFile: (path) => placement.module.project.index.isOwn(path),
  };
}

export function contractsOf(unit: Unit): Contract[] {
  const { role, placement } = unit;
  if (role.type !== "def") return [];
  const variable = placement.module.namespaces
    .get(placement.environment.name)
    ?.vars.get(role.symbol.name);
  const registered = variable?.contracts(unit) ?? [];
  // `(def f (>fn …))` carries its contract in its value.
  const callee = unit.node.op === "call" ? unit.node.callee : undefined;
  const isWrapped =
    callee?.op === "const" ||
    (callee?.op === "var" && callee.variable.name.endsWith("/with-constraints"));
  const value = isWrapped ? unit.value() : null;
  const all = value instanceof Contracted ? [...registered, ...value.contracts] : registered;
  return all.filter(({ clauses }) => clauses.some((clause) => !clause.guardOnly));
}

function specsIn(value: Value): Spec[] {
  if (!(value instanceof Contract)) return [];
  return value.clauses.flatMap(({ args, ret }) => [args, ret]).filter((spec) => spec !== undefined);
}

function checkRegistration(unit: Unit): Draft[] {
  const { role, placement } = unit;
  if (role.type !== "registration") return [];
  const { table, key } = role.registration;
  if (key === null || table === "method" || table === "extension" || table === "hierarchy")
    return [];
  const value = unit.value();
  const specs =
    table === "contract"
      ? specsIn(value)
      : [attempt(() => specOf(table, value))].filter((spec) => spec !== undefined);
  const written = value instanceof Contract ? value.clauses[0]?.span : undefined;
  return unknownSpecs(placement.module.project, specs, placement.top, written ?? role.registration);
}

/** A fault that needs no sample holds on whatever branch it stands; a run that met it adds a witness. */
function withLiteralFaults(outline: Outline, found: Finding[]): Draft[] {
  const literal = literalFaults(outline);
  const isSame = (a: Finding, b: Finding) =>
    a.fault.site === b.fault.site && a.fault.detail.rule === b.fault.detail.rule;
  const shown = (one: Finding) =>
    found.find((other) => isSame(one, other) && other.premises.length === 0);
  return [
    ...literal.map((one) => draftOf({ ...one, witness: shown(one)?.witness ?? null })),
    ...found
      .filter((one) => !literal.some((other) => isSame(one, other)))
      .map((one) => ({ ...draftOf(one), fromRuns: true })),
  ];
}

function checkFunction(unit: Unit, setting: Setting, contracts: Contract[]): UnitResult {
  const { project, source } = unit.placement.module;
  const { outline, span } = setting;
  const name = setting.name ?? "";
  const examples = exampleCalls(project, name);
  const exploration = exploreContracted({ ...setting, examples }, unit.value(), contracts);
  const { progress, dead, findings } = exploration;
  const deadArms = new Set(dead.map(({ arm }) => arm));
  const unreached = outline.arms.filter((arm) => !progress.arms.has(arm) && !deadArms.has(arm));
  const standing = standingOf(exploration, unreached);
  const { status, reason } = standing;
  const drafts = [
    ...withLiteralFaults(outline, findings),
    ...dead.flatMap(unreachableBranch),
    ...unspeccedKeys(project, outline),
    ...(unit.node.op === "fn" ? misfits(unit.node, contracts, span) : []),
  ];
  if (status !== "checked")
    drafts.push({
      rule: "not-checked",
      premises: [],
      span,
      message: notCheckedMessage(name, standing),
      namesLimit: standing.namesLimit,
    });
  const file = source.path;
  const counts = {
    branches: outline.arms.length,
    reached: progress.arms.size,
    samples: progress.runs,
  };
  const result = {
    name,
    file,
    line: source.locate(span.start).line,
    status,
    ...counts,
    ...(reason ? { reason } : {}),
  };
  const branches = outline.arms.map((arm) => ({
    ...rangeOf(arm.condition),
    condition: excerpt(arm.condition),
    branch: arm.name,
    state: progress.arms.has(arm)
      ? ("reached" as const)
      : deadArms.has(arm)
        ? ("dead" as const)
        : ("unreached" as const),
  }));
  const blockers = status === "checked" ? [] : progress.blockers(unreached.length > 0);
  return { drafts, function: { result, coverage: { name, file, branches, blockers } } };
}

function checkCode(
  unit: Unit,
  outline: Outline,
  settings: Settings,
  reach: Reach,
  tally: Tally,
): UnitResult {
  const { role, placement, node } = unit;
  if (role.type === "registration" && role.registration.table === "contract") return { drafts: [] };
  const contracts = role.type === "def" && !role.macro ? contractsOf(unit) : [];
  if (contracts.length > 0) {
    try {
      return checkFunction(unit, settingOf(unit, outline, settings, tally), contracts);
    } catch (caught) {
      return abandoned(unit, caught, true);
    }
  }
  const skipped = withoutContract(unit);
  if (skipped) return skipped;
  const mayRun = role.type !== "form" || !placement.conditional;
  const found =
    mayRun && reach.hasContract(node)
      ? explorePlain(settingOf(unit, outline, settings, tally), node)
      : [];
  return { drafts: withLiteralFaults(outline, found) };
}

/** Checks one definition, registration or other top-level form. Call it inside a run. */
export function checkUnit(
  unit: Unit,
  settings: Settings,
  reach: Reach,
  expected?: readonly string[],
): UnitResult {
  const { role, placement } = unit;
  // ClojureScript's macros run on the JVM, and are checked there.
  if (role.type === "def" && role.macro && placement.environment.platform === "cljs")
    return { drafts: [] };
  const isThorough = settings.effort === "deep" || settings.samples !== undefined;
  const tally = new Tally(placement.top, isThorough ? undefined : expected);
  const remarks = unit.remarks
    .filter((remark) => !isExcludedByKondo(placement, remark))
    .map((remark) => withPremises(draftOfRemark(remark), premisesOfMissingName(placement, remark)));
  const outline = new Outline(unit.node, placement.top);
  const result = checkCode(unit, outline, settings, reach, tally);
  if (tally.isMixed) return checkUnit(unit, settings, reach);
  const found = [...remarks, ...checkRegistration(unit), ...result.drafts];
  const drafts = found.map((draft) =>
    withPremises(draft, [
      ...premisesOfTestCode(placement, outline, draft),
      ...(draft.fromRuns && unit.isReplaced ? [IS_IN_FORCE] : []),
    ]),
  );
  return {
    ...result,
    tally: tally.texts,
    agrees: tally.agrees,
    drafts: run.limit === undefined ? drafts : namingLimit(unit, drafts, run.limit),
  };
}
