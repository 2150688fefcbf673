import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { type Coordinate, readBuild } from "../discovery/builds.ts";
import { isInside, realPath, statsOf } from "../disk/paths.ts";
import { isPlainName, MavenRepository } from "./maven.ts";
import type { Probes } from "./probes.ts";

/** Where a project's dependencies may be. Plain data. */
export interface Declared {
  readonly coordinates: readonly Coordinate[];
  /** Folders and jars that the user gave. They are searched first. */
  readonly classpath: readonly string[];
  readonly mavenRepository: string;
  readonly gitLibraries: string;
}

/** Large applications have about 500. */
const MAX_LIBRARIES = 5000;

/** gra has its own models of these, and their source leans on the host throughout. */
const BUILT_IN = new Set(["org.clojure/clojure", "org.clojure/clojurescript"]);

interface Library {
  readonly entries: readonly string[];
  readonly dependencies: readonly Coordinate[];
}

interface Search {
  readonly probes: Probes;
  readonly taken: Set<string>;
}

const ABSENT: Library = { entries: [], dependencies: [] };

function isNewer(a: Coordinate, b: Coordinate): boolean {
  if (a.type !== "maven" || b.type !== "maven") return false;
  // The suffix puts a release after its own candidates, such as 1.0-rc1.
  const key = (version: string) => `${version.replace(/\d+/g, (n) => n.padStart(12, "0"))}.`;
  return key(a.version) > key(b.version);
}

function folderLibrary(path: string, { probes, taken }: Search): Library {
  const folder = probes.exists(path) ? realPath(path) : undefined;
  // Any number of names may lead to one folder, which is read for the first.
  if (folder === undefined || taken.has(folder)) return ABSENT;
  taken.add(folder);
  if (folder.endsWith(".jar")) return { entries: [folder], dependencies: [] };
  const name = ["deps.edn", "project.clj"].find((each) => probes.exists(join(folder, each)));
  const build = name === undefined ? undefined : readBuild(folder, name, folder);
  if (!build || "message" in build) return ABSENT;
  const entries = build.paths
    .map((each) => resolve(folder, each))
    .filter((each) => {
      return isInside(folder, (probes.exists(each) && realPath(each)) || each);
    });
  return { entries, dependencies: build.dependencies };
}

function gitLibrary(wanted: Coordinate & { type: "git" }, home: string, search: Search): Library {
  const parts = wanted.library.split("/");
  const versions = join(home, "libs", ...parts);
  if (!parts.every(isPlainName) || !search.probes.exists(versions)) return ABSENT;
  const names = statsOf(versions)?.isDirectory() ? readdirSync(versions).sort() : [];
  const sha = names.find((name) => name.startsWith(wanted.sha));
  if (sha === undefined) return ABSENT;
  const folder = resolve(versions, sha, wanted.subfolder);
  return isInside(join(versions, sha), folder) ? folderLibrary(folder, search) : ABSENT;
}

/**
 * The folders and jars of every dependency that is on disk, nearest first. As in the Clojure CLI,
 * a version that the project names wins, and otherwise the newest that anything asks for.
 */
export function resolveClasspath(declared: Declared, probes: Probes): string[] {
  const maven = new MavenRepository(declared.mavenRepository, probes);
  const search = { probes, taken: new Set<string>() };
  const locate = (wanted: Coordinate): Library => {
    if (wanted.type === "local") return folderLibrary(wanted.path, search);
    if (wanted.type === "git") return gitLibrary(wanted, declared.gitLibraries, search);
    const jar = maven.file(wanted.library, wanted.version, "jar");
    const dependencies = maven.dependenciesOf(wanted.library, wanted.version);
    return { entries: jar === undefined ? [] : [jar], dependencies };
  };
  const pinned = new Set(declared.coordinates.map(({ library }) => library));
  const chosen = new Map<string, { coordinate: Coordinate; entries: readonly string[] }>();
  const queue = [...declared.coordinates];
  for (const coordinate of queue) {
    const { library } = coordinate;
    const rival = chosen.get(library)?.coordinate;
    if (BUILT_IN.has(library) || chosen.size >= MAX_LIBRARIES) continue;
    if (rival && (pinned.has(library) || !isNewer(coordinate, rival))) continue;
    const { entries, dependencies } = locate(coordinate);
    chosen.set(library, { coordinate, entries });
    for (const dependency of dependencies) queue.push(dependency);
  }
  const found = [...chosen.values()].flatMap(({ entries }) => entries);
  return [...new Set([...declared.classpath, ...found])];
}
