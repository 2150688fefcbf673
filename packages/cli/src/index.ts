// What the GitHub Action shares with the command line.

export { byCause, type Group, otherPlaces } from "./causes.ts";
export { coverageOf, describeTally } from "./coverage/summary.ts";
export { classpathOf, EFFORTS } from "./engine-flags.ts";
export { describeFault, EXIT } from "./faults.ts";
export { oneOf } from "./flags.ts";
export { annotation, workflowCommand } from "./formats/github.ts";
export { sarifOf } from "./formats/sarif.ts";
export { render as renderText } from "./formats/text.ts";
export { runGit, tryGit } from "./git.ts";
export { html, Markup } from "./html.ts";
export { printOutput, writeWhole } from "./output.ts";
export { repositoryPaths, repositoryRoot } from "./repository.ts";
export { describeStale, parseShard, pruneAdvice, type Scan, scan } from "./scan.ts";
export {
  mostSevereFirst,
  reaches,
  shownProblems,
  THRESHOLDS,
  type Threshold,
  thresholdOf,
} from "./severity.ts";
export { mergeShardFiles } from "./shard-files.ts";
export { colorsFor } from "./terminal/colors.ts";
export { columnsFor } from "./terminal/wrap.ts";
export {
  counted,
  countSeverities,
  describeCounts,
  describeFunctions,
  evidence,
  headlineOf,
} from "./wording.ts";
