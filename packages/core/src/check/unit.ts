import type { Premise } from "../base/premises.ts";
import type { FunctionCoverage, FunctionResult } from "../base/problem.ts";
import { rangeOf } from "../base/range.ts";
import { excerpt } from "../base/source.ts";
import { Contract } from "../contracts/contract.ts";
import { TracedFn } from "../contracts/traced-fn.ts";
import { type Finding, withPremises } from "../evidence/finding.ts";
import { literalFaults } from "../evidence/written-calls.ts";
import { BodyIndex } from "../execute/body-index.ts";
import { CoverageSignature } from "../execute/coverage-signature.ts";
import type { WeighedFault } from "../execute/fault.ts";
import type { Settings } from "../execute/settings.ts";
import type { Target } from "../execute/subject.ts";
import type { Diagnostic } from "../expand/macro.ts";
import { exampleCalls } from "../project/example-calls.ts";
import type { Unit } from "../project/unit.ts";
import { misfits } from "../rules/invalid-spec.ts";
import { notCheckedMessage, standingOf } from "../rules/not-checked.ts";
import { unknownSpecs } from "../rules/unknown-spec.ts";
import { unreachableBranch } from "../rules/unreachable-branch/index.ts";
import { premisesOfMissingName } from "../rules/unresolved-symbol.ts";
import { unspeccedKeys } from "../rules/unspecced-key.ts";
import { draftOf } from "../rules/wording.ts";
import { Sampler } from "../samples/sampler.ts";
import { newSolver } from "../search/solver.ts";
import { specOf } from "../specs/coerce.ts";
import type { Spec } from "../specs/spec.ts";
import { hashString } from "../values/hash.ts";
import { Kind } from "../values/kind.ts";
import { attempt, run } from "../values/run.ts";
import { isUnknown } from "../values/unknown.ts";
import { kindOf, type Value } from "../values/value.ts";
import { searchContracted } from "./contracted.ts";
import { abandoned, namingLimit, withoutContract } from "./cut-short.ts";
import { isExcludedByKondo } from "./kondo-exclusions.ts";
import { type Reach, runPlain } from "./plain.ts";
import { premisesOfTestCode } from "./test-code.ts";

export interface UnitResult {
  readonly findings: Finding[];
  /** True where gra itself failed. */
  readonly crashed?: boolean;
  readonly function?: { result: FunctionResult; coverage: FunctionCoverage };
  /** What its runs showed, for its check on the other platform. */
  readonly signature?: readonly string[];
  /** Its runs showed what was expected. The faults that they found are then not among the findings. */
  readonly agrees?: boolean;
}

const LITERAL_KINDS = Kind.number | Kind.string | Kind.keyword | Kind.char | Kind.symbol;

const IS_IN_FORCE: Premise = {
  kind: "is-meant-to-hold",
  text: "this definition is used, though a later one replaces it",
};

export function findingOfRemark({ replacement, missing: _, ...remark }: Diagnostic): Finding {
  if (replacement === undefined) return remark;
  return {
    ...remark,
    fixes: [{ span: remark.span, title: `Change to ${replacement}`, text: replacement }],
  };
}

