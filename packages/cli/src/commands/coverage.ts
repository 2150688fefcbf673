import { checkProject } from "@gra/core";
import { defineCommand } from "../command.ts";
import { coverageOf } from "../coverage/summary.ts";
import { renderText } from "../coverage/text.ts";
import { checkOptions, colorFlag, engineFlags, outputFlag } from "../engine-flags.ts";
import { EXIT, log } from "../faults.ts";
import { choice } from "../flags.ts";
import { jsonText } from "../formats/json.ts";
import { printOutput } from "../output.ts";
import { colorsFor } from "../terminal/colors.ts";
import { withProgress } from "../terminal/progress.ts";

export const command = defineCommand({
  summary: "List the branches that gra reached, and what kept it from the rest",
  operands: "[paths..]",
  flags: {
    format: choice(["text", "json", "html"], "The report's format (default: text)"),
    output: outputFlag,
    color: colorFlag,
    ...engineFlags,
  },
  examples: [
    ["gra coverage", "See how much was checked"],
    ["gra coverage --format html -o coverage.html", "Browse the source and its problems"],
  ],
  async run(values, paths) {
    const report = await withProgress((onProgress) =>
      checkProject({ ...checkOptions(values, paths), onProgress }),
    );
    const coverage = coverageOf(report);
    const render = {
      text: () =>
        renderText(coverage, colorsFor(values.output, values.color), report.plainFunctions),
      json: () => jsonText({ version: 1, ...coverage }),
      html: async () => (await import("../coverage/page.ts")).renderPage(report, coverage),
    }[values.format ?? "text"];
    await printOutput(await render(), values.output);
    if (!report.incomplete) return EXIT.clean;
    log("gra: the check is incomplete. gra check --notes says where and why.");
    return EXIT.failed;
  },
});
