import { groupBy } from "../base/groups.ts";
import type { Database } from "../query/database.ts";
import { type Build, buildOf, buildWithId, plainBuild } from "./build.ts";
import { codeOf, featuresIn, type Header, headerOf } from "./header.ts";
import { FILES, textId } from "./inputs.ts";
import type { Sources } from "./sources.ts";

/** What a file's text says about where it runs, whatever build reads it. */
interface Traits {
  /** The features that its reader conditionals have code for. */
  readonly features: readonly string[];
  /** The program that its `#!` line runs. */
  readonly interpreter: string | undefined;
  /** For shared code: whether it has `js/` or `#js`. */
  readonly usesJavaScript: boolean;
}

const QUOTED = /(?<=[\s([{~])'[^\s()[\]{}]+(?=[\s)\]}])/g;

function traitsOf(path: string, text: string): Traits {
  return {
    features: [...featuresIn(text)],
    interpreter: /^#!.*\b(bb|nbb)\b/.exec(text.slice(0, 200))?.[1],
    usesJavaScript: path.endsWith(".cljc") && /[\s([{](?:js\/|#js\b)/.test(codeOf(text)),
  };
}

function endingsOf(path: string): string[] {
  return path.split("/").map((_, i, segments) => segments.slice(i).join("/"));
}

/** The project's files, and what can be told of each with no macro expanded. Reads are recorded. */
export class Files {
  readonly traits: (path: string) => Traits;
  /** Whether the `ns` form of any file requires a namespace on the JVM. */
  readonly isRequired: (namespace: string) => boolean;
  /** A file that has a name as data, as `(intern ns 'x …)` and a macro's `~'x` do. */
  readonly quoterOf: (name: string) => string | null;
  /** Whether several files have `Name/…` and none names the class otherwise, as an import would. */
  readonly isUsedUnimported: (className: string) => boolean;
  private readonly headers: (build: string, path: string) => Header;
  private readonly own: () => ReadonlySet<string>;
  private readonly endings: () => ReadonlyMap<string, readonly string[]>;

  constructor(
    readonly sources: Sources,
    readonly db: Database,
  ) {
    this.traits = db.query("traits", (path) => traitsOf(path, this.text(path)));
    this.headers = db.query("header", (id, path) => headerOf(this.text(path), buildWithId(id)));
    const required = db.query("required", () => [
      ...new Set(this.all().flatMap((path) => this.header(path, plainBuild("clj")).requires)),
    ]);
    this.isRequired = db.query("is-required", (namespace) => required().includes(namespace));
    const quoted = db.query("quoted", (path: string) => [
      ...new Set(this.text(path).match(QUOTED)),
    ]);
    this.quoterOf = db.query(
      "quoter",
      (name) => this.all().find((path) => quoted(path).includes(`'${name}`)) ?? null,
    );
    this.isUsedUnimported = db.query("used-unimported", (name) => {
      const uses = this.all()
        .map((path) => this.text(path).split(name).slice(1))
        .filter((rests) => rests.length > 0);
      return uses.length > 1 && uses.flat().every((rest) => rest.startsWith("/"));
    });
    this.own = db.memory.transient(() => new Set(sources.files));
    this.endings = db.memory.transient(() => groupBy(sources.files, endingsOf));
  }

  all(): readonly string[] {
    this.db.useInput(FILES);
    return this.sources.files;
  }

  /** False for a dependency's file. A path never turns from one into the other. */
  isOwn(path: string): boolean {
    return this.own().has(path);
  }

  /** The files whose paths end in some whole segments, such as `shop/core.clj`. */
  endingIn(segments: string): readonly string[] {
    this.db.useInput(FILES);
    return this.endings().get(segments) ?? [];
  }

  read(path: string): ReturnType<Sources["read"]> {
    this.db.useInput(textId(path));
    return this.sources.read(path);
  }

  text(path: string): string {
    const text = this.read(path);
    return typeof text === "string" ? text : "";
  }

  /** A header does not depend on the classpath, so all builds of one dialect share the entry. */
  header(path: string, { dialect, features, classpath, id }: Build): Header {
    return this.headers(classpath === 0 ? id : buildOf(0, dialect, features).id, path);
  }
}
