import { join, resolve } from "node:path";
import { setImmediate } from "node:timers/promises";
import type { Engine } from "../ide/engine.ts";
import type { Description, Place, Renaming, SymbolInfo } from "../ide/model.ts";
import type { FileResult, Problem } from "../rules/problem.ts";
import { storeOf } from "./cache/store.ts";
import { applyBaseline, type BaselineEntry, readBaseline } from "./changes/baseline.ts";
import { type Root, rootOf } from "./discovery/roots.ts";
import { isClojureFile, isInside, pathFrom } from "./disk/paths.ts";
import { Driver } from "./driver.ts";
import { lostFile } from "./file-problem.ts";
import type { CheckOptions } from "./options.ts";
import { type ProjectState, readProject, withTexts } from "./project.ts";
import { inputsOf } from "./project-inputs.ts";
import { presented } from "./report.ts";
import { realAsFarAsItGoes } from "./request.ts";
import { filesHolding, isWanted } from "./targets.ts";

/** How long a check holds the thread before it lets messages and other calls in. */
const SLICE_MILLISECONDS = 5;
/** A wait of 100 ms is felt, and the form under way must still be finished. */
const INTERIM_MILLISECONDS = 70;

export type LiveOptions = Pick<
  CheckOptions,
  | "cwd"
  | "strict"
  | "samples"
  | "seed"
  | "effort"
  | "inferPurity"
  | "plainCode"
  | "classpath"
  | "cache"
  | "cacheDir"
>;

export interface ProblemsOptions {
  /** Gives up between two forms, and keeps the work that was done. */
  signal?: AbortSignal;
  /**
   * Called once if the check takes long, as when many forms call the edited one. The edited forms
   * have their new problems by then, and the others still have their old ones.
   */
  onInterim?: (problems: Problem[]) => void;
}

interface State {
  readonly project: ProjectState;
  readonly engine: Engine;
}

/**
 * A project that is being edited. It keeps what it has read and found, and after an edit explores
 * only the top-level forms that the edit reaches. It works on the calling thread. It starts from the
 * cache on disk, and never writes it. The paths that it gives are absolute, with links followed.
 */
export class LiveProject {
  /** The project's folder. */
  readonly root: string;
  private readonly found: Root;
  private readonly cwd: string;
  private readonly texts = new Map<string, string>();
  /** The files as the disk last had them. */
  private saved: ProjectState | undefined;
  /** The entries of the baseline that `gra.edn` names, once they are read. */
  private accepted: BaselineEntry[] | undefined;
  private state: State | undefined;
  private driver: Driver | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  /** The project that `gra check path` would read. Nothing is read until it is needed. */
  constructor(
    path: string,
    private readonly options: LiveOptions = {},
  ) {
    this.cwd = realAsFarAsItGoes(resolve(options.cwd ?? "."));
    this.found = rootOf(this.real(path), this.cwd);
    this.root = this.found.folder;
  }

  /** Lets a text stand in for a file, which need not exist. Null goes back to the disk. */
  setText(path: string, text: string | null): void {
    const real = this.real(path);
    if (!isClojureFile(real) || !isInside(this.root, real)) return;
    if (text === null || !this.saved?.contents.has(this.fileOf(real))) this.saved = undefined;
    if (text === null) this.texts.delete(real);
    else this.texts.set(real, text);
    this.state = undefined;
  }

  /** Says that files may have changed on disk. Until then, the disk is not looked at again. */
  refresh(): void {
    this.accepted = undefined;
    this.saved = undefined;
    this.state = undefined;
  }

  /** @internal The files and folders to watch, to know when to `refresh`. */
  inputs(): string[] {
    const options = { ...this.options, cwd: this.cwd };
    return inputsOf(this.saved ?? readProject(this.found, [], options), options);
  }

  /** The files that a check of the whole project reports on, or those that hold a namespace. */
  async files(namespace?: string): Promise<string[]> {
    const { project, engine } = await this.current();
    const broken = project.layout.problems.map(({ file }) => file);
    const files =
      namespace === undefined
        ? [...new Set([...broken, ...project.contents.keys()])].filter(isWanted(project, null))
        : filesHolding(project, namespace, (file) => engine.namespacesOf(file));
    return files.map((file) => join(this.root, file));
  }

  /**
   * A file's problems, notes included, less those that `gra.edn`'s baseline accepts. Calls are
   * answered one after another. An edit that comes in meanwhile is taken into account.
   */
  problems(path: string, options: ProblemsOptions = {}): Promise<Problem[]> {
    const result = this.queue.then(() => this.check(this.fileOf(this.real(path)), options));
    this.queue = result.catch(() => {});
    return result;
  }

