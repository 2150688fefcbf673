import type { Variable } from "../expand/tree.ts";
import { type Entry, recording } from "../query/graph.ts";
import type { Holder } from "../query/memory.ts";
import { PartReader } from "../query/parts.ts";
import type { Summary } from "../summaries/summary.ts";
import { splitName } from "../values/names.ts";
import type { Platform } from "../values/run.ts";
import { Run, run, within } from "../values/run.ts";
import { AbsentVar } from "./absent.ts";
import { type Build, plainBuild } from "./build.ts";
import { Index } from "./file-index.ts";
import type { Files } from "./files.ts";
import type { SavedModule } from "./items.ts";
import type { Loading } from "./loading.ts";
import type { Locator } from "./locator.ts";
import { type MemoStack, Memos } from "./memo.ts";
import { modelOf } from "./models.ts";
import { Module } from "./module.ts";
import { Registry } from "./registry.ts";
import type { Sources } from "./sources.ts";
import type { Var } from "./var.ts";
import { View } from "./view.ts";

/** What the forms of a module take in memory, for each character of its text. */
const BYTES_FOR_A_CHARACTER = 24;

/** What a project needs of the workspace: all that the builds of a repository share. */
export interface Repository {
  readonly files: Files;
  readonly loading: Loading;
  readonly locator: Locator;
  readonly memos: MemoStack;
  mayDefine(build: string, path: string, namespace: string, name: string): boolean;
  isPlainFunction(build: string, path: string, name: string): boolean;
  summary(build: string, path: string, name: string): Summary;
  project(build: Build): Project;
  /** The project's files on a build's classpath, each with the names that it provides. */
  provisions(build: Build): [path: string, names: string[]][];
}

interface HeldModule extends Holder {
  readonly module: Module;
  /** The revision in which it was read. */
  readonly at: number;
}

function sharedLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return a.lastIndexOf("/", length - 1);
}

/** The namespaces of a project in one build. A file is read when something first needs it. */
export class Project {
  readonly platform: Platform;
  readonly files: Files;
  readonly sources: Sources;
  readonly index: Index;
  readonly memos: Memos;
  readonly registry: Registry;
  /** Text that is not one of the project's files, such as what `gra eval` was given. */
  private scratch: Module | undefined;
  private readonly modules = new Map<string, HeldModule>();
  private readonly reading: Module[] = [];
  private readonly absents: () => Record<AbsentVar["home"], Map<string, AbsentVar>>;

  constructor(
    readonly repository: Repository,
    readonly build: Build,
  ) {
    const { db, sources } = repository.files;
    this.platform = build.platform;
    this.files = repository.files;
    this.sources = sources;
    this.index = new Index(db, `index ${build.id}`, () => repository.provisions(build));
    this.memos = new Memos(repository.memos, (forMacros) => this.view(forMacros));
    this.registry = new Registry(this, this.index, this.memos, db.memory);
    this.absents = db.memory.transient(() => ({ absent: new Map(), model: new Map() }));
  }

  /** The same classpath on the JVM, where ClojureScript's macros run. */
  get jvm(): Project {
    if (this.platform === "clj") return this;
    return this.repository.project(plainBuild("clj", this.build.classpath));
  }

  view(forMacros: boolean): View {
    return new View(this, !forMacros);
  }

  /** A module that is needed while it is being read is given as far as it has got. */
  module(path: string): Module {
    const { module } = this.held(path) ?? this.read(path);
    module.reader.use(" scope");
    return module;
  }

  /** What a file gives the index. It is not read if the database knows. */
  provides(path: string): readonly string[] {
    // The index is made of whole modules, so reading a module must not ask for it.
    if (this.reading.length > 0)
      throw new Error("The index was asked while a file was being read.");
    const entry = this.entryOf(path);
    if (!this.files.db.isFresh(entry)) recording(undefined, () => this.module(path));
    new PartReader(entry).use(" provides");
    const saved: SavedModule | null = JSON.parse(entry.json);
    return saved?.provides ?? [];
  }

  isPlainFunction(path: string, name: string): boolean {
    return this.repository.isPlainFunction(this.build.id, path, name);
  }

  /** Only the project's own definitions are summarized. */
  summaryOf(path: string, name: string): Summary {
    return this.files.isOwn(path) ? this.repository.summary(this.build.id, path, name) : {};
  }

  /** The var with a full name that a file defines. */
  varIn(path: string, name: string): Var | undefined {
    const [namespace, simple] = splitName(name);
    return this.module(path)
      .namespaces.get(namespace ?? "")
      ?.vars.get(simple);
  }

  mayDefine(path: string, namespace: string, name: string): boolean {
    return this.repository.mayDefine(this.build.id, path, namespace, name);
  }

  private entryOf(path: string): Entry {
    return this.files.db.entry(`items ${this.build.id} ${path}`);
  }

  /** The module in memory, unless its text or what its macros read has changed. */
  private held(path: string): HeldModule | undefined {
    const held = this.modules.get(path);
    if (!held?.module.isRead) return held;
    const { entry } = held.module.reader;
    // An entry is also fresh if a worker has read the file's new text.
    const { db } = this.files;
    if (!db.isFresh(entry) || (entry.reads?.at ?? 0) > held.at) db.memory.release("lasting", held);
    return this.modules.get(path);
  }

