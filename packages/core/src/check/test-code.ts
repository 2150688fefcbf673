import type { Premise } from "../base/premises.ts";
import { suggests } from "../library/name-guesses.ts";
import type { Module } from "../project/module.ts";
import { ruleNamed } from "../rules/index.ts";

// A test may break a contract on purpose, as in `(is (thrown? Exception (total nil)))`. If it does
// so by mistake, an instrumented suite reports that itself.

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

/** Test code is a file of tests, or a form that `hasAssertions` wherever it stands. */
export function premisesOfTestFile(
  module: Module,
  namespace: string,
  rule: string,
  hasAssertions = false,
): Premise[] {
  const isTest = () => hasAssertions || isTestFile(module, namespace);
  return ruleNamed(rule).isAboutContracts && isTest() ? [IN_A_TEST] : [];
}
