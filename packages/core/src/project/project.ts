import type { Variable } from "../expand/tree.ts";
import { splitName } from "../values/names.ts";
import type { Platform } from "../values/run.ts";
import { AbsentVar } from "./absent.ts";
import type { Build } from "./build.ts";
import type { Index } from "./file-index.ts";
import { modelOf } from "./models.ts";
import { Module } from "./module.ts";
import type { Namespace } from "./namespace.ts";
import { Registry } from "./registry.ts";
import type { Sources } from "./sources.ts";
import { View } from "./view.ts";

function sharedLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return a.lastIndexOf("/", length - 1);
}

/** The namespaces of a project in one build. A file is read when something first needs it. */
export class Project {
  readonly platform: Platform;
  registry = new Registry(this);
  /** The length of the text that has been read, which is what the project's memory grows with. */
  size = 0;
  /** Text that is not one of the project's files, such as what `gra eval` was given. */
  private scratch: Module | undefined;
  private readonly modules = new Map<string, Module>();
  private readonly absents = new Map<string, AbsentVar>();

  constructor(
    readonly sources: Sources,
    readonly build: Build,
    readonly index: Index,
    private readonly onJvm: () => Project,
  ) {
    this.platform = build.platform;
  }

  /** The same classpath on the JVM, where ClojureScript's macros run. */
  get jvm(): Project {
    return this.onJvm();
  }

  view(forMacros: boolean): View {
    return new View(this, forMacros);
  }

  module(path: string): Module {
    const { keeper } = this.sources;
    keeper?.vet(this.build, path);
    if (!this.modules.has(path)) this.readMainFirst(path);
    let module = this.modules.get(path);
    if (!module) {
      module = new Module(this, path, this.sources.read(path));
      this.modules.set(path, module);
      this.size += module.source.text.length;
      try {
        module.load();
      } finally {
        keeper?.loaded(module);
      }
    }
    module.reads.markUsed();
    return module;
  }

  /** A file that opens with `in-ns` is read where its namespace's main file loads it. */
  private readMainFirst(path: string): void {
    const { isPart, namespace } = this.index.headerOf(path);
    if (!isPart || namespace === undefined) return;
    const main = this.nearest(this.index.filesOf(namespace), path);
    if (main !== undefined && !this.index.headerOf(main).isPart) this.module(main);
  }

  drop(path: string): void {
    this.size -= this.modules.get(path)?.source.text.length ?? 0;
    this.modules.delete(path);
  }

  /** Keeps the modules as they were read, and drops all that has been computed from them. */
  forget(): void {
    this.registry = new Registry(this);
    this.absents.clear();
    for (const module of this.modules.values()) module.forget();
  }

  /** Makes a file's namespaces known by name, wherever the file lies. */
  focus(module: Module): void {
    this.scratch = module;
  }

  owns(module: Module): boolean {
    return this.index.isOwn(module.source.path);
  }

  hasOwn(namespace: string): boolean {
    return this.index.filesOf(namespace).some((path) => this.index.isOwn(path));
  }

  /** Undefined for a namespace that is unseen: absent, or with no one definition to go by. */
  namespace(name: string, from?: Module): Namespace | undefined {
    const local = from?.project === this ? from.namespaces.get(name) : undefined;
    if (local) return local;
    return from?.mayComeFromPod(name) ? undefined : this.mainOf(name, from?.source.path);
  }

  /** A namespace as the file that `require` would load gives it. */
  mainOf(name: string, from = ""): Namespace | undefined {
    const path = this.nearest(this.index.filesOf(name), from);
    return path === undefined ? undefined : this.module(path).namespaces.get(name);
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
    const home = this.namespace(namespace) ?? this.scratch?.namespaces.get(namespace);
    return home?.vars.get(simple) ?? this.absent(name, "absent");
  }

  absent(name: string, home: "absent" | "model"): Variable {
    const found = this.absents.get(`${home} ${name}`) ?? new AbsentVar(this, name, home);
    this.absents.set(`${home} ${name}`, found);
    return found;
  }
}
