import type { Platform } from "../values/run.ts";
import {
  type Build,
  buildOf,
  foldersAbove,
  ONE_CLASSPATH,
  type Plan,
  plainBuild,
} from "./build.ts";
import type { Glances } from "./glances.ts";
import { codeOf } from "./header.ts";
import { PLATFORMS, platformsOf } from "./platforms.ts";
import { platformsLoading, type Side } from "./shared-files.ts";
import type { Sources } from "./sources.ts";

/** Which builds load which files. Make a new one when any file changes. */
export class Loading {
  private readonly plan: Plan;
  private readonly claims = new Map<string, Build[]>();
  private readonly paths: ReadonlySet<string>[];
  private shared: Map<string, Platform[]> | undefined;
  private required: Map<string, Platform[]> | undefined;
  private ofNamespaces: Map<string, string[]> | undefined;

  constructor(
    private readonly sources: Sources,
    private readonly glances: Glances,
  ) {
    this.plan = sources.plan ?? ONE_CLASSPATH;
    this.paths = this.plan.classpaths.map(({ paths }) => new Set(paths));
    for (const { folder, build } of this.plan.claims) {
      this.claims.set(folder, [...(this.claims.get(folder) ?? []), build]);
    }
  }

  /** Whether one of the project's files is on a build's classpath. */
  sees(build: Build, path: string): boolean {
    if (!platformsOf(path, PLATFORMS).includes(build.platform)) return false;
    if (path.endsWith(".bb") && build.dialect !== "babashka") return false;
    const paths = this.paths[build.classpath];
    if (foldersAbove(path).some((folder) => paths?.has(folder))) return true;
    return this.nearest(path, () => true).some(({ classpath }) => classpath === build.classpath);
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
    const own = this.glances.at(path).features;
    const distinct = new Map<string, Build>();
    for (const build of builds) {
      // A name that `#?(:node (def x …))` defines is there for the files that require it, too.
      const isMatched = (feature: string) =>
        own.has(feature) ||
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
    const program = path.endsWith(".bb") ? "bb" : this.glances.at(path).interpreter;
    const script = platform === "clj" ? program === "bb" && "babashka" : program === "nbb" && "nbb";
    const builds = this.nearest(path, (build) =>
      script ? build.dialect === script : build.platform === platform,
    );
    if (builds.length > 0) return builds;
    const classpath = this.nearest(path, () => true)[0]?.classpath ?? 0;
    return [script ? buildOf(classpath, script) : plainBuild(platform, classpath)];
  }

  private requiresCodeFor(feature: string, path: string, build: Build): boolean {
    const { glances, sources } = this;
    if (!this.ofNamespaces) {
      this.ofNamespaces = new Map();
      for (const file of sources.files.filter((each) => each.endsWith(".cljc"))) {
        const { namespace = "" } = glances.header(file, plainBuild("cljs"));
        const known = this.ofNamespaces.get(namespace) ?? [];
        this.ofNamespaces.set(namespace, [...known, ...glances.at(file).features]);
      }
    }
    const { requires } = glances.header(path, build);
    return requires.some((name) => this.ofNamespaces?.get(name)?.includes(feature));
  }

  private platformsOf(path: string): readonly Platform[] {
    const { platforms, files } = this.sources;
    if (platforms) return platforms;
    this.shared ??= platformsLoading(files.flatMap((file) => this.sidesOf(file)));
    return this.shared.get(path) ?? ["clj"];
  }

  /** Whether only ClojureScript requires a `.cljc` file, whatever code it has for the JVM. */
  isRequiredByScriptsAlone(path: string): boolean {
    const { platforms, files } = this.sources;
    if (platforms) return false;
    this.required ??= platformsLoading(
      files
        .flatMap((file) => this.sidesOf(file))
        .map((side) => ({ ...side, isRoot: !side.path.endsWith(".cljc") })),
      { presumes: false },
    );
    return this.required.get(path)?.includes("clj") === false;
  }

  private sidesOf(path: string): Side[] {
    const { glances } = this;
    const isShared = path.endsWith(".cljc");
    const { features } = glances.at(path);
    const sides = platformsOf(path, PLATFORMS).map((platform): Side => {
      const header = glances.header(path, this.mainBuild(platform, path));
      const matched = this.claimants(platform, path).flatMap((build) => build.features);
      const isEntry = platform === "cljs" && this.plan.entries.includes(header.namespace ?? "");
      const hasCode = [platform, ...matched].some((feature) => features.has(feature));
      return { path, platform, header, isRoot: !isShared || isEntry || hasCode };
    });
    if (!isShared || sides.some(({ isRoot }) => isRoot)) return sides;
    const isScript =
      this.nearest(path, () => true)[0]?.platform === "cljs" ||
      /[\s([{](?:js\/|#js\b)/.test(codeOf(glances.text(path)));
    return isScript ? sides.toReversed() : sides;
  }
}
