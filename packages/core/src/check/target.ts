import { excerpt } from "../base/source.ts";
import type { Contract } from "../contracts/contract.ts";
import { contractModels } from "../contracts/index.ts";
import { TracedFn } from "../contracts/traced-fn.ts";
import type { BodyIndex } from "../execute/body-index.ts";
import { CoverageSignature } from "../execute/coverage-signature.ts";
import type { Settings } from "../execute/settings.ts";
import type { Target } from "../execute/subject.ts";
import { hasStrictUse } from "../project/example-calls.ts";
import type { Module } from "../project/module.ts";
import type { Unit } from "../project/unit.ts";
import { definitions } from "../rules/index.ts";
import { Sampler } from "../samples/sampler.ts";
import { newSolver } from "../search/solver.ts";
import { hashString } from "../values/hash.ts";
import { Kind } from "../values/kind.ts";
import { isUnknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";
import { kindOf } from "../values/value.ts";

const LITERAL_KINDS = Kind.number | Kind.string | Kind.keyword | Kind.char | Kind.symbol;

const WRAPPERS = new Set(contractModels.flatMap(({ wrappers = [] }) => wrappers));

/** A unit as something to run, with a sampler that has its own seed and knows its literals. */
export function targetOf(
  module: Module,
  unit: Unit,
  bodyIndex: BodyIndex,
  settings: Settings,
  signature = new CoverageSignature(unit.placement.top),
): Target {
  const { project } = module;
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
    isPrivate: module.varOf(unit)?.isPrivate === true,
    span: role.type === "def" ? role.symbol : placement.top,
    bodyIndex,
    examples: [],
    isScript: !bodyIndex.nodes.some(({ node }) => node.op === "fn" && bodyIndex.owns(node.span)),
    settings,
    signature,
    detectors: definitions.filter(({ on, atCall, claim }) => on ?? atCall ?? claim),
    sampler: new Sampler({ seed, strict: settings.strict, literals, newSolver }),
    isOwnFile: (path) => project.files.isOwn(path),
    hasStrictUse: () => name !== null && hasStrictUse(project, name),
  };
}

/** The contracts that samples can be drawn from, for the function that a unit defines. */
export function contractsOf(module: Module, unit: Unit): Contract[] {
  if (unit.role.type !== "def") return [];
  const registered = module.varOf(unit)?.contracts(unit) ?? [];
  // `(def f (>fn …))` carries its contract in its value.
  const callee = unit.node.op === "call" ? unit.node.callee : undefined;
  const isWrapped =
    callee?.op === "const" || (callee?.op === "var" && WRAPPERS.has(callee.variable.name));
  const value = isWrapped ? unit.value() : null;
  const all = value instanceof TracedFn ? [...registered, ...value.contracts] : registered;
  return all.filter(({ clauses }) => clauses.some((clause) => !clause.guardOnly));
}
