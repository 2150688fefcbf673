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
import type { Broken } from "../discovery/edn-file.ts";
import {
  type Alias,
  type Coordinate,
  exclusionsIn,
  libraryName,
  type Manifest,
  mavenOrigin,
  NO_VERSION,
  speaksOfTests,
  stringsIn,
} from "./manifest.ts";

/** Leiningen runs the tests with all of these profiles at once. */
const TEST_PROFILES = ["provided", "dev", "test"];

/** The `[[library "1" :exclusions […]]]` notation. The version may be left out. */
export function listedCoordinates(list: Form | undefined): Coordinate[] {
  return itemsOf(list).flatMap((entry) => {
    const [name, version] = itemsOf(entry);
    const option = (key: string) =>
      itemsOf(entry).find((_, i, items) => keywordOf(items[i - 1])?.full === key);
    const [plain, classifier] = [libraryName(name), stringOf(option("classifier"))];
    if (plain === undefined) return [];
    const library = classifier ? `${plain}$${classifier}` : plain;
    const exclusions = exclusionsIn(option("exclusions"));
    // `[a]`, `[a nil]` and `[a :scope "test"]`, but not `[a ~version]`.
    const isLeftOut = !version || (version.type === "literal" && stringOf(version) === undefined);
    return [{ library, exclusions, ...(isLeftOut ? NO_VERSION : mavenOrigin(stringOf(version))) }];
  });
}

/** The forms under a key, in maps at any depth. */
export function nestedEntries(form: Form, key: string): Form[] {
  const own = isMap(form) ? entryOf(form, key) : undefined;
  const inner = itemsOf(form).flatMap((item) => nestedEntries(item, key));
  return own ? [own, ...inner] : inner;
}

/** Several profiles as one. `moreTests` are test paths that go with them. */
function aliasOf(profiles: readonly Form[], moreTests: readonly string[] = []): Alias {
  const under = (key: string) => profiles.flatMap((profile) => nestedEntries(profile, key));
  const sources = under("source-paths").flatMap(stringsIn);
  const tests = [...moreTests, ...under("test-paths").flatMap(stringsIn)];
  const lists = under("dependencies");
  const replacing = lists.findLastIndex(({ meta }) => entryOf(meta, "replace") !== undefined);
  return {
    paths: [...sources, ...tests],
    testPaths: [...tests, ...sources.filter(speaksOfTests)],
    dependencies: lists.slice(Math.max(replacing, 0)).flatMap(listedCoordinates),
    replacesDependencies: replacing >= 0,
    managed: under("managed-dependencies").flatMap(listedCoordinates),
    exclusions: under("exclusions").flatMap(exclusionsIn),
  };
}

function defprojectsIn(form: Form): Form[] {
  const items = itemsOf(form);
  return symbolText(items[0]) === "defproject" ? [form] : items.flatMap(defprojectsIn);
}

export function fromProjectClj(forms: readonly Form[]): Manifest | Broken {
  const [project] = forms.flatMap(defprojectsIn);
  if (!project)
    return { message: "This file has no defproject.", isPlaceholder: forms.length === 0 };
  const { source, start, end } = project;
  const [, name, version, ...items] = itemsOf(project);
  const map: Form = { type: "map", source, start, end, items };
  const [paths, tests] = [entryOf(map, "source-paths"), entryOf(map, "test-paths")];
  const profiles = pairsOf(itemsOf(entryOf(map, "profiles")));
  const rank = ([key]: [Form, Form]) => TEST_PROFILES.indexOf(keywordOf(key)?.full ?? "");
  const usual = profiles.filter((each) => rank(each) >= 0).sort((a, b) => rank(a) - rank(b));
  // Plugins such as cljsbuild have source paths of their own.
  const plugins = pairsOf(items).filter(([key]) => keywordOf(key)?.full !== "profiles");
  const others = [...profiles.filter((each) => rank(each) < 0), ...plugins];
  const library = libraryName(name);
  const entries = nestedEntries(map, "compiler").map((options) => entryOf(options, "main"));
  return {
    tool: "lein",
    paths: paths ? stringsIn(paths) : ["src"],
    dependencies: listedCoordinates(entryOf(map, "dependencies")),
    managed: listedCoordinates(entryOf(map, "managed-dependencies")),
    exclusions: exclusionsIn(entryOf(map, "exclusions")),
    aliases: [
      aliasOf(
        usual.map(([, profile]) => profile),
        tests ? stringsIn(tests) : ["test"],
      ),
      ...others.map(([, profile]) => aliasOf([profile])),
    ],
    artifact: library === undefined ? undefined : { library, version: stringOf(version) },
    parent: stringOf(entryOf(entryOf(map, "parent-project"), "path")),
    compilesClojureScript: nestedEntries(map, "cljsbuild").length > 0,
    entries: entries.flatMap((main) => symbolText(main) ?? stringOf(main) ?? []),
  };
}
