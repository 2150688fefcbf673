import { compileTop } from "../../eval/compile.ts";
import { Outline } from "../../execute/outline.ts";
import type { Settings } from "../../execute/settings.ts";
import type { Node } from "../../expand/tree.ts";
import { exploreContracted } from "../../explore/contracted.ts";
import { explorePlain } from "../../explore/plain.ts";
import { exampleCalls } from "../../project/example-calls.ts";
import type { Unit } from "../../project/unit.ts";
import { contractsOf, settingOf } from "../unit.ts";

/** Runs `node` on the samples that a check of the unit would draw, and reports nothing. */
export function rehearse(unit: Unit, node: Node, settings: Settings): void {
  const { module, top } = unit.placement;
  const brief: Settings = { ...settings, effort: "normal", samples: undefined };
  const setting = settingOf(unit, new Outline(node, top), brief);
  const contracts = contractsOf(unit);
  if (contracts.length === 0) {
    explorePlain(setting, node);
    return;
  }
  const examples = exampleCalls(module.project, setting.name ?? "");
  exploreContracted({ ...setting, examples }, compileTop(node)(), contracts);
}
