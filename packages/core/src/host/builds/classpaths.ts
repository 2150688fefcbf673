import { resolve } from "node:path";
import { type Classpath, foldersAbove } from "../../project/build.ts";
import type { Libraries } from "../dependencies/libraries.ts";
import type { Layout, ProjectFolder } from "../discovery/layout.ts";
import { isInside, pathFrom, realPath } from "../disk/paths.ts";
import type { Alias, Inputs, Manifest } from "./manifest.ts";

/** Classpaths are merged only within one tool: Babashka's, say, is never the JVM's. */
const JVM_TOOLS: readonly Manifest["tool"][] = ["deps", "lein", "shadow"];

/** The classpath of a build file with at most one alias. Paths are from the root. */
interface Variant {
  readonly paths: readonly string[];
  readonly libraries: ReadonlyMap<string, readonly string[]>;
}

/** One classpath that stands for all the variants that agree with one another. */
interface SharedClasspath {
  readonly index: number;
  readonly project: ProjectFolder;
  /** Undefined for a classpath that no other variant may join. */
  readonly family: string | undefined;
  readonly paths: Set<string>;
  readonly libraries: Map<string, readonly string[]>;
}

/** Says that a build file puts some source paths on a classpath. */
export interface Listing {
  readonly paths: readonly string[];
  readonly classpath: number;
}

function withAlias(manifest: Manifest, alias: Alias): Inputs {
  const inherited = alias.replacesDependencies ? [] : manifest.dependencies;
  return {
    paths: [...alias.paths, ...(alias.replacesPaths ? [] : manifest.paths)],
    dependencies: [...inherited, ...alias.dependencies],
    overrides: alias.overrides,
    defaults: alias.defaults,
    managed: [...(alias.managed ?? []), ...(manifest.managed ?? [])],
    exclusions: [...(alias.exclusions ?? []), ...(manifest.exclusions ?? [])],
  };
}

function isSame(a: readonly string[], b: readonly string[]): boolean {
  return a.length === b.length && a.every((entry, i) => entry === b[i]);
}

/** For each source path, the others that have a file for one of its namespaces. */
function twinPaths({ files, sourcePaths }: Layout): Map<string, Set<string>> {
  const holders = new Map<string, string[]>();
  for (const file of files) {
    const path = foldersAbove(file).find((folder) => sourcePaths.has(folder));
    if (path === undefined) continue;
    const resource = file.slice(path === "" ? 0 : path.length + 1);
    holders.set(resource, [...(holders.get(resource) ?? []), path]);
  }
  const twins = new Map<string, Set<string>>();
  for (const paths of holders.values()) {
    for (const path of paths.length > 1 ? paths : []) {
      twins.set(path, new Set([...(twins.get(path) ?? []), ...paths]));
    }
  }
  return twins;
}

/**
 * The classpaths of a repository. Each alias and each module has its own, but nearly all of them
 * would give a file the same answers. So a variant joins a classpath of its project, or of an
 * enclosing project that loads its code, unless they differ on a library or on a namespace.
 */
export class Classpaths {
  private readonly all: SharedClasspath[] = [];
  private readonly twins: Map<string, Set<string>>;
  private readonly asSource = new Map<string, string | undefined>();

  constructor(
    private readonly root: string,
    private readonly layout: Layout,
    private readonly libraries: Libraries,
  ) {
    this.twins = twinPaths(layout);
  }

  /** Call it for enclosing projects first. The first listing is of the build file's own paths. */
  add(project: ProjectFolder, manifest: Manifest): Listing[] {
    const family = JVM_TOOLS.includes(manifest.tool) ? "jvm" : manifest.tool;
    const plain = this.variant(project, manifest, manifest);
    const listings = [{ paths: plain.paths, classpath: this.join(plain, project, family, plain) }];
    const optional: Variant[] = [];
    for (const alias of manifest.aliases) {
      const paths = this.sourcePaths(project, alias).filter((path) => !plain.paths.includes(path));
      const replaces = alias.replacesDependencies || alias.replacesPaths;
      const { dependencies, overrides = [], defaults = [] } = alias;
      const addsLibraries = !replaces && [...dependencies, ...overrides, ...defaults].length > 0;
      if (paths.length === 0 && !addsLibraries) continue;
      const variant = this.variant(project, manifest, withAlias(manifest, alias));
      if (paths.length === 0) optional.push(variant);
      else {
        const classpath = this.join(variant, project, replaces ? undefined : family, plain);
        listings.push({ paths, classpath });
      }
    }
    for (const index of new Set(listings.map(({ classpath }) => classpath))) {
      const shared = this.all[index];
      if (shared?.family !== undefined) this.offer(shared, optional);
    }
    return listings;
  }

