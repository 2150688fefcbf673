import { setOutput, summary } from "@actions/core";
import {
  counted,
  countSeverities,
  describeFault,
  EXIT,
  printOutput,
  reaches,
  repositoryRoot,
  workflowCommand,
  writeWhole,
} from "@gra/cli";
import { isComplete, limitForGitHub } from "@gra/sarif";
import { check } from "./check.ts";
import { enterWorkingDirectory, type Inputs, readInputs } from "./inputs.ts";
import { merge } from "./merge.ts";
import type { Outcome } from "./outcome.ts";
import { trustWorkspace } from "./trust.ts";

function setOutputs({ severities, sarif }: Outcome, inputs: Inputs): void {
  const counts = countSeverities(severities.map((severity) => ({ severity })));
  const outputs = {
    errors: counts.error,
    warnings: counts.warning,
    notes: counts.note,
    "sarif-file": inputs.sarifFile,
    // The rest are for the upload step. The alerts of what was not checked would close as fixed.
    upload: inputs.upload && isComplete(sarif),
    category: inputs.category,
    "checkout-path": repositoryRoot(),
  };
  for (const [name, value] of Object.entries(outputs)) setOutput(name, value);
}

async function publish(outcome: Outcome, inputs: Inputs): Promise<void> {
  const remarks = [...outcome.remarks];
  // A shard is never uploaded, and the merge needs all of it.
  const { log: sarif, dropped } = inputs.shard
    ? { log: outcome.sarif, dropped: 0 }
    : limitForGitHub(outcome.sarif);
  if (dropped > 0) {
    const text = `To fit GitHub's limits, the SARIF leaves out the least severe ${counted(dropped, "result")}.`;
    remarks.push({ level: "warning", text });
  }
  if (!isComplete(sarif)) {
    remarks.push({ level: "error", text: "The check is incomplete. A not-checked note says why." });
  }
  await writeWhole(inputs.sarifFile, `${JSON.stringify(sarif)}\n`);
  const rendered = outcome.render(remarks);
  await printOutput(rendered.log);
  if (process.env.GITHUB_STEP_SUMMARY) await summary.addRaw(rendered.summary).write();
  if (process.env.GITHUB_OUTPUT) setOutputs(outcome, inputs);
}

async function main(): Promise<number> {
  enterWorkingDirectory();
  trustWorkspace();
  const inputs = readInputs();
  const outcome = inputs.merge ? merge(inputs.merge, inputs) : await check(inputs);
  await publish(outcome, inputs);
  if (!isComplete(outcome.sarif)) return EXIT.failed;
  const failing = outcome.severities.some((severity) => reaches(severity, outcome.threshold));
  return failing ? EXIT.problems : EXIT.clean;
}

function fail(error: unknown): void {
  const command = workflowCommand("error", describeFault(error), { title: "gra" });
  process.stdout.write(command, () => process.exit(EXIT.failed));
}

// Should the event loop run dry before the check has answered, that must not look like success.
process.exitCode = EXIT.failed;
process.on("uncaughtException", fail);

main().then((status) => {
  process.exitCode = status;
}, fail);
