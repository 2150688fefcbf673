import { setImmediate } from "node:timers/promises";
import type { FileResult } from "../rules/problem.ts";
import type { Ledger } from "./cache/ledger.ts";
import type { Checked, Engine } from "./engine.ts";
import type { CheckOptions } from "./options.ts";
import { workerCount } from "./pool/size.ts";
import { hashOf, type Project, sizeOf } from "./project.ts";

/** One look at a project as it stands. It takes what it can from the ledger, and adds the rest. */
export class Pass {
  private started: Engine | undefined;

  constructor(
    readonly project: Project,
    readonly ledger: Ledger,
  ) {
    ledger.advance(
      new Map([...project.contents].map(([path, content]) => [path, hashOf(content)])),
    );
  }

  /** The checker for this thread, which is loaded on first use. */
  async engine(): Promise<Engine> {
    if (this.started) return this.started;
    const { Engine } = await import("./engine.ts");
    const { project, ledger } = this;
    const engine = new Engine(project.setup, project.contents, [...ledger.locations], ledger);
    // The answers in the records of results are made from the summaries, so these come first.
    ledger.confirm(ledger.summaries, ledger.summaries.keys(), (record) =>
      engine.agreesWith(record),
    );
    this.started = engine;
    return engine;
  }

  /** The result of each of the files, and of any other file that gra failed on. */
  async results(files: readonly string[], options: CheckOptions): Promise<Map<string, FileResult>> {
    const { ledger } = this;
    try {
      await this.confirm(files);
      const results = new Map<string, FileResult>();
      const pending = files.filter((file) => {
        const result = ledger.result(file);
        if (result) results.set(file, result);
        return !result;
      });
      const wanted = new Set(pending);
      let done = 0;
      await this.check(pending, options, (file, checked) => {
        results.set(file, checked.result);
        ledger.addResult(file, checked);
        if (wanted.has(file)) options.onProgress?.(++done, pending.length);
      });
      return results;
    } finally {
      this.settle();
    }
  }

  /** Call it after using the engine: the ledger's new entries rest on what it found on disk. */
  settle(): void {
    if (this.started) this.ledger.addFindings(this.started.takeFindings());
  }

  private async confirm(files: readonly string[]): Promise<void> {
    const { ledger } = this;
    const hasWork = files.some((file) => !ledger.result(file));
    const doubted = [
      ...files.map((file) => ledger.results.get(file)),
      ...ledger.summaries.values(),
    ];
    if (!hasWork || doubted.every((entry) => entry?.confirmed !== false)) return;
    const engine = await this.engine();
    ledger.confirm(ledger.results, files, (record) => engine.agreesWith(record));
  }

  private async check(
    files: readonly string[],
    { workers, signal }: CheckOptions,
    report: (file: string, checked: Checked) => void,
  ): Promise<void> {
    const { project, ledger } = this;
    const sizes = files.map((file) => sizeOf(project.contents.get(file)));
    const count = workerCount(sizes, workers);
    if (count > 1) {
      const { Pool } = await import("./pool/pool.ts");
      return new Pool(project, ledger, count, signal).check(files, report);
    }
    for (const file of files) {
      const engine = await this.engine();
      // Lets signals and messages in.
      await setImmediate();
      signal?.throwIfAborted();
      report(file, engine.check(file));
    }
  }
}