  /** `first` are the folders and jars that the user gave. */
  list(first: readonly string[]): Classpath[] {
    return this.all.map(({ paths, libraries, project }) => {
      const others = [...libraries.values()].flat().filter((entry) => !this.isSource(entry));
      return {
        paths: [...new Set([...paths, ...this.bricksAround(project)])],
        libraries: [...new Set([...first, ...others])],
      };
    });
  }

  /** A Polylith brick names none of the bricks that it uses: the workspace supplies them. */
  private bricksAround(project: ProjectFolder): string[] {
    const workspace = project.brickOf;
    if (workspace === undefined) return [];
    return this.layout.projects
      .filter(({ brickOf }) => brickOf === workspace)
      .flatMap((brick) => brick.manifests.flatMap((each) => this.sourcePaths(brick, each)));
  }

  private sourcePath(path: string): string | undefined {
    if (!this.asSource.has(path)) {
      const relative = pathFrom(this.root, (!path.endsWith(".jar") && realPath(path)) || path);
      this.asSource.set(path, this.layout.sourcePaths.has(relative) ? relative : undefined);
    }
    return this.asSource.get(path);
  }

  private isSource(entry: string): boolean {
    return this.sourcePath(entry) !== undefined;
  }

  private sourcePaths({ folder }: ProjectFolder, { paths }: Inputs): string[] {
    return paths.flatMap(
      (path) => this.sourcePath(resolve(folder, path.replaceAll("\\", "/"))) ?? [],
    );
  }

  private variant(project: ProjectFolder, { tool }: Manifest, inputs: Inputs): Variant {
    const policy = tool === "lein" || tool === "shadow" ? "nearest" : "newest";
    const libraries = this.libraries.resolve(inputs, policy);
    return { paths: this.sourcePaths(project, inputs), libraries };
  }

  /** Its own source paths, and those of the modules that it depends on. */
  private pathsOf({ paths, libraries }: Variant): string[] {
    const entries = [...libraries.values()].flat();
    return [...paths, ...entries.flatMap((entry) => this.sourcePath(entry) ?? [])];
  }

  private agree(shared: SharedClasspath, variant: Variant): boolean {
    const paths = new Set(this.pathsOf(variant));
    const isRival = (twin: string) => shared.paths.has(twin) && !paths.has(twin);
    return (
      [...variant.libraries].every(([name, its]) =>
        isSame(shared.libraries.get(name) ?? its, its),
      ) && ![...paths].some((path) => [...(this.twins.get(path) ?? [])].some(isRival))
    );
  }

  private take(shared: SharedClasspath, variant: Variant): void {
    for (const path of this.pathsOf(variant)) shared.paths.add(path);
    for (const [name, entries] of variant.libraries) shared.libraries.set(name, entries);
  }

  /** `plain` is the variant of the same build file with no alias. */
  private join(
    variant: Variant,
    project: ProjectFolder,
    family: string | undefined,
    plain: Variant,
  ): number {
    const loadsIt = (other: SharedClasspath) =>
      plain.paths.every((path) => other.paths.has(path)) &&
      (other.project === project ||
        (plain.paths.length > 0 && isInside(other.project.folder, project.folder)));
    const suits = (other: SharedClasspath) =>
      family !== undefined &&
      other.family === family &&
      loadsIt(other) &&
      this.agree(other, variant);
    const index = this.all.length;
    const shared = this.all.find(suits) ?? {
      index,
      project,
      family,
      paths: new Set<string>(),
      libraries: new Map<string, readonly string[]>(),
    };
    this.all[shared.index] = shared;
    this.take(shared, variant);
    return shared.index;
  }

  /**
   * An alias with no paths, as in `-M:test:postgres`, may go with any other. It supplies the
   * libraries that a classpath lacks, and a module's source in place of a release that is not on
   * disk. A library that two such aliases differ on stays unseen.
   */
  private offer(shared: SharedClasspath, variants: readonly Variant[]): void {
    const offered = new Map<string, readonly string[]>();
    for (const [name, entries] of variants.flatMap(({ libraries }) => [...libraries])) {
      const present = shared.libraries.get(name);
      if (present && (present.length > 0 || !entries.some((entry) => this.isSource(entry))))
        continue;
      offered.set(name, isSame(offered.get(name) ?? entries, entries) ? entries : []);
    }
    this.take(shared, { paths: [], libraries: offered });
  }
}
