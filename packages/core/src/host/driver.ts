import { setImmediate } from "node:timers/promises";
import type { Engine } from "../ide/engine.ts";
import { problemsId, setFiles, sweep, textId } from "../project/inputs.ts";
import { Database } from "../query/database.ts";
import type { Entry } from "../query/graph.ts";
import { mergeSnapshot, snapshotOf } from "../query/snapshot.ts";
import type { FileResult } from "../rules/problem.ts";
import type { Store } from "./cache/store.ts";
import { Dependencies } from "./dependencies/dependencies.ts";
import { knownResultOf, resultOf } from "./file-problem.ts";
import type { CheckOptions } from "./options.ts";
import { workerCount } from "./pool/size.ts";
import { hashOf, type ProjectState, sizeOf } from "./project.ts";
import { sourcesOf } from "./sources.ts";

/** The entries that may be added to a small database before it is swept again. */
const SWEEP_SLACK = 500;
/** Once this share of the entries has been written again, the database is saved whole. */
const MAX_CHANGED_SHARE = 0.1;

/** One project under one setup, as it changes: its database, and what answers the queries. */
export class Driver {
  readonly db = new Database();
  readonly dependencies: Dependencies;
  private started: Engine | undefined;
  private sizeWhenSwept = 0;
  /** The seal of the database as it was last saved whole, and the entries written since. */
  private base: { readonly seal: Buffer; readonly changed: Set<Entry> } | undefined;
  /** The database has been verified in a revision that the store does not know. */
  private savedRevision = 0;

  private constructor(public project: ProjectState) {
    this.dependencies = new Dependencies(project.setup.plan.classpaths);
  }

  /** Goes on from an earlier driver if that suits, else from the store, else from nothing. */
  static open(
    project: ProjectState,
    earlier: Driver | undefined,
    store: Store | undefined,
  ): Driver {
    const driver = earlier?.suits(project) ? earlier : Driver.load(project, store);
    driver.advance(project);
    return driver;
  }

  private static load(project: ProjectState, store: Store | undefined): Driver {
    const [driver, saved] = [new Driver(project), store?.load()];
    if (!saved) return driver;
    const { db, dependencies } = driver;
    const { seal, content, changes } = saved;
    dependencies.learn((changes ?? content).lookups);
    if (!dependencies.areUnchanged()) return new Driver(project);
    db.restore(content.snapshot);
    driver.base = { seal, changed: new Set(changes && mergeSnapshot(db, changes.snapshot)) };
    for (const id of changes?.verified ?? []) db.entry(id).verifiedAt = db.revision;
    driver.savedRevision = db.revision;
    driver.sizeWhenSwept = content.sizeWhenSwept;
    return driver;
  }

  /** Settings and dependencies seldom change, so a change of either costs the whole database. */
  private suits({ setup }: ProjectState): boolean {
    const isSame = JSON.stringify(setup) === JSON.stringify(this.project.setup);
    return isSame && this.dependencies.areUnchanged();
  }

  /** Moves on to new text under the same setup. A check from before must not be resumed. */
  advance(project: ProjectState): void {
    const { db } = this;
    if (this.hasGrown) this.sweep();
    this.project = project;
    setFiles(db, new Map(Array.from(project.contents, ([path, bytes]) => [path, hashOf(bytes)])));
  }

  private get hasGrown(): boolean {
    return this.db.size > 1.1 * this.sizeWhenSwept + SWEEP_SLACK;
  }

  private sweep(): void {
    sweep(this.db, [...this.project.contents.keys()]);
    this.sizeWhenSwept = this.db.size;
    this.base = undefined;
  }

  save(store: Store): void {
    const { db } = this;
    if (db.written.size === 0 && db.revision === this.savedRevision) return;
    if (this.hasGrown) this.sweep();
    if (!this.saveChanges(store)) {
      const { dependencies, sizeWhenSwept } = this;
      const seal = store.save({
        snapshot: snapshotOf(db),
        lookups: dependencies.lookups,
        sizeWhenSwept,
      });
      this.base = seal && { seal, changed: new Set() };
    }
    db.written.clear();
    this.savedRevision = db.revision;
  }

  private saveChanges(store: Store): boolean {
    const { db, base, project, dependencies } = this;
    if (!base) return false;
    for (const entry of db.written) base.changed.add(entry);
    if (base.changed.size > MAX_CHANGED_SHARE * db.size) return false;
    const verified = Array.from(project.contents.keys(), problemsId).filter(
      (id) => db.entry(id).verifiedAt === db.revision,
    );
    const snapshot = snapshotOf(db, base.changed);
    return store.saveChanges(base.seal, { snapshot, lookups: dependencies.lookups, verified });
  }

  /** The engine for this thread, which is loaded on first use. */
  async engine(): Promise<Engine> {
    return this.engineOf((await import("../ide/engine.ts")).Engine);
  }

  /** The same, for a caller that has loaded the class and cannot wait. */
  engineOf(Loaded: typeof Engine): Engine {
    const { setup } = this.project;
    const sources = sourcesOf(setup, () => this.project.contents, this.dependencies);
    this.started ??= new Loaded(sources, setup.settings, this.db);
    return this.started;
  }

  /** Whether a file has never been checked as it now reads. */
  isNew(file: string): boolean {
    const { reads } = this.db.entry(problemsId(file));
    return !reads || this.db.entry(textId(file)).changedAt > reads.at;
  }

  /** The result of each of the files, and of any other file that gra failed on. */
  async results(files: readonly string[], options: CheckOptions): Promise<Map<string, FileResult>> {
    const { db, project } = this;
    const results = new Map<string, FileResult>();
    const without = (some: readonly string[], known: (file: string) => FileResult | undefined) =>
      some.filter((file) => {
        const result = known(file);
        if (result) results.set(file, result);
        return !result;
      });
    const workersFor = (some: readonly string[]) =>
      workerCount(
        some.map((file) => sizeOf(project.contents.get(file))),
        options.workers,
      );
    let pending = without(files, (file) => {
      const { verifiedAt, json } = db.entry(problemsId(file));
      return verifiedAt === db.revision ? JSON.parse(json) : undefined;
    });
    const changed = pending.filter((file) => this.isNew(file));
    // Verifying reads the changed files. Where they are many, the workers do that too.
    if (changed.length < pending.length && workersFor(changed) === 1) {
      const engine = await this.engine();
      pending = without(pending, (file) => knownResultOf(engine, file));
    }
    const wanted = new Set(pending);
    let done = 0;
    const report = (file: string, result: FileResult) => {
      results.set(file, result);
      if (wanted.has(file)) options.onProgress?.(++done, pending.length);
    };
    const workers = workersFor(pending);
    if (workers > 1) {
      const { Pool } = await import("./pool/pool.ts");
      await new Pool(this, workers, options.signal).check(pending, report);
      return results;
    }
    for (const file of pending) {
      const engine = await this.engine();
      // Lets signals and messages in.
      await setImmediate();
      options.signal?.throwIfAborted();
      report(file, resultOf(engine, file));
    }
    return results;
  }
}