export function targetOf(
  unit: Unit,
  bodyIndex: BodyIndex,
  settings: Settings,
  signature = new CoverageSignature(unit.placement.top),
): Target {
  const { role, placement } = unit;
  const name = role.type === "def" ? role.name : null;
  const literals: Value[] = [];
  for (const { node } of bodyIndex.nodes) {
    if (node.op === "const" && !isUnknown(node.value) && kindOf(node.value) & LITERAL_KINDS)
      literals.push(node.value);
  }
  const seed =
    (hashString(name ?? excerpt(placement.top)) ^ Math.imul(settings.seed, 0x9e3779b1)) >>> 1;
  return {
    name,
    span: role.type === "def" ? role.symbol : placement.top,
    bodyIndex,
    examples: [],
    isScript: !bodyIndex.nodes.some(({ node }) => node.op === "fn" && bodyIndex.owns(node.span)),
    settings,
    signature,
    sampler: new Sampler({ seed, strict: settings.strict, literals, newSolver }),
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
  const all = value instanceof TracedFn ? [...registered, ...value.contracts] : registered;
  return all.filter(({ clauses }) => clauses.some((clause) => !clause.guardOnly));
}

function specsIn(value: Value): Spec[] {
  if (!(value instanceof Contract)) return [];
  return value.clauses.flatMap(({ args, ret }) => [args, ret]).filter((spec) => spec !== undefined);
}

function checkRegistration(unit: Unit): Finding[] {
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
function withLiteralFaults(bodyIndex: BodyIndex, found: WeighedFault[]): Finding[] {
  const literal = literalFaults(bodyIndex);
  const isSame = (a: WeighedFault, b: WeighedFault) =>
    a.fault.site === b.fault.site && a.fault.detail.rule === b.fault.detail.rule;
  const shown = (one: WeighedFault) =>
    found.find((other) => isSame(one, other) && other.premises.length === 0);
  return [
    ...literal.map((one) => draftOf({ ...one, witness: shown(one)?.witness ?? null })),
    ...found
      .filter((one) => !literal.some((other) => isSame(one, other)))
      .map((one) => ({ ...draftOf(one), fromRuns: true })),
  ];
}

function checkFunction(unit: Unit, target: Target, contracts: Contract[]): UnitResult {
  const { project, source } = unit.placement.module;
  const { bodyIndex, span } = target;
  const name = target.name ?? "";
  const examples = exampleCalls(project, name);
  const searched = searchContracted({ ...target, examples }, unit.value(), contracts);
  const { coverage, dead, findings: found } = searched;
  const deadEdges = new Set(dead.map(({ edge }) => edge));
  const unreached = bodyIndex.edges.filter(
    (edge) => !coverage.edges.has(edge) && !deadEdges.has(edge),
  );
  const standing = standingOf(searched, unreached);
  const { status, reason } = standing;
  const findings = [
    ...withLiteralFaults(bodyIndex, found),
    ...dead.flatMap(unreachableBranch),
    ...unspeccedKeys(project, bodyIndex),
    ...(unit.node.op === "fn" ? misfits(unit.node, contracts, span) : []),
  ];
  if (status !== "checked")
    findings.push({
      rule: "not-checked",
      premises: [],
      span,
      message: notCheckedMessage(name, standing),
      namesLimit: standing.namesLimit,
    });
  const file = source.path;
  const counts = {
    branches: bodyIndex.edges.length,
    reached: coverage.edges.size,
    samples: coverage.runs,
  };
  const result = {
    name,
    file,
    line: source.locate(span.start).line,
    status,
    ...counts,
    ...(reason ? { reason } : {}),
  };
  const branches = bodyIndex.edges.map((edge) => ({
    ...rangeOf(edge.condition),
    condition: excerpt(edge.condition),
    branch: edge.name,
    state: coverage.edges.has(edge)
      ? ("reached" as const)
      : deadEdges.has(edge)
        ? ("dead" as const)
        : ("unreached" as const),
  }));
  const blockers = status === "checked" ? [] : coverage.blockers(unreached.length > 0);
  return { findings, function: { result, coverage: { name, file, branches, blockers } } };
}

function checkCode(
  unit: Unit,
  bodyIndex: BodyIndex,
  settings: Settings,
  reach: Reach,
  signature: CoverageSignature,
): UnitResult {
  const { role, placement, node } = unit;
  if (role.type === "registration" && role.registration.table === "contract")
    return { findings: [] };
  const contracts = role.type === "def" && !role.macro ? contractsOf(unit) : [];
  if (contracts.length > 0) {
    try {
      return checkFunction(unit, targetOf(unit, bodyIndex, settings, signature), contracts);
    } catch (caught) {
      return abandoned(unit, caught, true);
    }
  }
  const skipped = withoutContract(unit);
  if (skipped) return skipped;
  const mayRun = role.type !== "form" || !placement.conditional;
  const found =
    mayRun && reach.hasContract(node)
      ? runPlain(targetOf(unit, bodyIndex, settings, signature), node)
      : [];
  return { findings: withLiteralFaults(bodyIndex, found) };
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
    return { findings: [] };
  const isThorough = settings.effort === "deep" || settings.samples !== undefined;
  const signature = new CoverageSignature(placement.top, isThorough ? undefined : expected);
  const remarks = unit.remarks
    .filter((remark) => !isExcludedByKondo(placement, remark))
    .map((remark) =>
      withPremises(findingOfRemark(remark), premisesOfMissingName(placement, remark)),
    );
  const bodyIndex = new BodyIndex(unit.node, placement.top);
  const result = checkCode(unit, bodyIndex, settings, reach, signature);
  if (signature.isMixed) return checkUnit(unit, settings, reach);
  const found = [...remarks, ...checkRegistration(unit), ...result.findings];
  const findings = found.map((finding) =>
    withPremises(finding, [
      ...premisesOfTestCode(placement, bodyIndex, finding),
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
