import type { Platform } from "../values/run.ts";

const DIALECTS = {
  clojure: { platform: "clj", features: [] },
  babashka: { platform: "clj", features: ["bb"] },
  clojurescript: { platform: "cljs", features: [] },
  nbb: { platform: "cljs", features: ["org.babashka/nbb"] },
  cherry: { platform: "cljs", features: ["cherry"] },
  squint: { platform: "cljs", features: ["squint"] },
} as const;

/** The implementation of Clojure that loads the code. */
export type Dialect = keyof typeof DIALECTS;

/** One classpath, as one dialect loads it. Plain data. */
export interface Build {
  /** The other fields as one word: `0,clojurescript,node`. */
  readonly id: string;
  /** A position in the plan's classpaths. */
  readonly classpath: number;
  readonly dialect: Dialect;
  readonly platform: Platform;
  /** What reader conditionals match, besides the platform and `:default`. */
  readonly features: readonly string[];
}

export interface Classpath {
  /** The folders of the project's own files. The root is `""`. */
  readonly paths: readonly string[];
  /** Other folders and jars, in the order in which they are searched. */
  readonly libraries: readonly string[];
}

/** Says that a build checks the files under a folder, but for those that a deeper claim takes. */
export interface Claim {
  readonly folder: string;
  readonly build: Build;
}

/** The builds of a repository. Plain data, which no edit to the text of a source file changes. */
export interface Plan {
  readonly classpaths: readonly Classpath[];
  /** The first claim to a folder names the folder's main build. */
  readonly claims: readonly Claim[];
  /** The namespaces that ClojureScript builds start from. */
  readonly entries: readonly string[];
  /** What the build files depend on directly, and their tool has not downloaded. */
  readonly missing?: readonly { library: string; tool: "deps" | "lein" }[];
}

export function buildOf(classpath: number, dialect: Dialect, more: readonly string[] = []): Build {
  const { platform, features: usual } = DIALECTS[dialect];
  const features = [...new Set([...usual, ...more])].sort();
  return { id: [classpath, dialect, ...features].join(), classpath, dialect, platform, features };
}

function isDialect(name: string): name is Dialect {
  return Object.hasOwn(DIALECTS, name);
}

const builds = new Map<string, Build>();

export function buildWithId(id: string): Build {
  const known = builds.get(id);
  if (known) return known;
  const [classpath, dialect = "", ...features] = id.split(",");
  const build = buildOf(Number(classpath), isDialect(dialect) ? dialect : "clojure", features);
  builds.set(id, build);
  return build;
}

/** The two halves of a query's key, such as a build's id and a path. */
export function splitKey(key: string): [string, string] {
  const space = key.indexOf(" ");
  return [key.slice(0, space), key.slice(space + 1)];
}

/** Clojure or ClojureScript itself, on a classpath. */
export function plainBuild(platform: Platform, classpath = 0): Build {
  return buildWithId(`${classpath},${platform === "clj" ? "clojure" : "clojurescript"}`);
}

/** For text with no build files: every file is on one classpath. */
export const ONE_CLASSPATH: Plan = {
  classpaths: [{ paths: [""], libraries: [] }],
  claims: [plainBuild("clj"), plainBuild("cljs")].map((build) => ({ folder: "", build })),
  entries: [],
};

/** A path itself, then each folder around it. The last is the root, also for `../shared/a.clj`. */
export function foldersAbove(path: string): string[] {
  const folders: string[] = [];
  for (let end = path.length; end > 0; end = path.lastIndexOf("/", end - 1)) {
    folders.push(path.slice(0, end));
  }
  return [...folders, ""];
}
