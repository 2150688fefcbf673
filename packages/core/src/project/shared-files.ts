import { groupBy } from "../base/groups.ts";
import type { Platform } from "../values/run.ts";
import type { Header } from "./header.ts";

/** One of the project's files, as it reads on one platform. */
export interface Side {
  readonly path: string;
  readonly platform: Platform;
  readonly header: Header;
  /** Whether the platform loads it though no file requires it. */
  readonly isRoot: boolean;
}

/** Names that only the other platform has: Closure, npm modules, and Java. */
const FOREIGN: Record<Platform, RegExp> = {
  clj: /^(?:"|goog(?:\.|$))/,
  cljs: /^(?:javax?|clojure\.(?:java|lang))\./,
};

function isShared({ path }: Side): boolean {
  return path.endsWith(".cljc");
}

/** The sides of `.cljc` files that require what their platform plainly lacks. */
function unloadable(sides: readonly Side[], holders: ReadonlyMap<string, Side[]>): Set<Side> {
  const shared = sides.filter(isShared);
  const lacks = (platform: Platform, name: string) =>
    holders.has(`${platform === "clj" ? "cljs" : "clj"} ${name}`) &&
    !holders.has(`${platform} ${name}`);
  const failing = new Set(
    shared.filter(
      ({ platform, header: { requires, imports } }) =>
        [...requires, ...imports].some((name) => FOREIGN[platform].test(name)) ||
        requires.some((name) => lacks(platform, name)),
    ),
  );
  const users = groupBy(shared, ({ platform, header }) =>
    header.requires.map((name) => `${platform} ${name}`),
  );
  for (const { platform, header } of failing) {
    const key = `${platform} ${header.namespace}`;
    if (!holders.get(key)?.every((holder) => failing.has(holder))) continue;
    for (const user of users.get(key) ?? []) failing.add(user);
  }
  return failing;
}

/**
 * The platforms that load each `.cljc` file: those that can, and on which it is a root or a root
 * requires it. Each file's sides come in the order of preference, and a file that no platform
 * would load is taken to be a root on the first that can, if `presumes`.
 */
export function platformsLoading(
  sides: readonly Side[],
  { presumes = true } = {},
): Map<string, Platform[]> {
  const holders = groupBy(sides, ({ platform, header }) =>
    header.namespace === undefined || header.isPart ? [] : [`${platform} ${header.namespace}`],
  );
  const failing = unloadable(sides, holders);
  const loaded = new Set<Side>();
  const requiredBy = ({ platform, header }: Side) =>
    [
      ...header.requires.map((name) => `${platform} ${name}`),
      ...header.requiresMacros.map((name) => `clj ${name}`),
    ].flatMap((key) => holders.get(key) ?? []);
  const load = (roots: readonly Side[]) => {
    const queue = [...roots];
    for (const side of queue) {
      if (loaded.has(side) || failing.has(side)) continue;
      loaded.add(side);
      for (const next of requiredBy(side)) queue.push(next);
    }
  };
  load(sides.filter(({ isRoot }) => isRoot));
  const files = groupBy(sides.filter(isShared), ({ path }) => [path]);
  const left = [...files.values()].filter((its) => !its.some((side) => loaded.has(side)));
  if (presumes) load(left.flatMap((its) => its.find((side) => !failing.has(side)) ?? []));
  return new Map(
    Array.from(files, ([path, its]) => {
      const chosen = its.filter((side) => loaded.has(side));
      return [path, (chosen.length > 0 ? chosen : its.slice(0, 1)).map((side) => side.platform)];
    }),
  );
}
