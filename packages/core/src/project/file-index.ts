import type { Build } from "./build.ts";
import type { Catalog } from "./catalog.ts";
import { type Header, resourceOf } from "./header.ts";
import { noteAnswer } from "./reads.ts";

/** Which files have what, in one build. Every answer goes into the dependency record. */
export class Index {
  private readonly answers = new Map<string, readonly string[]>();
  /** The project's files on the build's classpath, once their summaries are in the catalog. */
  private files: ReadonlySet<string> | undefined;

  constructor(
    private catalog: Catalog,
    private readonly build: Build,
  ) {}

  /** Call it once files have been changed, added or removed. */
  reset(catalog: Catalog): void {
    this.catalog = catalog;
    this.answers.clear();
    this.files = undefined;
  }

  isOwn(path: string): boolean {
    return this.catalog.own.has(path);
  }

  /** It rests on the file's text alone, so it is not recorded. */
  headerOf(path: string): Header {
    return this.catalog.glances.header(path, this.build);
  }

  /** The files that may hold a namespace: the project's own, else a dependency's. */
  filesOf(namespace: string): readonly string[] {
    return this.ask("file", namespace);
  }

  /** The same for a classpath name with no extension, as `load` takes. */
  filesAt(resource: string): readonly string[] {
    return this.ask("resource", resource);
  }

  /** The project's files whose summaries list a name. */
  providers(name: string): readonly string[] {
    return this.ask("providers", name);
  }

  /** The keys that the project registers in a table under one keyword namespace. */
  keysIn(table: string, namespace: string): readonly string[] {
    return this.ask("keys", `${table} :${namespace}`);
  }

  /** The literal argument vectors that the project calls a function with, as text. */
  callsOf(name: string): readonly string[] {
    return this.ask("keys", `call ${name}`);
  }

  isRequiredByScriptsAlone(path: string): boolean {
    return this.ask("scripts", path).length > 0;
  }

  private ask(kind: string, subject: string): readonly string[] {
    const found = this.find(kind, subject);
    noteAnswer(`${this.build.id} ${kind} ${subject}`, found.join("\n"));
    return found;
  }

  find(kind: string, subject: string): readonly string[] {
    const question = `${kind} ${subject}`;
    const found = this.answers.get(question) ?? this.search(kind, subject);
    this.answers.set(question, found);
    return found;
  }

  private search(kind: string, subject: string): readonly string[] {
    if (kind === "file") return this.locate(subject);
    if (kind === "resource") return this.ownFiles(subject, () => true) ?? this.inLibrary(subject);
    const { sources, loading, provided } = this.catalog;
    if (kind === "scripts") return loading.isRequiredByScriptsAlone(subject) ? [subject] : [];
    const table = provided[this.build.platform];
    if (!this.files) {
      const files = sources.files.filter((path) => loading.sees(this.build, path));
      for (const path of files) table.add(path);
      this.files = new Set(files);
    }
    return table.find(kind, subject, this.files);
  }

  /** In the order in which the dialect tries them. */
  private get extensions(): string[] {
    const { dialect, platform } = this.build;
    return [...(dialect === "babashka" ? ["bb"] : []), platform, "cljc"];
  }

  private ownFiles(resource: string, passes: (path: string) => boolean): string[] | undefined {
    const { catalog, build } = this;
    return this.extensions
      .map((extension) => catalog.endingIn(`${resource}.${extension}`))
      .map((paths) => paths.filter((path) => catalog.loading.sees(build, path) && passes(path)))
      .find((paths) => paths.length > 0);
  }

  private inLibrary(resource: string): string[] {
    for (const extension of this.extensions) {
      const path = this.catalog.sources.dependency?.(`${resource}.${extension}`, this.build);
      if (path !== undefined) return [path];
    }
    return [];
  }

  private locate(namespace: string): readonly string[] {
    const resource = resourceOf(namespace);
    // `a/b.clj` is also the end of `x/a/b.clj`, so only a file's own `ns` form settles it.
    const declares = (name: string | undefined) => (path: string) => {
      const header = this.headerOf(path);
      return (header.isPart ? undefined : header.namespace) === name;
    };
    return (
      this.ownFiles(resource, declares(namespace)) ??
      this.ownFiles(resource, declares(undefined)) ??
      this.ownFiles(resource.replace(/.*\//, ""), declares(namespace)) ??
      this.inLibrary(resource)
    );
  }
}
