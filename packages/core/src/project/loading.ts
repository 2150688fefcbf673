import { addToGroup } from "../base/groups.ts";
import type { Platform } from "../values/run.ts";
import {
  type Build,
  buildOf,
  foldersAbove,
  ONE_CLASSPATH,
  type Plan,
  plainBuild,
} from "./build.ts";
import type { Files } from "./files.ts";
import { PLATFORMS, platformsOf } from "./platforms.ts";
import { platformsLoading, type Side } from "./shared-files.ts";

/** Which builds load which files. */
export class Loading {
  private readonly plan: Plan;
  private readonly claims = new Map<string, Build[]>();
  private readonly paths: ReadonlySet<string>[];
  /** For each `.cljc` file, the platforms that load it, or those on which some file requires it. */
  private readonly shared: (key: "loaded" | "required") => Record<string, Platform[]>;
  /** The namespaces of shared files that have code for a reader feature. */
  private readonly namespacesWith: (feature: string) => (string | undefined)[];

  constructor(private readonly files: Files) {
    this.plan = files.sources.plan ?? ONE_CLASSPATH;
    this.shared = files.db.query("platforms", (key) => {
      const sides = files.all().flatMap((file) => this.sidesOf(file));
      if (key === "loaded") return Object.fromEntries(platformsLoading(sides));
      const required = sides.map((side) => ({ ...side, isRoot: !side.path.endsWith(".cljc") }));
      return Object.fromEntries(platformsLoading(required, { presumes: false }));
    });
    this.namespacesWith = files.db.query("namespaces-with", (feature) =>
      files
        .all()
        .filter((file) => file.endsWith(".cljc") && files.traits(file).features.includes(feature))
        .map((file) => files.header(file, plainBuild("cljs")).namespace),
    );
    this.paths = this.plan.classpaths.map(({ paths }) => new Set(paths));
    for (const { folder, build } of this.plan.claims) addToGroup(this.claims, folder, build);
  }

  /** Whether one of the project's files is on a build's classpath. */
  sees(build: Build, path: string): boolean {
    if (!platformsOf(path, PLATFORMS).includes(build.platform)) return false;
    if (path.endsWith(".bb") && build.dialect !== "babashka") return false;
    const paths = this.paths[build.classpath];
    if (foldersAbove(path).some((folder) => paths?.has(folder))) return true;
    return this.nearest(path, () => true).some(({ classpath }) => classpath === build.classpath);
  }

  /** Whether a file lies under a source path of some build, or no build file names any. */
  isOnAPath(path: string): boolean {
    if (this.paths.every(({ size }) => size === 0)) return true;
    return foldersAbove(path).some((folder) => this.paths.some((paths) => paths.has(folder)));
  }

  /** The builds that a file is checked in, the JVM's first. */
  buildsOf(path: string): Build[] {
    return platformsOf(path, PLATFORMS)
      .filter((platform) => !path.endsWith(".cljc") || this.platformsOf(path).includes(platform))
      .flatMap((platform) => this.buildsOn(platform, path));
  }

  /** The main build of a file on a platform, whether or not that platform loads it. */
  mainBuild(platform: Platform, path: string): Build {
    return this.claimants(platform, path)[0] ?? plainBuild(platform);
  }

  /** The builds of a file on a platform, less those that would read it as an earlier one does. */
  buildsOn(platform: Platform, path: string): Build[] {
    const builds = this.claimants(platform, path);
    if (builds.length === 1) return builds;
    const own = this.files.traits(path).features;
    const distinct = new Map<string, Build>();
    for (const build of builds) {
      // A name that `#?(:node (def x …))` defines is there for the files that require it, too.
      const isMatched = (feature: string) =>
        own.includes(feature) ||
        (build.dialect === "clojurescript" && this.requiresCodeFor(feature, path, build));
      // Nothing says which of two compilers a `.cljs` file is written for.
      const key = `${path.endsWith(".cljs") && build.dialect} ${build.features.filter(isMatched)}`;
      if (!distinct.has(key)) distinct.set(key, build);
    }
    return [...distinct.values()];
  }

  /** The builds with the deepest claim to a file, among those that pass a test. */
  private nearest(path: string, passes: (build: Build) => boolean): Build[] {
    for (const folder of foldersAbove(path)) {
      const builds = this.claims.get(folder)?.filter(passes) ?? [];
      if (builds.length > 0) return builds;
    }
    return [];
  }

  /** Never empty: a file that no build of its kind claims gets the classpath around it. */
  private claimants(platform: Platform, path: string): Build[] {
    const program = path.endsWith(".bb") ? "bb" : this.files.traits(path).interpreter;
    const script = platform === "clj" ? program === "bb" && "babashka" : program === "nbb" && "nbb";
    const builds = this.nearest(path, (build) =>
      script ? build.dialect === script : build.platform === platform,
    );
    if (builds.length > 0) return builds;
    const classpath = this.nearest(path, () => true)[0]?.classpath ?? 0;
    return [script ? buildOf(classpath, script) : plainBuild(platform, classpath)];
  }

  private requiresCodeFor(feature: string, path: string, build: Build): boolean {
    const namespaces = this.namespacesWith(feature);
    return this.files.header(path, build).requires.some((name) => namespaces.includes(name));
  }

  private platformsOf(path: string): readonly Platform[] {
    return this.files.sources.platforms ?? this.shared("loaded")[path] ?? ["clj"];
  }

  /** Whether a `.cljc` file is taken to be loaded on a platform only because it has code for it. */
  isPresumedOn(platform: Platform, path: string): boolean {
    if (this.files.sources.platforms) return false;
    return this.shared("required")[path]?.includes(platform) === false;
  }

  private sidesOf(path: string): Side[] {
    const isShared = path.endsWith(".cljc");
    const { features, usesJavaScript } = this.files.traits(path);
    const sides = platformsOf(path, PLATFORMS).map((platform): Side => {
      const header = this.files.header(path, this.mainBuild(platform, path));
      const matched = this.claimants(platform, path).flatMap((build) => build.features);
      const isEntry = platform === "cljs" && this.plan.entries.includes(header.namespace ?? "");
      const hasCode = [platform, ...matched].some((feature) => features.includes(feature));
      return { path, platform, header, isRoot: !isShared || isEntry || hasCode };
    });
    if (!isShared || sides.some(({ isRoot }) => isRoot)) return sides;
    const isScript = this.nearest(path, () => true)[0]?.platform === "cljs" || usesJavaScript;
    return isScript ? sides.toReversed() : sides;
  }
}
