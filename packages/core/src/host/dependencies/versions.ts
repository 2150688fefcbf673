import type { Coordinate, Inputs } from "../builds/manifest.ts";

/** Of two versions of a library, Maven takes the one nearest the project, tools.deps the newest. */
export type Policy = "nearest" | "newest";

type DependenciesOf = (coordinate: Coordinate) => readonly Coordinate[];

/** Large applications have about 500 libraries, and ask for each a few times. */
const MAX_REQUESTS = 50_000;
/** A newer version may bring newer dependencies in turn. Real graphs settle in three rounds. */
const MAX_ROUNDS = 12;

/** gra has its own models of these, and their source leans on the host throughout. */
const BUILT_IN = new Set(["org.clojure/clojure", "org.clojure/clojurescript"]);

function isExcluded(library: string, exclusions: readonly string[]): boolean {
  if (exclusions.length === 0) return false;
  const [group, artifact] = library.split(/[/$]/);
  const names = [`${group}/${artifact}`, `${group}/*`, `*/${artifact}`, "*/*"];
  return names.some((name) => exclusions.includes(name));
}

/** Text that sorts as in tools.deps: 1.0-alpha, 1.0-rc1, 1.0-SNAPSHOT, 1.0, 1.0.1, 1.0-2. */
function sortKey(version: string): string {
  const parts = version.toLowerCase().match(/\d+|[a-z]+/g) ?? [];
  const early = ["alpha", "a", "beta", "b", "milestone", "m", "rc", "cr", "snapshot"];
  const keys = parts.map((part) => {
    if (/^\d/.test(part)) return `4${part.padStart(20, "0")}`;
    if (["final", "ga", "release"].includes(part)) return "";
    return early.includes(part) ? `1${early.indexOf(part)}` : `3${part}`;
  });
  // Zeros at the end of the numbers do not count: 1.0-rc1 is 1-rc1.
  return `${keys.filter(Boolean).join(" ")} 2`.replace(/(?: 40{20})+(?= [123])/g, "");
}

export function originKey(coordinate: Coordinate): string {
  switch (coordinate.type) {
    case "maven":
      return `maven ${coordinate.version}`;
    case "local":
      return `local ${coordinate.path}`;
    case "git":
      return `git ${coordinate.sha} ${coordinate.subfolder}`;
    case "unknown":
      return "unknown";
  }
}

/** Only Maven versions can be ordered without git's history. */
function newer(a: Coordinate, b: Coordinate): Coordinate {
  if (originKey(a) === originKey(b)) return a;
  if (a.type !== "maven" || b.type !== "maven") return { ...a, type: "unknown" };
  return sortKey(b.version) > sortKey(a.version) ? b : a;
}

/** The first entry for each library. */
function byLibrary(coordinates: readonly Coordinate[] = []): Map<string, Coordinate> {
  return new Map(coordinates.toReversed().map((each) => [each.library, each]));
}

function replaced(wanted: Coordinate, by: Coordinate | undefined): Coordinate {
  return by ? { ...by, exclusions: [...wanted.exclusions, ...by.exclusions] } : wanted;
}

/** What the project asks for itself. A later entry, as an alias's is, replaces an earlier one. */
export function topLevel(inputs: Inputs): Map<string, Coordinate> {
  const overrides = byLibrary(inputs.overrides);
  const defaults = byLibrary([...(inputs.defaults ?? []), ...(inputs.managed ?? [])]);
  return new Map(
    inputs.dependencies.map((each) => {
      const isLeftOut = each.type === "unknown" && each.isLeftOut;
      const fallback = isLeftOut ? defaults.get(each.library) : undefined;
      return [each.library, replaced(each, overrides.get(each.library) ?? fallback)];
    }),
  );
}

/**
 * Walks the graph breadth first, through the `assumed` version of each library where there is one,
 * and gives the version that the policy takes of those that were asked for.
 */
function walk(
  inputs: Inputs,
  policy: Policy,
  dependenciesOf: DependenciesOf,
  assumed: ReadonlyMap<string, Coordinate>,
): Map<string, Coordinate> {
  const top = topLevel(inputs);
  const pinned = byLibrary([...(inputs.overrides ?? []), ...(inputs.managed ?? [])]);
  const chosen = new Map<string, Coordinate>();
  const excludedBelow = new Map<string, readonly string[]>();
  const queue = [...top.values()].map((wanted) => ({ wanted, above: inputs.exclusions ?? [] }));
  for (const { wanted, above } of queue) {
    const { library } = wanted;
    if (BUILT_IN.has(library)) continue;
    const rival = chosen.get(library);
    if (rival && (policy === "nearest" || top.has(library))) continue;
    const best = rival ? newer(rival, wanted) : wanted;
    chosen.set(library, best);
    // tools.deps leaves a library out only if every way to it excludes it.
    const before = excludedBelow.get(library);
    const here = [...above, ...wanted.exclusions];
    const excluded = before?.filter((name) => here.includes(name)) ?? here;
    if (before?.length === excluded.length || queue.length > MAX_REQUESTS) continue;
    excludedBelow.set(library, excluded);
    for (const next of dependenciesOf(assumed.get(library) ?? best)) {
      if (isExcluded(next.library, excluded)) continue;
      queue.push({ wanted: replaced(next, pinned.get(next.library)), above: excluded });
    }
  }
  return chosen;
}

/** The version of each library that a classpath gets, nearest first. */
export function selectVersions(
  inputs: Inputs,
  policy: Policy,
  dependenciesOf: DependenciesOf,
): Coordinate[] {
  let chosen = walk(inputs, policy, dependenciesOf, new Map());
  if (policy === "nearest") return [...chosen.values()];
  // What only a superseded version asked for must not stay, so walk again until nothing changes.
  for (let round = 1; ; round++) {
    const before = chosen;
    chosen = walk(inputs, policy, dependenciesOf, before);
    const isSettled = (each: Coordinate) => {
      const earlier = before.get(each.library);
      return earlier !== undefined && originKey(earlier) === originKey(each);
    };
    const all = [...chosen.values()];
    if (all.every(isSettled) || round === MAX_ROUNDS) return all.filter(isSettled);
  }
}
