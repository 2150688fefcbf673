import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { readManifest } from "../builds/build-files.ts";
import type { Coordinate, Inputs, Manifest } from "../builds/manifest.ts";
import { isInside, realPath, statsOf } from "../disk/paths.ts";
import { isPlainName, MavenRepository } from "./maven.ts";
import { originKey, type Policy, selectVersions, topLevel } from "./versions.ts";

/** Where the build tools keep what they have downloaded. */
export interface Downloads {
  readonly mavenRepository: string;
  readonly gitLibraries: string;
}

/** A folder with build files, in the repository that is being checked. */
export interface Sibling {
  readonly folder: string;
  readonly manifests: readonly Manifest[];
}

interface Library {
  /** Real paths of folders and jars. */
  readonly entries: readonly string[];
  readonly dependencies: readonly Coordinate[];
}

/** gra reads these from its own models, whether or not they are on disk. */
const MODELLED =
  /^(?:org\.clojure\/(?:clojure|clojurescript|spec\.alpha)|com\.fulcrologic\/guardrails|metosin\/malli)$/;

const ABSENT: Library = { entries: [], dependencies: [] };

/** `boundary` is the folder that the paths may not lead out of. */
function sourceLibrary(folder: string, manifest: Manifest, boundary: string): Library {
  const entries = manifest.paths
    .flatMap((path) => realPath(resolve(folder, path)) ?? [])
    .filter((path) => isInside(boundary, path));
  return { entries, dependencies: [...topLevel(manifest).values()] };
}

/** Finds libraries on disk, each once for all the classpaths of a repository. */
export class Libraries {
  private readonly maven: MavenRepository;
  private readonly found = new Map<string, Library>();

  constructor(
    private readonly downloads: Downloads,
    private readonly siblings: readonly Sibling[],
    private readonly boundary: string,
  ) {
    this.maven = new MavenRepository(downloads.mavenRepository);
  }

  /** The folders and jars of each library that a classpath gets. An unseen library has none. */
  resolve(inputs: Inputs, policy: Policy): Map<string, readonly string[]> {
    const chosen = selectVersions(inputs, policy, (each) => this.locate(each).dependencies);
    return new Map(chosen.map((each) => [each.library, this.locate(each).entries]));
  }

  /** Whether its build tool would download it, and has not. */
  isMissing(wanted: Coordinate): boolean {
    const isRemote = wanted.type === "maven" || wanted.type === "git";
    if (!isRemote || MODELLED.test(wanted.library)) return false;
    const { entries, dependencies } = this.locate(wanted);
    return entries.length + dependencies.length === 0;
  }

  private locate(wanted: Coordinate): Library {
    // Any number of names may lead to one folder.
    const key = `${wanted.type === "local" ? "" : wanted.library} ${originKey(wanted)}`;
    const library = this.found.get(key) ?? this.search(wanted);
    this.found.set(key, library);
    return library;
  }

  private search(wanted: Coordinate): Library {
    switch (wanted.type) {
      case "local":
        return this.inFolder(wanted.path);
      case "git":
        return this.fromGit(wanted);
      case "unknown":
        // Modules that compute their common version, as `[shop/core ~version]` does.
        return this.published(wanted.library, undefined) ?? ABSENT;
      case "maven":
        return this.published(wanted.library, wanted.version) ?? this.fromMaven(wanted);
    }
  }

  /** The one module of the repository that `lein install` would publish under these coordinates. */
  private published(library: string, version: string | undefined): Library | undefined {
    const [first, second] = this.siblings.flatMap(({ folder, manifests }) =>
      manifests
        .filter(({ artifact }) => artifact?.library === library)
        .filter(({ artifact }) => version === undefined || artifact?.version === version)
        .map((manifest) => sourceLibrary(folder, manifest, this.boundary)),
    );
    return second ? ABSENT : first;
  }

  private fromMaven({ library, version }: Coordinate & { type: "maven" }): Library {
    const jar = this.maven.file(library, version, "jar");
    const dependencies = this.maven.dependenciesOf(library, version);
    return { entries: jar === undefined ? [] : [jar], dependencies };
  }

  private inFolder(path: string): Library {
    const folder = realPath(path);
    if (folder === undefined) return ABSENT;
    if (folder.endsWith(".jar")) return { entries: [folder], dependencies: [] };
    const boundary = isInside(this.boundary, folder) ? this.boundary : folder;
    const name = ["deps.edn", "project.clj"].find((each) => statsOf(join(folder, each)));
    const manifest = name === undefined ? undefined : readManifest(folder, name, boundary);
    return !manifest || "message" in manifest ? ABSENT : sourceLibrary(folder, manifest, boundary);
  }

  private fromGit(wanted: Coordinate & { type: "git" }): Library {
    const parts = wanted.library.split("/");
    const versions = join(this.downloads.gitLibraries, "libs", ...parts);
    if (!parts.every(isPlainName) || !statsOf(versions)?.isDirectory()) return ABSENT;
    const names = readdirSync(versions).sort();
    const sha = names.find((name) => name.startsWith(wanted.sha));
    if (sha === undefined) return ABSENT;
    const folder = resolve(versions, sha, wanted.subfolder);
    return isInside(join(versions, sha), folder) ? this.inFolder(folder) : ABSENT;
  }
}