  symbols(path: string): Promise<SymbolInfo[]> {
    return this.ask(path, [], (engine, file) => engine.symbols(file));
  }

  /** The samples of the local, or the contract and examples of the function or spec, at an offset. */
  describe(path: string, offset: number): Promise<Description | null> {
    return this.ask(path, null, (engine, file) => engine.describe(file, offset));
  }

  /** Where in the project the local, var or spec at an offset is defined. */
  definitions(path: string, offset: number): Promise<Place[]> {
    return this.ask(path, [], (engine, file, { contents }) =>
      engine
        .definitions(file, offset)
        .filter((place) => contents.has(place.file))
        .map((place) => this.placed(place)),
    );
  }

  /** The edits that give the local at an offset another name. */
  rename(path: string, offset: number, name: string): Promise<Renaming> {
    const refusal = `${path} is not one of the project's files.`;
    return this.ask<Renaming>(path, { refusal }, (engine, file) =>
      engine.rename(file, offset, name),
    );
  }

  private real(path: string): string {
    return realAsFarAsItGoes(resolve(this.cwd, path));
  }

  private fileOf(real: string): string {
    return pathFrom(this.root, real);
  }

  private placed<T extends { file: string }>(item: T): T {
    return { ...item, file: join(this.root, item.file) };
  }

  private async current(): Promise<State> {
    const { Engine } = await import("../ide/engine.ts");
    if (!this.state) {
      const options = { ...this.options, cwd: this.cwd };
      const isReread = !this.saved;
      this.saved ??= readProject(this.found, [...this.texts.keys()], options);
      const project = withTexts(this.saved, this.texts);
      if (this.driver && !isReread) this.driver.advance(project);
      else
        this.driver = Driver.open(
          project,
          this.driver,
          storeOf(this.found, project.setup, options),
        );
      this.state = { project, engine: this.driver.engineOf(Engine) };
    }
    return this.state;
  }

  private async ask<T>(
    path: string,
    absent: T,
    question: (engine: Engine, file: string, project: ProjectState) => T,
  ): Promise<T> {
    const { project, engine } = await this.current();
    const file = this.fileOf(this.real(path));
    return project.contents.has(file) ? question(engine, file, project) : absent;
  }

  /** Undefined if the project changed before the check was done. */
  private async attempt(state: State, file: string, { signal, onInterim }: ProblemsOptions) {
    const steps = state.engine.steps(file, onInterim !== undefined);
    let due = performance.now() + INTERIM_MILLISECONDS;
    for (let paused = performance.now(); this.state === state; ) {
      signal?.throwIfAborted();
      let interim: FileResult | undefined;
      try {
        const step = steps.next();
        if (step.done) return step.value;
        if (performance.now() >= due) interim = step.value?.();
      } catch (error) {
        // What the engine keeps may be half changed.
        this.driver = undefined;
        this.state = undefined;
        return lostFile(file, error);
      }
      if (interim) {
        due = Number.POSITIVE_INFINITY;
        onInterim?.(this.presented(interim, file, state.project));
      }
      if (performance.now() - paused < SLICE_MILLISECONDS) continue;
      await setImmediate();
      paused = performance.now();
    }
    return undefined;
  }

  private async check(file: string, options: ProblemsOptions): Promise<Problem[]> {
    const state = await this.current();
    const { project } = state;
    if (!isWanted(project, null)(file)) return [];
    const found = project.contents.has(file)
      ? await this.attempt(state, file, options)
      : { problems: [], functions: [], coverage: [], incomplete: false };
    return found ? this.presented(found, file, project) : this.check(file, options);
  }

  private unaccepted(problems: Problem[], file: string, { config }: ProjectState): Problem[] {
    if (config.baseline === undefined) return problems;
    this.accepted ??= readBaseline(config.baseline, this.root);
    const scope = { partial: true, cwd: this.root };
    return applyBaseline({ problems, files: [file] }, this.accepted, scope).problems;
  }

  private presented(found: FileResult, file: string, project: ProjectState): Problem[] {
    const ofLayout = project.layout.problems.filter((problem) => problem.file === file);
    const problems = [...ofLayout, ...found.problems];
    const result = { problems, functions: [], coverage: [], incomplete: found.incomplete };
    const all = presented(result, project, this.root).problems;
    return this.unaccepted(all, file, project).map((problem) => {
      const related = problem.related?.map((place) => this.placed(place));
      return { ...this.placed(problem), ...(related && { related }) };
    });
  }
}
