import { dirname, join, resolve } from "node:path";
import type { Dialect } from "../../project/build.ts";
import { type Form, isMap } from "../../reader/form.ts";
import { type Broken, readEdnFile } from "../discovery/edn-file.ts";
import { isInside } from "../disk/paths.ts";
import { readInside } from "../disk/read.ts";
import { fromDepsEdn } from "./deps-edn.ts";
import type { Coordinate, Manifest } from "./manifest.ts";
import { fromProjectClj } from "./project-clj.ts";
import { fromShadowCljs } from "./shadow-cljs.ts";

type Reading = (map: Form | undefined, folder: string) => Manifest;

const MAPS = new Map<string, Reading>([
  ["deps.edn", (map, folder) => fromDepsEdn(map, folder, "deps", ["src"])],
  ["shadow-cljs.edn", fromShadowCljs],
  ["bb.edn", (map, folder) => fromDepsEdn(map, folder, "babashka", [])],
  ["nbb.edn", (map, folder) => fromDepsEdn(map, folder, "nbb", [])],
  ["squint.edn", (map, folder) => fromDepsEdn(map, folder, "squint", ["src"])],
  ["cherry.edn", (map, folder) => fromDepsEdn(map, folder, "cherry", ["src"])],
]);

/** Where two files in one folder put a path on different classpaths, the earlier one decides. */
export const BUILD_FILES = [...new Set(["deps.edn", "project.clj", ...MAPS.keys()])];

/** A project, its parent and a grandparent are the most that real repositories have. */
const MAX_PARENTS = 4;

/** The `:managed-dependencies` of a Leiningen project, before those that it inherits. */
function managedBy(manifest: Manifest, folder: string, boundary: string): Coordinate[] {
  const managed = [...(manifest.managed ?? [])];
  let [child, home] = [manifest, folder];
  for (let depth = 0; child.parent !== undefined && depth < MAX_PARENTS; depth++) {
    const file = resolve(home, child.parent);
    const forms = isInside(boundary, file) ? readEdnFile(file, boundary) : [];
    const parent = Array.isArray(forms) ? fromProjectClj(forms) : forms;
    if ("message" in parent) break;
    managed.push(...(parent.managed ?? []));
    [child, home] = [parent, dirname(file)];
  }
  return managed;
}

/** Reads one of `BUILD_FILES`. Nothing in it is evaluated. */
export function readManifest(folder: string, name: string, boundary: string): Manifest | Broken {
  const forms = readEdnFile(join(folder, name), boundary);
  if (!Array.isArray(forms)) return forms;
  const read = MAPS.get(name);
  if (!read) {
    const project = fromProjectClj(forms);
    if ("message" in project) return project;
    return { ...project, managed: managedBy(project, folder, boundary) };
  }
  const [map] = forms;
  if (map && !isMap(map)) return { message: "This file must hold a map.", span: map };
  return read(map, folder);
}

/** Of several in one `package.json`, the first here compiles its `.cljs` files. */
const NPM_COMPILERS: readonly (readonly [name: string, Dialect])[] = [
  ["shadow-cljs", "clojurescript"],
  ["squint-cljs", "squint"],
  ["cherry-cljs", "cherry"],
  ["nbb", "nbb"],
];

/** The dialect whose compiler a folder's `package.json` depends on. */
export function readPackage(folder: string, boundary: string): Dialect | undefined {
  const text = readInside(join(folder, "package.json"), boundary);
  try {
    const { dependencies, devDependencies } = JSON.parse(typeof text === "string" ? text : "{}");
    const names = Object.keys({ ...dependencies, ...devDependencies });
    return NPM_COMPILERS.find(([name]) => names.includes(name))?.[1];
  } catch {
    // npm reports a damaged package.json.
    return undefined;
  }
}
