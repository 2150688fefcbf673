import type { Effort } from "@gra/core";

/** What an editor may give as `initializationOptions`. What it leaves out, `gra.edn` decides. */
export interface Settings {
  readonly notes: boolean;
  /** Whose problems are shown without a command. */
  readonly scope: "project" | "open";
  /** False leaves definitions, renaming and semantic tokens to another server. */
  readonly navigation: boolean;
  readonly strict: boolean | undefined;
  readonly effort: Effort | undefined;
  readonly classpath: readonly string[] | undefined;
}

const EFFORTS: readonly Effort[] = ["quick", "normal", "deep"];

/** Editors send null, an empty list or anything else where they have no options. */
export function settingsOf(options: unknown): Settings {
  const given = new Map<string, unknown>(Object.entries(options ?? {}));
  const [strict, classpath] = [given.get("strict"), given.get("classpath")];
  return {
    notes: given.get("notes") === true,
    scope: given.get("scope") === "open" ? "open" : "project",
    navigation: given.get("navigation") !== false,
    strict: typeof strict === "boolean" ? strict : undefined,
    effort: EFFORTS.find((effort) => effort === given.get("effort")),
    classpath: Array.isArray(classpath) ? classpath.map(String) : undefined,
  };
}
