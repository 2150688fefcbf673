import { searchContracted } from "../check/contracted.ts";
import { runPlain } from "../check/plain.ts";
import { contractsOf, targetOf } from "../check/target.ts";
import { compileTop } from "../eval/compile.ts";
import { BodyIndex } from "../execute/body-index.ts";
import type { Settings } from "../execute/settings.ts";
import type { Node } from "../expand/tree.ts";
import { exampleCalls } from "../project/example-calls.ts";
import type { Module } from "../project/module.ts";
import type { Unit } from "../project/unit.ts";

/** Runs `node` on the samples that a check of the unit would draw, and reports nothing. */
export function dryRun(module: Module, unit: Unit, node: Node, settings: Settings): void {
  const brief: Settings = { ...settings, effort: "normal", samples: undefined };
  const target = targetOf(module, unit, new BodyIndex(node, unit.placement.top), brief);
  const contracts = contractsOf(module, unit);
  if (contracts.length === 0) {
    runPlain(target, node);
    return;
  }
  const examples = exampleCalls(module.project, target.name ?? "");
  searchContracted({ ...target, examples }, compileTop(node)(), contracts);
}
