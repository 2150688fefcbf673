import { setImmediate, setTimeout } from "node:timers/promises";
import { type Problem, type ProblemsOptions, UsageError } from "@gra/core";
import type { Settings } from "../settings.ts";
import { Watcher } from "../watch.ts";
import type { Event } from "./messages.ts";
import { Projects } from "./projects.ts";

// One form's check cannot be interrupted, so other files wait for a pause in the typing.
const PAUSE_BEFORE_OPEN_FILES = 30;
const PAUSE_BEFORE_THE_REST = 200;

/** Decides what is checked when. It runs on the checking thread, and knows nothing of LSP. */
export class Service {
  private readonly projects: Projects;
  /** The version of each open file, the one that was edited last at the end. */
  private readonly open = new Map<string, number>();
  /** Files whose problems are sent even if they are the same as before. */
  private readonly owed = new Set<string>();
  /** Files that a command has asked about. */
  private readonly pinned = new Set<string>();
  private readonly published = new Map<string, string>();
  private round = new AbortController();
  private complaint: string | undefined;

  constructor(
    private readonly settings: Settings,
    private readonly send: (event: Event) => void,
  ) {
    this.projects = new Projects(
      { strict: settings.strict, effort: settings.effort, classpath: settings.classpath },
      new Watcher(
        () => this.refresh(),
        (error) => this.complain(error),
      ),
    );
  }

  setFolders(folders: string[]): void {
    this.projects.folders = folders;
    this.refresh();
  }

  edit(path: string, text: string, version: number): void {
    this.projects.setText(path, text);
    this.open.delete(path);
    this.open.set(path, version);
    this.owed.add(path);
    this.restart();
  }

  close(path: string): void {
    this.projects.setText(path, null);
    this.open.delete(path);
    this.owed.add(path);
    this.restart();
  }

  /** Looks at the disk again. The problems of `paths` are sent whether or not they change. */
  refresh(paths: string[] = []): void {
    for (const path of paths) this.owed.add(path);
    this.projects.refresh();
    this.send({ type: "refreshed" });
    this.restart();
  }

  /** Sends the problems of these files again. */
  resend(paths: string[]): void {
    for (const path of paths) this.owed.add(path);
    this.restart();
  }

  /** Checks a file, or in the project around `path` a namespace or everything. */
  async check(what: "file" | "project" | { namespace: string }, path: string): Promise<Problem[]> {
    this.projects.refresh();
    const namespace = typeof what === "string" ? undefined : what.namespace;
    const files = what === "file" ? [path] : await this.projects.of(path).files(namespace);
    const found: Problem[][] = [];
    for (const file of files) {
      this.pinned.add(file);
      if (what !== "project") this.owed.add(file);
      found.push(await this.publish(file));
    }
    return found.flat();
  }

  async problems(path: string, options?: ProblemsOptions): Promise<Problem[]> {
    return this.shown(await this.projects.of(path).problems(path, options));
  }

  symbols(path: string) {
    return this.projects.of(path).symbols(path);
  }

  describe(path: string, offset: number) {
    return this.projects.of(path).describe(path, offset);
  }

  definitions(path: string, offset: number) {
    return this.projects.of(path).definitions(path, offset);
  }

  rename(path: string, offset: number, name: string) {
    return this.projects.of(path).rename(path, offset, name);
  }

  private restart(): void {
    this.round.abort();
    this.round = new AbortController();
    const { signal } = this.round;
    this.run(signal).catch((error) => signal.aborted || this.complain(error));
  }

  /** The edited file, then the other open ones, then the rest. */
  private async run(signal: AbortSignal): Promise<void> {
    const open = [...this.open.keys()].reverse();
    const isOwed = (path: string) => this.owed.has(path);
    let isSound = await this.publishAll(open.filter(isOwed), signal);
    await setTimeout(PAUSE_BEFORE_OPEN_FILES, undefined, { signal });
    isSound = (await this.publishAll(open, signal)) && isSound;
    await setTimeout(PAUSE_BEFORE_THE_REST, undefined, { signal });
    const wanted = new Set([...open, ...this.pinned]);
    for (const project of this.settings.scope === "project" ? this.projects.own : []) {
      for (const file of await project.files().catch(() => [])) wanted.add(file);
    }
    signal.throwIfAborted();
    this.projects.watchInputs();
    for (const path of new Set([...this.published.keys(), ...this.owed])) {
      if (!wanted.has(path)) this.show(path, []);
    }
    if ((await this.publishAll([...wanted], signal)) && isSound) this.complaint = undefined;
  }

  /** A project that cannot be checked, as with a broken `gra.edn`, does not stop the others. */
  private async publishAll(paths: readonly string[], signal: AbortSignal): Promise<boolean> {
    let isSound = true;
    for (const path of paths) {
      // Lets in the edits that are waiting, and with them perhaps the end of this round.
      await setImmediate(undefined, { signal });
      await this.publish(path, signal).catch((error) => {
        signal.throwIfAborted();
        this.complain(error);
        isSound = false;
      });
    }
    return isSound;
  }

  private async publish(path: string, signal?: AbortSignal): Promise<Problem[]> {
    const isAwaited = this.owed.has(path) && this.open.has(path);
    const onInterim = (soFar: Problem[]) => this.show(path, this.shown(soFar));
    const problems = await this.problems(path, { signal, ...(isAwaited && { onInterim }) });
    signal?.throwIfAborted();
    this.show(path, problems);
    return problems;
  }

  private shown(problems: Problem[]): Problem[] {
    return problems.filter(({ severity }) => this.settings.notes || severity !== "note");
  }

  private show(path: string, problems: Problem[]): void {
    const text = JSON.stringify(problems);
    if (!this.owed.delete(path) && text === (this.published.get(path) ?? "[]")) return;
    if (problems.length > 0) this.published.set(path, text);
    else this.published.delete(path);
    this.send({ type: "problems", path, version: this.open.get(path), problems });
  }

  /** Says each thing once, and not at every key. */
  private complain(error: unknown): void {
    const message = error instanceof Error ? error.message : String(error);
    if (message === this.complaint) return;
    this.complaint = message;
    const detail =
      error instanceof Error && !(error instanceof UsageError) ? error.stack : undefined;
    this.send({ type: "complaint", message, detail });
  }
}
