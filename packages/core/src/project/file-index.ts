import type { Platform } from "../values/run.ts";
import { platformsOf } from "./platforms.ts";
import { noteAnswer } from "./reads.ts";
import type { Sources, Summary } from "./sources.ts";

const NS_FORM = /\(ns\s+(?:\^:\S+\s+)*([^\s()[\]{}^#]+)/;

function append<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}

function stem(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1, path.lastIndexOf("."));
}

/** A large project has thousands of files with one name, such as `core.clj`. */
const MANY_NAMESAKES = 4;

/** Each path under every run of whole segments that ends it. */
function byEnding(paths: readonly string[]): Map<string, string[]> {
  const found = new Map<string, string[]>();
  for (const path of paths) {
    append(found, path, path);
    for (let at = path.indexOf("/"); at >= 0; at = path.indexOf("/", at + 1)) {
      append(found, path.slice(at + 1), path);
    }
  }
  return found;
}

/** Which files have what, on one platform. Every answer goes into the dependency record. */
export class Index {
  private byStem: Map<string, string[]> | undefined;
  private tables: { files: Map<string, string[]>; names: Map<string, string[]> } | undefined;
  private readonly endings = new WeakMap<readonly string[], Map<string, string[]>>();
  private readonly located = new Map<string, readonly string[]>();
  private readonly declared = new Map<string, string | undefined>();
  private own: ReadonlySet<string>;

  constructor(
    private readonly sources: Sources,
    private readonly platform: Platform,
    private readonly summarize: (path: string) => Summary,
  ) {
    this.own = new Set(sources.files);
  }

  /** Call it once these files have been changed, added or removed. */
  forget(paths: Iterable<string>): void {
    this.own = new Set(this.sources.files);
    this.byStem = undefined;
    this.tables = undefined;
    this.located.clear();
    for (const path of paths) this.declared.delete(path);
  }

  isOwn(path: string): boolean {
    return this.own.has(path);
  }

  /** The files that may hold a namespace: the project's own, else a dependency's. */
  filesOf(namespace: string): readonly string[] {
    return this.ask("file", namespace);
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

  private ask(kind: string, subject: string): readonly string[] {
    const found = this.find(kind, subject);
    noteAnswer(`${this.platform} ${kind} ${subject}`, found.join("\n"));
    return found;
  }

  find(kind: string, subject: string): readonly string[] {
    if (kind === "file") {
      const found = this.located.get(subject) ?? this.locate(subject);
      this.located.set(subject, found);
      return found;
    }
    this.tables ??= this.build();
    return (kind === "keys" ? this.tables.names : this.tables.files).get(subject) ?? [];
  }

  private build() {
    const files = new Map<string, string[]>();
    const names = new Map<string, string[]>();
    for (const path of this.sources.files) {
      if (!platformsOf(path, [this.platform]).includes(this.platform)) continue;
      for (const name of this.summarize(path).provides) {
        const slash = name.indexOf("/");
        const args = name.startsWith("call ") ? name.indexOf(" [") : -1;
        if (args > 0) append(names, name.slice(0, args), name.slice(args + 1));
        else if (slash > 0 && !files.has(name) && name.includes(" :")) {
          append(names, name.slice(0, slash), name.slice(name.indexOf(" ") + 1));
        }
        if (args < 0) append(files, name, path);
      }
    }
    return { files, names };
  }

  private locate(namespace: string): readonly string[] {
    if (!this.byStem) {
      this.byStem = new Map();
      for (const path of this.sources.files) append(this.byStem, stem(path), path);
    }
    const base = namespace.replaceAll("-", "_").replaceAll(".", "/");
    const resources = [`${base}.${this.platform}`, `${base}.cljc`];
    const alike = this.byStem.get(stem(`${base}.`)) ?? [];
    const endings = this.endings.get(alike) ?? byEnding(alike);
    if (alike.length > MANY_NAMESAKES) this.endings.set(alike, endings);
    const exact = resources.flatMap((resource) => endings.get(resource) ?? []);
    const usable = () =>
      alike.filter((path) => platformsOf(path, [this.platform]).includes(this.platform));
    // `a/b.clj` is also the end of `x/a/b.clj`, so only a file's own `ns` form settles it.
    const named = (paths: string[]) => paths.filter((path) => this.declaredIn(path) === namespace);
    const unnamed = exact.filter((path) => this.declaredIn(path) === undefined);
    const own = [named(exact), unnamed].find((paths) => paths.length > 0) ?? named(usable());
    if (own.length > 0) return own;
    for (const resource of resources) {
      const path = this.sources.dependency?.(resource);
      if (path !== undefined) return [path];
    }
    return [];
  }

  private declaredIn(path: string): string | undefined {
    if (!this.declared.has(path)) {
      const text = this.sources.read(path);
      const code = typeof text === "string" ? text.slice(0, 20_000).replace(/;.*/g, "") : "";
      this.declared.set(path, NS_FORM.exec(code)?.[1]);
    }
    return this.declared.get(path);
  }
}
