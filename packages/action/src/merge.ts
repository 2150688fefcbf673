import { counted, countSeverities, describeCounts, html, mergeShardFiles } from "@gra/cli";
import { UsageError } from "@gra/core";
import { severitiesOf } from "@gra/sarif";
import { globSync } from "tinyglobby";
import { renderAnnotations } from "./annotations.ts";
import type { Inputs } from "./inputs.ts";
import type { Outcome } from "./outcome.ts";
import { summaryText } from "./summary.ts";

/** Where only one artifact matches, actions/download-artifact makes no folder for it. */
function shardFiles(patterns: string[]): string[] {
  const found = globSync(patterns, { absolute: true });
  const flat = patterns.map((pattern) => pattern.replace(/[^/]*\*[^/]*\/(?=[^/]+$)/, ""));
  return found.length > 0 ? found : globSync(flat, { absolute: true });
}

export function merge(patterns: string[], { failOn }: Inputs): Outcome {
  const files = shardFiles(patterns).sort();
  if (files.length === 0) throw new UsageError(`merge matches no file: ${patterns.join(" ")}`);
  const sarif = mergeShardFiles(files);
  const severities = severitiesOf(sarif);
  const counts = describeCounts(countSeverities(severities.map((severity) => ({ severity }))));
  const title = `${counts} in ${counted(files.length, "shard")}`;
  const pointer = html`<p>The summary of each shard lists its problems and its coverage.</p>`;
  return {
    sarif,
    severities,
    threshold: failOn ?? "error",
    remarks: [],
    render: (remarks) => ({
      log: `${title}.\n${renderAnnotations([], remarks)}`,
      summary: summaryText(title, remarks, [pointer]),
    }),
  };
}
