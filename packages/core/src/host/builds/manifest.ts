import { type Form, itemsOf, stringOf, symbolText } from "../../reader/form.ts";

/** Where a library comes from. `unknown` is a version that is computed, a range, or left out. */
export type Origin =
  | { readonly type: "maven"; readonly version: string }
  | { readonly type: "local"; readonly path: string }
  | { readonly type: "git"; readonly sha: string; readonly subfolder: string }
  /** A version that is left out may have a default. One that is computed, or a range, has none. */
  | { readonly type: "unknown"; readonly isLeftOut?: true };

/** A dependency as a build file or a POM names it. Libraries are named `group/artifact`. */
export type Coordinate = Origin & {
  readonly library: string;
  /** The libraries that it must not bring with it. Either half of a name may be `*`. */
  readonly exclusions: readonly string[];
};

/** What a classpath is made from. Paths are as written. */
export interface Inputs {
  readonly paths: readonly string[];
  readonly dependencies: readonly Coordinate[];
  /** Versions that hold wherever the library is asked for: `:override-deps`. */
  readonly overrides?: readonly Coordinate[];
  /** Versions for the dependencies that are named without one: `:default-deps`. */
  readonly defaults?: readonly Coordinate[];
  /** Leiningen's, which are defaults for the project and overrides for its dependencies. */
  readonly managed?: readonly Coordinate[];
  readonly exclusions?: readonly string[];
}

/** An alias of `deps.edn`, a Leiningen profile or a Babashka task: what it adds to the project. */
export interface Alias extends Inputs {
  /** Those of its paths that hold tests. */
  readonly testPaths: readonly string[];
  readonly replacesPaths?: boolean;
  readonly replacesDependencies?: boolean;
}

type Tool = "deps" | "lein" | "shadow" | "babashka" | "nbb" | "squint" | "cherry";

/** What one build file says. Its own inputs are what a project that depends on it gets. */
export interface Manifest extends Inputs {
  readonly tool: Tool;
  readonly aliases: readonly Alias[];
  /** The coordinates that the project is published under. */
  readonly artifact?: { readonly library: string; readonly version: string | undefined };
  /** The file whose `:managed-dependencies` it inherits. */
  readonly parent?: string;
  readonly compilesClojureScript?: boolean;
  /** A `shadow-cljs.edn` that leaves the classpath to the `deps.edn` or `project.clj` beside it. */
  readonly borrowsClasspath?: boolean;
  /** The `:reader-features` of each shadow-cljs build. */
  readonly featureSets?: readonly (readonly string[])[];
  /** The namespaces that ClojureScript builds start from. */
  readonly entries?: readonly string[];
}

/** Whether the name of an alias, or a path, has the word: `:test-cljs`, `src/test`. */
export function speaksOfTests(name: string): boolean {
  return /(?:^|[^a-z])tests?(?:$|[^a-z])/.test(name);
}

export function libraryName(form: Form | undefined): string | undefined {
  const name = symbolText(form) ?? stringOf(form);
  return name === undefined || name.includes("/") ? name : `${name}/${name}`;
}

export function stringsIn(form: Form | undefined): string[] {
  return itemsOf(form).flatMap((item) => stringOf(item) ?? []);
}

/** The names in `:exclusions [a/b [c/d :classifier "x"]]`. */
export function exclusionsIn(form: Form | undefined): string[] {
  return itemsOf(form).flatMap((item) => libraryName(itemsOf(item)[0] ?? item) ?? []);
}

export const NO_VERSION: Origin = { type: "unknown", isLeftOut: true };

/** Only a Maven repository can say what `[1.0,2.0)` or `RELEASE` stands for. */
export function mavenOrigin(version: string | undefined): Origin {
  const isFixed = version && !/^(?:RELEASE|LATEST|_)$|[[(,?]/.test(version);
  return isFixed ? { type: "maven", version } : { type: "unknown" };
}
