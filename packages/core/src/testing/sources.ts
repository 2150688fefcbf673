import type { Sources } from "../project/sources.ts";

/** A project held in memory, from paths to texts. */
export function sourcesOf(
  texts: Readonly<Record<string, string>>,
  lintAs: Record<string, string> = {},
): Sources {
  const files = new Map(Object.entries(texts));
  return {
    files: [...files.keys()].sort(),
    isTest: (path) => path.startsWith("test/"),
    lintAs: new Map(Object.entries(lintAs)),
    nameExclusions: [],
    read: (path) => files.get(path) ?? { failure: "it does not exist" },
  };
}
