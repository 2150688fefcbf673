import { resolve } from "node:path";
import {
  entryOf,
  type Form,
  isMap,
  itemsOf,
  keywordOf,
  pairsOf,
  stringOf,
} from "../../reader/form.ts";
import {
  type Alias,
  type Coordinate,
  exclusionsIn,
  libraryName,
  type Manifest,
  mavenOrigin,
  NO_VERSION,
  type Origin,
  speaksOfTests,
  stringsIn,
} from "./manifest.ts";

function originOf(map: Form, folder: string): Origin {
  if (!isMap(map)) return NO_VERSION;
  const field = (key: string) => stringOf(entryOf(map, key));
  const [local, sha] = [field("local/root"), field("git/sha") ?? field("sha")];
  if (local) return { type: "local", path: resolve(folder, local) };
  if (sha) return { type: "git", sha, subfolder: field("deps/root") ?? "." };
  return mavenOrigin(field("mvn/version"));
}

/** The `{library {:mvn/version "1"}}` notation. */
function coordinatesIn(map: Form | undefined, folder: string): Coordinate[] {
  return pairsOf(itemsOf(map)).flatMap(([name, where]) => {
    const library = libraryName(name);
    const exclusions = exclusionsIn(entryOf(where, "exclusions"));
    return library ? [{ library, exclusions, ...originOf(where, folder) }] : [];
  });
}

/** Reads a `deps.edn`, or a file in its notation such as `bb.edn`, whose tasks are like aliases. */
export function fromDepsEdn(
  map: Form | undefined,
  folder: string,
  tool: Manifest["tool"],
  usualPaths: readonly string[],
): Manifest {
  const aliases = pairsOf(itemsOf(entryOf(map, tool === "babashka" ? "tasks" : "aliases")));
  const lists = new Map(aliases.map(([name, alias]) => [keywordOf(name), alias]));
  // A keyword among the paths names an alias that lists more. Each is taken once.
  const pathsIn = (form: Form | undefined) =>
    itemsOf(form).flatMap((item) => {
      const list = keywordOf(item) && lists.get(keywordOf(item));
      lists.delete(keywordOf(item));
      return stringOf(item) ?? stringsIn(list);
    });
  const aliasOf = ([name, alias]: [Form, Form]): Alias => {
    const under = (key: string) => coordinatesIn(entryOf(alias, key), folder);
    const ownPaths = entryOf(alias, "replace-paths") ?? entryOf(alias, "paths");
    const ownDependencies = entryOf(alias, "replace-deps") ?? entryOf(alias, "deps");
    const paths = [...pathsIn(entryOf(alias, "extra-paths")), ...pathsIn(ownPaths)];
    return {
      paths,
      testPaths: paths.filter((path) => speaksOfTests(`${keywordOf(name)?.name} ${path}`)),
      dependencies: [...coordinatesIn(ownDependencies, folder), ...under("extra-deps")],
      overrides: under("override-deps"),
      defaults: under("default-deps"),
      replacesPaths: ownPaths !== undefined,
      replacesDependencies: ownDependencies !== undefined,
    };
  };
  const paths = entryOf(map, "paths");
  return {
    tool,
    paths: paths ? pathsIn(paths) : usualPaths,
    dependencies: coordinatesIn(entryOf(map, "deps"), folder),
    aliases: aliases.map(aliasOf),
  };
}
