import { join, resolve } from "node:path";
import {
  entryOf,
  type Form,
  isMap,
  itemsOf,
  keywordOf,
  pairsOf,
  stringOf,
  symbolText,
} from "../../reader/form.ts";
import { type Broken, readEdnFile } from "./edn-file.ts";

/** A dependency as a build file names it. `library` is `group/artifact`. */
export type Coordinate = { readonly library: string } & (
  | { readonly type: "maven"; readonly version: string }
  | { readonly type: "local"; readonly path: string }
  | { readonly type: "git"; readonly sha: string; readonly subfolder: string }
);

/** What one build file says. Paths are as written. */
export interface Build {
  /** What a project that depends on this one gets. */
  readonly paths: readonly string[];
  readonly dependencies: readonly Coordinate[];
  /** What aliases, profiles and tests add. */
  readonly extraPaths: readonly string[];
  readonly extraDependencies: readonly Coordinate[];
  /** Those of the extra paths that hold tests. */
  readonly testPaths: readonly string[];
  readonly buildsClojureScript: boolean;
}

/** Matches the name of an alias, or a path, that has the word: `:test-cljs`, `src/test`. */
const TEST_WORD = /(?:^|[^a-z])tests?(?:$|[^a-z])/;

function libraryName(form: Form | undefined): string | undefined {
  const name = symbolText(form) ?? stringOf(form);
  return name === undefined || name.includes("/") ? name : `${name}/${name}`;
}

function stringsIn(form: Form | undefined): string[] {
  return itemsOf(form).flatMap((item) => stringOf(item) ?? []);
}

/** The `{library {:mvn/version "1"}}` notation. */
function mappedCoordinates(map: Form | undefined, folder: string): Coordinate[] {
  return pairsOf(itemsOf(map)).flatMap(([name, where]): Coordinate[] => {
    const library = libraryName(name);
    const field = (key: string) => stringOf(entryOf(where, key));
    const [version, local] = [field("mvn/version"), field("local/root")];
    const sha = field("git/sha") ?? field("sha");
    if (library === undefined) return [];
    if (version) return [{ library, type: "maven", version }];
    if (local) return [{ library, type: "local", path: resolve(folder, local) }];
    return sha ? [{ library, type: "git", sha, subfolder: field("deps/root") ?? "." }] : [];
  });
}

/** The `[[library "1"]]` notation. */
function listedCoordinates(list: Form | undefined): Coordinate[] {
  return itemsOf(list).flatMap((entry) => {
    const [library, version] = [libraryName(itemsOf(entry)[0]), stringOf(itemsOf(entry)[1])];
    return library && version ? [{ library, type: "maven", version }] : [];
  });
}

function fromDepsEdn(map: Form | undefined, folder: string, usualPaths: string[]): Build {
  const aliases = pairsOf(itemsOf(entryOf(map, "aliases")));
  const byName = new Map(aliases.map(([name, alias]) => [keywordOf(name), alias]));
  // A keyword among the paths names an alias that lists more. Each is taken once.
  const pathsIn = (form: Form | undefined) =>
    itemsOf(form).flatMap((item) => {
      const alias = byName.get(keywordOf(item));
      byName.delete(keywordOf(item));
      return stringOf(item) ?? stringsIn(alias);
    });
  const added = (...keys: string[]) =>
    aliases.flatMap(([, alias]) => keys.flatMap((key) => entryOf(alias, key) ?? []));
  const paths = entryOf(map, "paths");
  const testPaths = aliases.flatMap(([name, alias]) =>
    ["extra-paths", "replace-paths", "paths"]
      .flatMap((key) => stringsIn(entryOf(alias, key)))
      .filter((path) => TEST_WORD.test(`${keywordOf(name)?.name} ${path}`)),
  );
  return {
    testPaths,
    paths: paths ? pathsIn(paths) : usualPaths,
    dependencies: mappedCoordinates(entryOf(map, "deps"), folder),
    extraPaths: added("extra-paths", "replace-paths", "paths").flatMap(pathsIn),
    extraDependencies: added("extra-deps", "replace-deps", "deps").flatMap((each) =>
      mappedCoordinates(each, folder),
    ),
    buildsClojureScript: false,
  };
}

/** The forms under a key, in maps at any depth. */
function nestedEntries(form: Form, key: string): Form[] {
  const own = isMap(form) ? entryOf(form, key) : undefined;
  const inner = itemsOf(form).flatMap((item) => nestedEntries(item, key));
  return own ? [own, ...inner] : inner;
}

function fromProjectClj(forms: readonly Form[]): Build | Broken {
  const find = (form: Form): Form[] =>
    symbolText(itemsOf(form)[0]) === "defproject" ? [form] : itemsOf(form).flatMap(find);
  const [project] = forms.flatMap(find);
  if (!project) return { message: "This file has no defproject." };
  const { source, start, end } = project;
  const map: Form = { type: "map", source, start, end, items: itemsOf(project).slice(3) };
  const [paths, tests] = [entryOf(map, "source-paths"), entryOf(map, "test-paths")];
  const nested = ["source-paths", "test-paths"].flatMap((key) => nestedEntries(map, key));
  return {
    paths: paths ? stringsIn(paths) : ["src"],
    dependencies: listedCoordinates(entryOf(map, "dependencies")),
    extraPaths: [...(tests ? [] : ["test"]), ...nested.flatMap(stringsIn)],
    testPaths: [...(tests ? [] : ["test"]), ...nestedEntries(map, "test-paths").flatMap(stringsIn)],
    extraDependencies: nestedEntries(map, "dependencies").flatMap(listedCoordinates),
    buildsClojureScript: nestedEntries(map, "cljsbuild").length > 0,
  };
}

/** Reads one of `BUILD_FILES`. Nothing in it is evaluated. */
export function readBuild(folder: string, name: string, boundary: string): Build | Broken {
  const forms = readEdnFile(join(folder, name), boundary);
  if (!Array.isArray(forms)) return forms;
  if (name === "project.clj") return fromProjectClj(forms);
  const [map] = forms;
  if (map && !isMap(map)) return { message: "This file must hold a map.", span: map };
  if (name !== "shadow-cljs.edn") return fromDepsEdn(map, folder, name === "bb.edn" ? [] : ["src"]);
  return {
    paths: stringsIn(entryOf(map, "source-paths")),
    dependencies: listedCoordinates(entryOf(map, "dependencies")),
    extraPaths: [],
    testPaths: stringsIn(entryOf(map, "source-paths")).filter((path) => TEST_WORD.test(path)),
    extraDependencies: [],
    buildsClojureScript: true,
  };
}
