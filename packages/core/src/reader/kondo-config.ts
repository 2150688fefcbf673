import { entryOf, type Form, isKeyword, isList, itemsOf, pairsOf, symbolText } from "./form.ts";

/** clj-kondo's linters for an unresolved `name`, `known-ns/name` and `unknown-ns/name`. */
const LINTERS = ["unresolved-symbol", "unresolved-var", "unresolved-namespace"] as const;

/** Names that a clj-kondo configuration says are not to be reported as unresolved. Plain data. */
export interface NameExclusion {
  readonly linter: (typeof LINTERS)[number];
  /** Null stands for every name. */
  readonly names: readonly string[] | null;
  /** The full name of the macro inside whose calls it applies, if not everywhere. */
  readonly within?: string;
}

function exclusionOf(linter: NameExclusion["linter"], entry: Form): NameExclusion[] {
  const name = symbolText(entry);
  if (name !== undefined) return [{ linter, names: [name] }];
  // `(my.ns/macro)` or `(my.ns/macro [some names])`
  const [macro, listed] = isList(entry) ? entry.items : [];
  const within = symbolText(macro);
  const names = listed ? itemsOf(listed).flatMap((item) => symbolText(item) ?? []) : null;
  return within === undefined ? [] : [{ linter, names, within }];
}

function exclusionsOfLinters(config: Form | undefined): NameExclusion[] {
  return LINTERS.flatMap((linter) => {
    const options = entryOf(entryOf(config, "linters"), linter);
    return itemsOf(entryOf(options, "exclude")).flatMap((entry) => exclusionOf(linter, entry));
  });
}

function turnedOff(config: Form | undefined): NameExclusion[] {
  const isOff = (linter: string) =>
    isKeyword(entryOf(entryOf(entryOf(config, "linters"), linter), "level"), "off");
  return LINTERS.filter(isOff).map((linter) => ({ linter, names: null }));
}

/** A linter that is off for a whole project says nothing of any name, so that does not count. */
export function projectExclusions(config: Form | undefined): NameExclusion[] {
  const inCalls = pairsOf(itemsOf(entryOf(config, "config-in-call"))).flatMap(([macro, inner]) => {
    const within = symbolText(macro) ?? "";
    return localExclusions(inner).map((exclusion) => ({ within, ...exclusion }));
  });
  return [...exclusionsOfLinters(config), ...inCalls];
}

/** For the configuration of one namespace, or of one macro's calls. */
export function localExclusions(config: Form | undefined): NameExclusion[] {
  return [...exclusionsOfLinters(config), ...turnedOff(config)];
}
