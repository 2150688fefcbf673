import { serialize } from "node:v8";
import { Piscina } from "piscina";
import type { Database } from "../../query/database.ts";
import { mergeSnapshot, snapshotOf } from "../../query/snapshot.ts";
import type { FileResult } from "../../rules/problem.ts";
import type { Dependencies } from "../dependencies/dependencies.ts";
import { lostFile } from "../file-problem.ts";
import { type ProjectState, sizeOf } from "../project.ts";
import {
  shareBytes,
  shareContents,
  type Task,
  type TaskResult,
  type WorkerData,
} from "./shared.ts";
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
function batches(
  files: readonly string[],
  { contents }: ProjectState,
  workers: number,
): string[][] {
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

/** What the workers start from, and add to. */
interface Owner {
  readonly project: ProjectState;
  readonly db: Database;
  readonly dependencies: Dependencies;
  isNew(file: string): boolean;
}

type OnResult = (file: string, result: FileResult) => void;

/** Checks files on worker threads. Each has a copy of the database, and sends back what it adds. */
export class Pool {
  private readonly threads: Piscina<Task, TaskResult>;

  constructor(
    private readonly owner: Owner,
    private readonly workers: number,
    private readonly signal: AbortSignal | undefined,
  ) {
    const { setup, contents } = owner.project;
    const { lookups } = owner.dependencies;
    const workerData: WorkerData = { setup, contents: shareContents(contents), lookups };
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
  private async perform(task: Task, report: OnResult): Promise<void> {
    const { db, dependencies } = this.owner;
    this.signal?.throwIfAborted();
    const done = await this.threads.run(task).catch((error: unknown) => ({ error }));
    this.signal?.throwIfAborted();
    if (!("error" in done)) {
      dependencies.learn(done.lookups);
      // Once a file is lost, the others are checked without the specs in it. That is not kept.
      const kept = task.lost.length === 0 ? mergeSnapshot(db, done.written) : [];
      for (const entry of kept) db.written.add(entry);
      for (const [file, result] of done.results) report(file, result);
    } else if (task.files.length > 1) {
      await Promise.all(task.files.map((file) => this.perform({ ...task, files: [file] }, report)));
    } else for (const file of task.files) report(file, lostFile(file, done.error));
  }

  private performAll(
    type: Task["type"],
    files: readonly string[],
    lost: string[],
    report: OnResult,
  ) {
    const { db, project } = this.owner;
    const database = shareBytes([serialize(snapshotOf(db))]);
    const left = files.filter((file) => !lost.includes(file));
    return Promise.all(
      batches(left, project, this.workers).map((batch) =>
        this.perform({ type, files: batch, database, lost }, report),
      ),
    );
  }

  /** Reports on each of the files, and on any other that was lost. Then the pool is closed. */
  async check(files: readonly string[], report: OnResult): Promise<void> {
    const { owner } = this;
    const close = () => this.threads.destroy();
    this.signal?.addEventListener("abort", close);
    try {
      // Every worker needs the whole index, so each file is read for it once, beforehand.
      const unread = [...owner.project.contents.keys()].filter((file) => owner.isNew(file));
      const lost: string[] = [];
      await this.performAll("index", unread, [], (file, result) => {
        lost.push(file);
        report(file, result);
      });
      await this.performAll("check", files, lost, report);
    } finally {
      this.signal?.removeEventListener("abort", close);
      await close();
    }
  }
}
