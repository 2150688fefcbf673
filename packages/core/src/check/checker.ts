import type { Settings } from "../execute/settings.ts";
import type { Build } from "../project/build.ts";
import { problemsId, textId } from "../project/inputs.ts";
import type { Module } from "../project/module.ts";
import type { Sources } from "../project/sources.ts";
import type { Unit } from "../project/unit.ts";
import { Workspace } from "../project/workspace.ts";
import { Database } from "../query/database.ts";
import { type Entry, recording } from "../query/graph.ts";
import { digestOf } from "../query/parts.ts";
import type { FileResult } from "../rules/problem.ts";
import { byPlatform } from "./builds.ts";
import { FirstPlatform } from "./first-platform.ts";
import { markerFindings } from "./ignore-markers.ts";
import { checkModule, resultOf } from "./module.ts";
import { mergeFindings, mergeFunctions } from "./platforms.ts";
import { problemsOf } from "./problems.ts";
import { entryIdsOf, fromSaved, toSaved } from "./saved-result.ts";
import { withPremisesOfFile } from "./whole-file.ts";

/** A unit's result as JSON, and its entry unless gra failed on the unit. */
interface SavedResult {
  readonly json: string;
  readonly entry: Entry | undefined;
}

/** A check under way. It may be paused, or given up, wherever it yields. */
export type Steps = Generator<(() => FileResult) | undefined, FileResult, void>;

function finished<T>(steps: Generator<unknown, T, void>): T {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/**
 * The queries `findings(item)` and `problems(file)`. After a change of the inputs it explores only
 * the top-level forms that are new, or that read something which has changed.
 */
export class Checker {
  readonly workspace: Workspace;
  /** How many units have been checked anew. */
  explored = 0;

  constructor(
    sources: Sources,
    readonly settings: Settings,
    readonly db = new Database(),
  ) {
    this.workspace = new Workspace(sources, db);
  }

  check(path: string): FileResult {
    return finished(this.steps(path));
  }

  /** A file's result, if nothing that it rests on has changed. */
  known(path: string): FileResult | undefined {
    return this.db.entry(problemsId(path)).reads && finished(this.verifying(path));
  }

  private *verifying(path: string, hasty = false): Generator<undefined, FileResult | undefined> {
    for (const build of this.workspace.loading.buildsOf(path)) yield* this.indexing(build, hasty);
    const entry = this.db.entry(problemsId(path));
    return this.db.isFresh(entry) ? JSON.parse(entry.json) : undefined;
  }

  /**
   * With `hasty`, the new forms go first. From then on it yields a way to get the problems so far,
   * in which the forms that are still to be explored again keep those that they had.
   */
  *steps(path: string, hasty = false): Steps {
    const { db, workspace } = this;
    const known = yield* this.verifying(path, hasty);
    if (known) return known;
    const builds = workspace.loading.buildsOf(path);
    const entry = db.entry(problemsId(path));
    let soFar: (() => FileResult) | undefined;
    if (hasty && entry.reads) {
      const rough = yield* this.exploring(path, builds, ({ reads }) => !!reads, undefined);
      soFar = () => this.gather(path, rough);
    }
    const saved = yield* this.exploring(path, builds, (each) => db.isFresh(each), soFar);
    const reads = db.reads();
    const json = JSON.stringify(recording(reads, () => this.gather(path, saved)));
    const result: FileResult = JSON.parse(json);
    if (!result.incomplete) db.write(entry, json, reads);
    return result;
  }

  /**
   * Reads the changed files one by one, with pauses. The index would read them in one go. With
   * `hasty` the same goes for the files whose text is as it was, since a macro may have changed.
   */
  private *indexing(build: Build, hasty: boolean): Generator<undefined> {
    const { db, workspace } = this;
    const entry = db.entry(`index ${build.id}`);
    if (entry.verifiedAt === db.revision) return;
    const since = hasty ? 0 : entry.verifiedAt;
    for (const path of workspace.files.all()) {
      const isAsItWas = since > 0 && db.entry(textId(path)).changedAt <= since;
      if (isAsItWas || !workspace.loading.sees(build, path)) continue;
      db.memory.evictIfFull();
      workspace.provides(path, build.platform);
      yield;
    }
    if (!db.isFresh(entry)) workspace.project(build).index.refresh();
  }

  /** The saved result of each unit in each build. It yields `pause` before each exploration. */
  private *exploring<T>(
    path: string,
    builds: readonly Build[],
    isUsable: (entry: Entry) => boolean,
    pause: T,
  ): Generator<T, SavedResult[][], void> {
    const { db, workspace } = this;
    const first = new FirstPlatform();
    const all: SavedResult[][] = [];
    for (const build of builds) {
      // A module may be evicted between two units, so it is asked for each time.
      const moduleNow = () => workspace.project(build).module(path);
      const saved: SavedResult[] = [];
      for (const [position, id] of entryIdsOf(moduleNow()).entries()) {
        let unit = moduleNow().units[position];
        const expected = unit && first.expectedOf(unit);
        const entry = db.entry(expected ? `${id} ${digestOf(expected.join())}` : id);
        let one: SavedResult = { json: entry.json, entry };
        if (!isUsable(entry)) {
          yield pause;
          db.memory.evictIfFull();
          const module = moduleNow();
          unit = module.units[position];
          if (unit) one = this.explore(module, unit, entry, expected);
        }
        if (unit && build !== builds.at(-1)) first.note(unit, JSON.parse(one.json));
        saved.push(one);
      }
      all.push(saved);
    }
    return all;
  }

  private explore(
    module: Module,
    unit: Unit,
    entry: Entry,
    expected: readonly string[] | undefined,
  ): SavedResult {
    this.explored++;
    const view = module.project.view(false);
    const result = this.workspace.memos.paying(() =>
      resultOf(module, unit, this.settings, view, expected),
    );
    const json = recording(view.reads, () => toSaved(unit, result));
    if (result.crashed) return { json, entry: undefined };
    this.db.write(entry, json, view.reads);
    return { json, entry };
  }

  private gather(path: string, saved: readonly SavedResult[][]): FileResult {
    const { workspace } = this;
    const modules = workspace.modulesOf(path);
    const first = new FirstPlatform();
    const results = modules.map((module, i) => {
      // What reading the file found rests on its text, and on what its macros read.
      module.reader.entry.reads?.use();
      return checkModule(module, first, (unit, position) => {
        const one = saved[i]?.[position];
        one?.entry?.whole.use();
        return one ? fromSaved(workspace, unit, one.json) : { findings: [] };
      });
    });
    const sides = byPlatform(results);
    const functions = mergeFunctions(sides);
    const findings = [
      ...withPremisesOfFile(mergeFindings(sides), modules),
      ...markerFindings(results),
    ];
    return {
      problems: modules[0] ? problemsOf(findings, modules[0]) : [],
      functions: functions.map(({ result }) => result),
      coverage: functions.map(({ coverage }) => coverage),
      plainFunctions: new Set(sides.flatMap(({ plainFunctions }) => plainFunctions)).size,
      incomplete: results.some(({ incomplete }) => incomplete),
    };
  }
}
