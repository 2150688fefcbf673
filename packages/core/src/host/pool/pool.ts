import { Piscina } from "piscina";
import { PLATFORMS, platformsOf } from "../../project/platforms.ts";
import type { Summary } from "../../project/sources.ts";
import { type Ledger, summaryKey } from "../cache/ledger.ts";
import type { Checked } from "../engine.ts";
import { lostFile } from "../file-problem.ts";
import { type Project, sizeOf } from "../project.ts";
import { type Brief, type Outcome, shareBytes, shareContents, type Task } from "./shared.ts";
import { WORKER } from "./size.ts";

/** Neighbouring files require the same namespaces, so a task takes a run of them. */
const MAX_TASK_BYTES = 400_000;
/** With fewer, the last task would leave the other workers idle for long. */
const TASKS_FOR_A_WORKER = 8;

const RESOURCE_LIMITS = {
  maxOldGenerationSizeMb: 1024,
  // Node keeps 192 KiB of this for itself, which leaves what the main thread has.
  stackSizeMb: (984 + 192) / 1024,
};

interface Batch {
  readonly files: string[];
  bytes: number;
}

/** Runs of files of about the same size, the largest first. */
function batches(files: readonly string[], { contents }: Project, workers: number): string[][] {
  const total = files.reduce((sum, file) => sum + sizeOf(contents.get(file)), 0);
  const most = Math.min(MAX_TASK_BYTES, total / (workers * TASKS_FOR_A_WORKER));
  const all: Batch[] = [];
  for (const file of files) {
    const bytes = sizeOf(contents.get(file));
    const last = all.at(-1);
    if (last && last.bytes + bytes <= most) {
      last.files.push(file);
      last.bytes += bytes;
    } else all.push({ files: [file], bytes });
  }
  const rank = (batch: Batch) => Math.max(batch.bytes, most);
  return all.sort((a, b) => rank(b) - rank(a)).map((batch) => batch.files);
}

/** Checks files on worker threads. */
export class Pool {
  private readonly threads: Piscina<Task, Outcome>;

  constructor(
    private readonly project: Project,
    private readonly ledger: Ledger,
    private readonly workers: number,
    private readonly signal: AbortSignal | undefined,
  ) {
    const { setup, contents } = project;
    const locations = [...ledger.locations];
    const workerData: Brief = { setup, contents: shareContents(contents), locations };
    this.threads = new Piscina({
      filename: WORKER.href,
      minThreads: workers,
      maxThreads: workers,
      resourceLimits: RESOURCE_LIMITS,
      recordTiming: false,
      workerData,
    });
    // A worker that dies between tasks has cost nothing, and is replaced.
    this.threads.on("error", () => {});
  }

  /** When a worker dies, the files of its task are tried one by one, to find the one to blame. */
  private async perform(
    task: Task,
    take: (outcome: Outcome) => void,
    lose: (file: string, error: unknown) => void,
  ): Promise<void> {
    this.signal?.throwIfAborted();
    const outcome = await this.threads.run(task).catch((error: unknown) => ({ error }));
    this.signal?.throwIfAborted();
    if (!("error" in outcome)) {
      this.ledger.addFindings(outcome.findings);
      take(outcome);
    } else if (task.files.length > 1) {
      await Promise.all(
        task.files.map((file) => this.perform({ ...task, files: [file] }, take, lose)),
      );
    } else for (const file of task.files) lose(file, outcome.error);
  }

  /** Summarizes each file once for all workers. Gives the files that no worker survived. */
  private async summarize(): Promise<Map<string, unknown>> {
    const { project, ledger } = this;
    const lost = new Map<string, unknown>();
    const missing = [...project.contents.keys()].filter((file) =>
      platformsOf(file, PLATFORMS).some((platform) => !ledger.get(file, platform)),
    );
    const take = ({ summaries }: Outcome) => {
      for (const summary of summaries) ledger.set(...summary);
    };
    const tasks = batches(missing, project, this.workers).map((files) =>
      this.perform({ type: "summarize", files }, take, (file, error) => lost.set(file, error)),
    );
    await Promise.all(tasks);
    return lost;
  }

  private provided(): SharedArrayBuffer {
    const { project, ledger } = this;
    const rows = [...project.contents.keys()].flatMap((file) =>
      platformsOf(file, PLATFORMS).map((platform): [string, Summary["provides"]] => [
        summaryKey(file, platform),
        ledger.get(file, platform)?.provides ?? [],
      ]),
    );
    return shareBytes([Buffer.from(JSON.stringify(rows))]);
  }

  /** Reports on each of the files, and on any other that was lost. Then the pool is closed. */
  async check(files: readonly string[], report: (file: string, checked: Checked) => void) {
    const close = () => this.threads.destroy();
    const lose = (file: string, error: unknown) =>
      report(file, { result: lostFile(file, error), record: null });
    this.signal?.addEventListener("abort", close);
    try {
      const lost = await this.summarize();
      for (const [file, error] of lost) lose(file, error);
      const provided = this.provided();
      const take = ({ results }: Outcome) => {
        for (const [file, { result, record }] of results) {
          // Once a file is lost, the others are checked without the specs in it.
          report(file, { result, record: lost.size > 0 ? null : record });
        }
      };
      const left = files.filter((file) => !lost.has(file));
      const tasks = batches(left, this.project, this.workers).map((batch) =>
        this.perform({ type: "check", files: batch, provided }, take, lose),
      );
      await Promise.all(tasks);
    } finally {
      this.signal?.removeEventListener("abort", close);
      await close();
    }
  }
}
