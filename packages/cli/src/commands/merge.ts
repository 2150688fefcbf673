import { UsageError } from "@gra/core";
import { isComplete, severitiesOf } from "@gra/sarif";
import { defineCommand } from "../command.ts";
import { outputFlag } from "../engine-flags.ts";
import { EXIT, log } from "../faults.ts";
import { choice } from "../flags.ts";
import { jsonText } from "../formats/json.ts";
import { printOutput } from "../output.ts";
import { reaches, THRESHOLDS } from "../severity.ts";
import { mergeShardFiles } from "../shard-files.ts";

export const command = defineCommand({
  summary: "Join the SARIF files of a sharded scan into one run",
  operands: "<files..>",
  flags: {
    output: outputFlag,
    "fail-on": choice(THRESHOLDS, "The least severity that gives exit status 1 (default: error)"),
  },
  failure: "for a problem that reaches --fail-on",
  examples: [["gra merge 1.sarif 2.sarif", "Join --shard 1/2 and --shard 2/2"]],
  async run(values, files) {
    if (files.length === 0) throw new UsageError("gra merge needs the SARIF file of each shard.");
    const merged = mergeShardFiles(files);
    await printOutput(jsonText(merged), values.output);
    if (!isComplete(merged)) {
      log("gra: the check of a shard was incomplete.");
      return EXIT.failed;
    }
    const threshold = values["fail-on"] ?? "error";
    const failing = severitiesOf(merged).some((severity) => reaches(severity, threshold));
    return failing ? EXIT.problems : EXIT.clean;
  },
});
