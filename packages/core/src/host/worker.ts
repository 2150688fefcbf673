import { workerData } from "piscina";
import { PLATFORMS, platformsOf } from "../project/platforms.ts";
import type { Summary } from "../project/sources.ts";
import { summaryKey } from "./cache/ledger.ts";
import { Engine } from "./engine.ts";
import { type Brief, contentsOf, type Outcome, type Task } from "./pool/shared.ts";

const { setup, contents, locations }: Brief = workerData;

/** Filled by the first task that checks, and the same for all of them. */
let provided: Map<string, Summary["provides"]> | undefined;

const engine = new Engine(setup, contentsOf(contents), locations, {
  get(path, platform) {
    const provides = provided?.get(summaryKey(path, platform));
    // The records of summaries stay with the main thread, which alone decides what still holds.
    return provides && { provides, record: { files: [path], answers: [] } };
  },
  set() {},
});

function summarize(path: string): Outcome["summaries"] {
  const platforms = platformsOf(path, PLATFORMS);
  return platforms.map((platform) => [path, platform, engine.summary(path, platform)]);
}

export default function perform(task: Task): Outcome {
  if (task.type === "summarize") {
    return {
      summaries: task.files.flatMap(summarize),
      results: [],
      findings: engine.takeFindings(),
    };
  }
  provided ??= new Map(JSON.parse(Buffer.from(task.provided).toString()));
  const results = task.files.map((path) => [path, engine.check(path)] as const);
  return { summaries: [], results, findings: engine.takeFindings() };
}
