// Finds the circles of imports that are not mutual recursion.
//
// An import may lie on a circle only if it stays in one folder, counting the folders inside that, and
// the two files take part in one recursion: a function or method in each leads to the other at run
// time. So a circle that is closed by a type, a constant or a helper fails, and the cure is to move
// that part to a file below both.
import { posix } from "node:path";

/** The nodes that can be reached from `start` in one step or more, each with the node before it. */
function reachedFrom(start, next) {
  const before = new Map();
  const queue = [start];
  for (const node of queue) {
    for (const target of next(node)) {
      if (before.has(target)) continue;
      before.set(target, node);
      queue.push(target);
    }
  }
  return before;
}

/** The shortest way along imports from one file to another, if there is one. */
function wayBetween(from, to, modules) {
  const before = reachedFrom(from, (file) => modules.get(file)?.files ?? []);
  if (!before.has(to)) return undefined;
  const way = [to];
  while (way[0] !== from) way.unshift(before.get(way[0]));
  return way;
}

/** Gives a test of whether a declaration of one file and one of another lead to each other. */
function recursionTest(modules) {
  const uses = new Map([...modules.values()].flatMap((module) => [...module.uses]));
  for (const [id, used] of uses)
    uses.set(
      id,
      [...new Set(used)].filter((one) => uses.has(one)),
    );
  const reached = new Map();
  const leadsTo = (from, to) => {
    if (!reached.has(from))
      reached.set(
        from,
        reachedFrom(from, (id) => uses.get(id)),
      );
    return reached.get(from).has(to);
  };
  const idsOf = (file) => [...modules.get(file).uses.keys()];
  return (file, target) =>
    idsOf(file).some((a) => idsOf(target).some((b) => leadsTo(a, b) && leadsTo(b, a)));
}

function isInFolderOf(file, other) {
  return other.startsWith(`${posix.dirname(file)}/`);
}

/** Takes what `readModule` gives for each file, and gives a line for each import to remove. */
export function circleFaults(modules) {
  const recurses = recursionTest(modules);
  return [...modules].flatMap(([file, { files }]) =>
    files.flatMap((target) => {
      const back = wayBetween(target, file, modules);
      if (!back) return [];
      const isNeighbour = isInFolderOf(file, target) || isInFolderOf(target, file);
      if (isNeighbour && recurses(file, target)) return [];
      const circle = back.map((path) => posix.relative(posix.dirname(file), path)).join(" > ");
      const reason = isNeighbour ? "is not mutual recursion" : "leaves its folder";
      return [`${file} is on a circle that ${reason}: ${circle}`];
    }),
  );
}
