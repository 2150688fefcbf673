import type { Premise } from "../base/premises.ts";
import type { Finding } from "../evidence/finding.ts";
import type { BodyIndex } from "../execute/body-index.ts";
import { suggests } from "../library/name-guesses.ts";
import type { Module } from "../project/module.ts";
import type { Placement } from "../project/unit.ts";
import { ruleNamed } from "../rules/index.ts";

// Either a suite is instrumented, and reports a broken contract itself, or its tests step outside
// the contract on purpose.

const IN_A_TEST: Premise = {
  kind: "is-meant-to-hold",
  text: "the test does not step outside the contract on purpose",
};

function isTestFile({ project, source: { path } }: Module, namespace: string): boolean {
  const parts = namespace.split(".");
  // The folders that the namespace itself names say nothing: `src/acme/test/runner.clj`.
  const folders = path.split("/").slice(0, -parts.length);
  const lastWord = parts.at(-1)?.split("-").slice(1).at(-1) ?? "";
  return (
    project.sources.isTest(path) || [...folders, lastWord].some((name) => suggests(name, "tests"))
  );
}

export function premisesOfTestFile(module: Module, namespace: string, rule: string): Premise[] {
  return ruleNamed(rule).isAboutContracts && isTestFile(module, namespace) ? [IN_A_TEST] : [];
}

/** Test code is a file of tests, or a form with assertions wherever it stands. */
export function premisesOfTestCode(
  { module, environment }: Placement,
  bodyIndex: BodyIndex,
  { rule }: Finding,
): Premise[] {
  const isTest = () => bodyIndex.isTest || isTestFile(module, environment.name);
  return ruleNamed(rule).isAboutContracts && isTest() ? [IN_A_TEST] : [];
}
