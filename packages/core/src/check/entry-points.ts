import { contractModels } from "../contracts/index.ts";
import type { EntryPoint } from "../contracts/model.ts";
import { withPremises } from "../evidence/finding.ts";
import { BodyIndex } from "../execute/body-index.ts";
import type { Settings } from "../execute/settings.ts";
import type { Module } from "../project/module.ts";
import type { Unit } from "../project/unit.ts";
import { notCheckedRule } from "../rules/not-checked.ts";
import { witnessText } from "../samples/witness.ts";
import type { Value } from "../values/value.ts";
import { searchContracted, unreachedEdges } from "./contracted.ts";
import { targetOf } from "./target.ts";
import { functionResultOf, type UnitResult } from "./unit-result.ts";

const FINDERS = contractModels.flatMap(({ entryPoints }) => entryPoints ?? []);

function checkEntryPoint(
  module: Module,
  unit: Unit,
  entry: EntryPoint,
  settings: Settings,
): UnitResult {
  const { name, span, fn, wrapper = fn, contract, callee, argumentsOf, witness } = entry;
  const witnessOf =
    witness &&
    ((sample: readonly Value[]) => {
      const value = witness(sample);
      return (value !== undefined && witnessText(value)) || null;
    });
  const { node } = fn.template;
  const bodyIndex = new BodyIndex(node, node.span);
  const target = {
    ...targetOf(module, unit, bodyIndex, settings),
    name: callee ?? name,
    span,
    witnessOf,
  };
  const { findings, ...found } = searchContracted(target, wrapper, [contract], argumentsOf);
  const unreached = unreachedEdges(bodyIndex, found);
  const searched = { ...found, name, span, contracts: [contract], unreached };
  const gaps = notCheckedRule.inspect?.({ module, unit, bodyIndex, searched }) ?? [];
  const faults = findings.map((finding) => {
    const message = callee ? finding.message : `In \`${name}\`: ${finding.message}`;
    return withPremises({ ...finding, message }, entry.premisesOf?.(finding.rule) ?? []);
  });
  return {
    findings: [...faults, ...gaps.map((gap) => ({ ...gap, rule: notCheckedRule.name }))],
    functions: [functionResultOf(unit, bodyIndex, searched)],
  };
}

/** Checks the functions in a unit that have a contract and no var. */
export function checkEntryPoints(
  module: Module,
  unit: Unit,
  { nodes, isTest }: BodyIndex,
  settings: Settings,
): UnitResult[] {
  // A route or a function that a test makes is meant for that test's own calls.
  if (isTest) return [];
  const { role, placement, node } = unit;
  const registration = role.type === "registration" ? role.registration : undefined;
  const form = { top: placement.top, node, nodes, registration, value: () => unit.value() };
  return FINDERS.flatMap((find) => find(form)).map((entry) =>
    checkEntryPoint(module, unit, entry, settings),
  );
}
