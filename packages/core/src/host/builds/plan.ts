import {
  type Build,
  buildOf,
  type Claim,
  type Dialect,
  foldersAbove,
  type Plan,
} from "../../project/build.ts";
import { type Downloads, Libraries } from "../dependencies/libraries.ts";
import type { Layout, ProjectFolder } from "../discovery/layout.ts";
import type { Root } from "../discovery/roots.ts";
import { pathFrom } from "../disk/paths.ts";
import { Classpaths } from "./classpaths.ts";
import type { Manifest } from "./manifest.ts";

const COMPILERS = new Set([
  "org.clojure/clojurescript",
  "thheller/shadow-cljs",
  "com.bhauman/figwheel-main",
]);

/** Stands for the build file of a project that has none that can be read. */
const NO_MANIFEST: Manifest = { tool: "deps", paths: [], dependencies: [], aliases: [] };

/** A claim that holds unless another for the same folder and dialect has a lower rank. */
interface RankedClaim {
  readonly folder: string;
  readonly builds: readonly Build[];
  readonly rank: number;
}

function compilesClojureScript(manifest: Manifest): boolean {
  const named = [manifest, ...manifest.aliases].flatMap(({ dependencies }) => dependencies);
  return manifest.compilesClojureScript || named.some(({ library }) => COMPILERS.has(library));
}

/** What compiles the `.cljs` files on the paths of a project's `deps.edn` or `project.clj`. */
function scriptDialect({ manifests }: ProjectFolder, ofPackage: Dialect | undefined): Dialect {
  if (manifests.some(compilesClojureScript)) return "clojurescript";
  const tools = manifests.map(({ tool }) => tool);
  const other = (["squint", "cherry", "nbb"] as const).find((tool) => tools.includes(tool));
  return other ?? ofPackage ?? "clojurescript";
}

/** The builds that a build file makes of a classpath, in a list for each dialect. */
function buildsOn(classpath: number, { tool }: Manifest, project: ProjectFolder, script: Dialect) {
  const featureSets = project.manifests.flatMap((manifest) => manifest.featureSets ?? []);
  const all = (featureSets.length > 0 ? featureSets : [[]]).map((features) =>
    buildOf(classpath, script, features),
  );
  const scripts = [...new Map(all.map((build) => [build.id, build])).values()];
  const jvm = [buildOf(classpath, "clojure")];
  if (tool === "deps" || tool === "lein") return [jvm, scripts];
  if (tool === "shadow") return [scripts, jvm];
  const own = [buildOf(classpath, tool)];
  return tool === "babashka" && script !== "clojurescript" ? [own, scripts] : [own];
}

function claimsOf(bids: readonly RankedClaim[]): Claim[] {
  const best = new Map<string, RankedClaim>();
  for (const bid of bids) {
    const key = `${bid.builds[0]?.dialect} ${bid.folder}`;
    if (bid.rank < (best.get(key)?.rank ?? Number.POSITIVE_INFINITY)) best.set(key, bid);
  }
  return [...best.values()].flatMap(({ folder, builds }) =>
    builds.map((build) => ({ folder, build })),
  );
}

/** A `shadow-cljs.edn` that borrows a classpath only adds its reader features to that one. */
function classpathManifests({ manifests }: ProjectFolder): readonly Manifest[] {
  const hasLender = manifests.some(({ tool }) => tool === "deps" || tool === "lein");
  const own = manifests.filter(({ borrowsClasspath }) => !(borrowsClasspath && hasLender));
  return own.length > 0 ? own : [NO_MANIFEST];
}

/** The builds of a repository. `given` are the folders and jars that the user puts first. */
export function planBuilds(
  root: Root,
  layout: Layout,
  downloads: Downloads,
  given: readonly string[],
): Plan {
  const { projects, packages } = layout;
  const libraries = new Libraries(downloads, projects, root.boundary);
  const classpaths = new Classpaths(root.folder, layout, libraries);
  const homes = new Set(projects.map(({ folder }) => pathFrom(root.folder, folder)));
  const bids: RankedClaim[] = [];
  for (const project of projects) {
    const home = pathFrom(root.folder, project.folder);
    const script = scriptDialect(project, packages.get(home));
    for (const manifest of classpathManifests(project)) {
      for (const [i, { paths, classpath }] of classpaths.add(project, manifest).entries()) {
        for (const builds of buildsOn(classpath, manifest, project, script)) {
          const isCompiler = manifest.tool === "shadow" && builds[0]?.platform === "cljs";
          // A module's own build file outranks another that lists the module's folders. What lies
          // under no source path, such as `build.clj`, goes with the project around it.
          for (const folder of i === 0 ? [...paths, home] : paths) {
            const isOwn = foldersAbove(folder).find((each) => homes.has(each)) === home;
            bids.push({ folder, builds, rank: (isOwn ? 0 : 2) + (isCompiler ? 0 : 1) });
          }
        }
      }
    }
  }
  const claims = claimsOf(bids);
  return {
    classpaths: classpaths.list(given),
    claims: [...claims, ...packageClaims(packages, homes, claims)],
    entries: projects.flatMap(({ manifests }) => manifests.flatMap(({ entries = [] }) => entries)),
    missing: given.length > 0 ? [] : missingLibraries(projects, libraries),
  };
}

function missingLibraries(projects: readonly ProjectFolder[], libraries: Libraries) {
  return projects
    .flatMap(({ manifests }) => manifests)
    .flatMap(({ tool, dependencies }) =>
      tool === "deps" || tool === "lein"
        ? dependencies
            .filter((one) => libraries.isMissing(one))
            .map(({ library }) => ({ library, tool }))
        : [],
    );
}

/** A `package.json` with no build file beside it changes the dialect of the scripts below it. */
function packageClaims(
  packages: Layout["packages"],
  homes: ReadonlySet<string>,
  claims: readonly Claim[],
): Claim[] {
  return [...packages].flatMap(([folder, dialect]) => {
    if (homes.has(folder) || dialect === "clojurescript") return [];
    const [around] = foldersAbove(folder).flatMap((above) =>
      claims.filter((claim) => claim.folder === above),
    );
    if (!around) return [];
    const inside = claims.filter(
      (claim) =>
        claim.build.platform === "cljs" &&
        foldersAbove(claim.folder).find((each) => each === folder || homes.has(each)) === folder,
    );
    return [{ ...around, folder }, ...inside].map((claim) => ({
      folder: claim.folder,
      build: buildOf(claim.build.classpath, dialect),
    }));
  });
}
