import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import multitool from "@microsoft/sarif-multitool";
import { expect, test } from "vitest";
import { gra, run } from "../testing/gra.ts";
import { exampleProject, namespace, write } from "../testing/projects.ts";

/** A warning that the tool names no home page, which gra does not have. */
const NO_HOME_PAGE = "SARIF2005 runs[0].tool.driver,gra";
/** SARIF2006 asks that every address answers, which needs the network. */
const POLICY = `<?xml version="1.0" encoding="utf-8"?>
<Properties>
  <Properties Key="SARIF2006.UrisShouldBeReachable.Options">
    <Property Key="RuleEnabled" Value="Disabled" Type="Driver.RuleEnabledState" />
  </Properties>
</Properties>`;

/** The rules of SARIF and of GitHub that a file breaks. */
function complaints(cwd, file) {
  // The package's own install script does this, but npm may be set not to run it.
  chmodSync(multitool, 0o755);
  write(cwd, { "policy.xml": POLICY });
  const args = ["validate", file, "--rule-kind", "Sarif;Gh", "--config", "policy.xml"];
  const env = { ...process.env, DOTNET_SYSTEM_GLOBALIZATION_INVARIANT: "1" };
  run(multitool, [...args, "--output", "verdict.sarif", "--log", "ForceOverwrite"], { cwd, env });
  const [verdict] = JSON.parse(readFileSync(join(cwd, "verdict.sarif"), "utf8")).runs;
  expect(verdict.invocations[0].executionSuccessful).toBe(true);
  return (verdict.results ?? []).map(({ ruleId, message }) => `${ruleId} ${message.arguments}`);
}

test("Microsoft's validator accepts a scan, a shard and a merge, and refuses a broken log", () => {
  const cwd = exampleProject();
  write(cwd, {
    "src/naïve #1.clj": namespace("odd", '(>defn f [] [=> int?] {0 "{1} [a](1)"})', "(g", ""),
  });
  gra(cwd, "check", "--sarif", "--notes", "-o", "whole.sarif");
  for (const index of [1, 2])
    gra(cwd, "check", "--sarif", "--shard", `${index}/2`, "-o", `${index}.sarif`);
  gra(cwd, "merge", "1.sarif", "2.sarif", "-o", "merged.sarif");
  for (const file of ["whole.sarif", "1.sarif", "merged.sarif"])
    expect(complaints(cwd, file)).toEqual([NO_HOME_PAGE]);

  const log = JSON.parse(readFileSync(join(cwd, "whole.sarif"), "utf8"));
  delete log.runs[0].results[0].locations;
  write(cwd, { "broken.sarif": JSON.stringify(log) });
  expect(complaints(cwd, "broken.sarif").join()).toContain("GH1017");
});
