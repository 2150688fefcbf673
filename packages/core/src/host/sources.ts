import { foldersAbove } from "../project/build.ts";
import type { Sources } from "../project/sources.ts";
import type { Dependencies } from "./dependencies/dependencies.ts";
import { type Content, decode } from "./disk/decode.ts";
import type { Setup } from "./project.ts";

/** Starts the name that a dependency's file has inside the checker. */
const DEPENDENCY = "dependency:";

/** What the checker reads: a project's bytes as they now are, and its dependencies. */
export function sourcesOf(
  { plan, platforms, lintAs, ownLintAs, nameExclusions, testPaths }: Setup,
  contents: () => ReadonlyMap<string, Content>,
  dependencies: Dependencies,
): Sources {
  const tests = new Set(testPaths);
  return {
    get files() {
      return [...contents().keys()];
    },
    plan,
    platforms,
    lintAs: new Map(lintAs),
    ownLintAs,
    isTest: (path) => foldersAbove(path).some((folder) => tests.has(folder)),
    nameExclusions,
    read(path) {
      const content = contents().get(path);
      if (content) return decode(content);
      if (path.startsWith(DEPENDENCY)) return dependencies.read(path.slice(DEPENDENCY.length));
      return { failure: "it is not one of the project's files" };
    },
    dependency(resource, { classpath }) {
      const name = `${classpath}:${resource}`;
      return dependencies.has(name) ? DEPENDENCY + name : undefined;
    },
  };
}