  private read(path: string): HeldModule {
    const { db } = this.files;
    const entry = this.entryOf(path);
    const isKnown = db.isFresh(entry);
    const view = this.view(true);
    const { limit } = run;
    try {
      return this.repository.memos.paying(() =>
        within(new Run(view, Number.POSITIVE_INFINITY), () => {
          this.readMainFirst(path);
          const held = this.modules.get(path) ?? this.load(path, entry);
          if (isKnown || entry.verifiedAt === db.revision) return held;
          const { items } = held.module;
          const saved = items.savedAfter(JSON.parse(entry.json));
          const parts = recording(undefined, () => [...items.parts(saved)]);
          db.write(entry, JSON.stringify(saved), view.reads, parts);
          return held;
        }),
      );
    } finally {
      // A limit that reading reaches is the module's, and not that of whoever asked for it first.
      run.limit = limit;
    }
  }

  private load(path: string, entry: Entry): HeldModule {
    const module = new Module(this, path, new PartReader(entry));
    const bytes = module.source.text.length * BYTES_FOR_A_CHARACTER;
    const forget = () => {
      if (this.modules.get(path) === held) this.modules.delete(path);
    };
    const held: HeldModule = { module, forget, at: this.files.db.revision };
    this.files.db.memory.hold("lasting", bytes, held);
    this.modules.set(path, held);
    this.reading.push(module);
    try {
      module.load();
    } finally {
      this.reading.pop();
      module.isRead = true;
    }
    return held;
  }

  /**
   * Whether two modules each need the other in order to be read, as with `(b/define x)` in `a` and
   * `(a/define y)` in `b`. Clojure refuses that. Neither sees the other, whichever is read first.
   */
  private closesCircle(from: Module, needed: Module): boolean {
    if (from !== this.reading.at(-1) || from === needed) return false;
    // A file that `load` reads does see the file that is loading it.
    if (from.header.isPart || needed.parts.includes(from.source.path)) return false;
    const start = this.reading.findIndex(
      (it) => it === needed || needed.circle.has(it.source.path),
    );
    const members = start < 0 ? [] : [needed, ...this.reading.slice(start)];
    for (const path of new Set([...needed.circle, ...members.map(({ source }) => source.path)])) {
      // An edit to any file of a circle may open it, or draw another file into it.
      this.files.read(path);
      for (const { circle } of members) circle.add(path);
    }
    return start >= 0;
  }

  /** A file that opens with `in-ns` is read where its namespace's main file loads it. */
  private readMainFirst(path: string): void {
    const { isPart, namespace } = this.files.header(path, this.build);
    if (!isPart || namespace === undefined) return;
    const main = this.nearest(this.filesOf(namespace), path);
    if (main !== undefined && !this.files.header(main, this.build).isPart) this.module(main);
  }

  private filesOf(namespace: string): readonly string[] {
    return this.repository.locator.filesOf(this.build, namespace);
  }

  /** The files with a classpath name that has no extension, as `load` takes. */
  filesAt(resource: string): readonly string[] {
    return this.repository.locator.filesAt(this.build, resource);
  }

  /** Makes the namespaces of the text given to `gra eval` known by name. */
  focus(module: Module): void {
    this.scratch = module;
  }

  hasOwn(namespace: string): boolean {
    return this.filesOf(namespace).some((path) => this.files.isOwn(path));
  }

  /** The module that `require` would load in the file `from`, if it has the namespace. */
  mainOf(namespace: string, from?: Module): Module | undefined {
    const path = this.nearest(this.filesOf(namespace), from?.source.path ?? "");
    const module = path === undefined ? undefined : this.module(path);
    if (!module || (from && this.closesCircle(from, module))) return undefined;
    return module.namespaces.has(namespace) ? module : undefined;
  }

  /** Of twin files, the one that shares most folders with `from`, if one does. */
  nearest(paths: readonly string[], from: string): string | undefined {
    if (paths.length < 2) return paths[0];
    const lengths = paths.map((path) => sharedLength(path, from));
    const most = lengths.reduce((a, b) => Math.max(a, b));
    const at = lengths.indexOf(most);
    return at === lengths.lastIndexOf(most) ? paths[at] : undefined;
  }

  /** A var by its full name, for library code that has no place in any file. */
  variable(name: string): Variable | undefined {
    const [namespace, simple] = splitName(name);
    if (namespace === null) return undefined;
    const member = modelOf(this.platform, namespace)?.member(simple);
    if (member && "variable" in member) return member.variable;
    const home = (this.mainOf(namespace) ?? this.scratch)?.namespaces.get(namespace);
    return home?.vars.get(simple) ?? this.absent(name, "absent");
  }

  absent(name: string, home: "absent" | "model"): Variable {
    const absents = this.absents()[home];
    let found = absents.get(name);
    if (!found) {
      found = new AbsentVar(this.registry, name, home);
      absents.set(name, found);
    }
    return found;
  }
}
