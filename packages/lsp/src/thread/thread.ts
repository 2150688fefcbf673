import { Worker } from "node:worker_threads";
import type { Settings } from "../settings.ts";
import type { Call, Event, Reply } from "./messages.ts";
import type { Service } from "./service.ts";

/** The build puts every file in one folder. */
export const WORKER_FILE = new URL("./lsp-worker.js", import.meta.url);

/** A thread that keeps dying, as on a project too large for the heap, is not started for ever. */
const MAX_STARTS = 4;

const LIMITS = {
  // Most values die with their sample, so a large young generation saves collections.
  maxYoungGenerationSizeMb: 96,
  // With 2 GiB or more, V8 lets a heap grow to four times what is alive; below that, to twice.
  maxOldGenerationSizeMb: 2000,
  // The stack that `gra check` has, so that deep code meets the same limit here.
  stackSizeMb: (984 + 192) / 1024,
};

interface Pending {
  resolve(value: never): void;
  reject(error: Error): void;
}

/** The thread that checks, as the protocol's thread sees it. */
export class Thread {
  private worker: Worker | undefined;
  private readonly pending = new Map<number, Pending>();
  private calls = 0;
  private starts = 0;

  constructor(
    private readonly settings: Settings,
    private readonly onEvent: (event: Event) => void,
    /** A new thread knows nothing of the folders and buffers. */
    private readonly onRestart: () => void,
  ) {
    this.start();
  }

  ask<M extends keyof Service>(
    method: M,
    ...args: Parameters<Service[M]>
  ): Promise<Awaited<ReturnType<Service[M]>>> {
    const call: Call = { id: ++this.calls, method, args };
    return new Promise((resolve, reject) => {
      if (!this.worker) throw new Error("gra's checker has stopped.");
      this.pending.set(call.id, { resolve, reject });
      this.worker.postMessage(call);
    });
  }

  /** For what has no answer. It fails only if the thread is lost, which is reported anyway. */
  tell<M extends keyof Service>(method: M, ...args: Parameters<Service[M]>): void {
    this.ask(method, ...args).catch(() => {});
  }

  async stop(): Promise<void> {
    const { worker } = this;
    this.worker = undefined;
    await worker?.terminate();
  }

  private start(): void {
    // Whatever the thread prints must stay out of the protocol's stream.
    const worker = new Worker(WORKER_FILE, {
      workerData: this.settings,
      stdout: true,
      resourceLimits: LIMITS,
    });
    worker.stdout.on("data", (text) => process.stderr.write(text));
    this.worker = worker;
    this.starts++;
    worker.on("message", (message: Event | Reply) => this.receive(message));
    worker.on("error", (error) => this.lost(error));
  }

  private receive(message: Event | Reply): void {
    if (message.type !== "result" && message.type !== "failure") {
      if (this.worker) this.onEvent(message);
      return;
    }
    const pending = this.pending.get(message.id);
    this.pending.delete(message.id);
    if (message.type === "failure") pending?.reject(new Error(message.message));
    // The thread answers each call with what that method gives.
    else pending?.resolve(message.value as never);
  }

  private lost(error: Error): void {
    for (const { reject } of this.pending.values()) reject(error);
    this.pending.clear();
    if (!this.worker) return;
    this.worker = undefined;
    const again = this.starts < MAX_STARTS;
    const message = `The checker stopped${again ? ", and starts again" : ""}: ${error.message}`;
    this.onEvent({ type: "complaint", message, detail: error.stack });
    if (!again) return;
    this.start();
    this.onRestart();
  }
}
