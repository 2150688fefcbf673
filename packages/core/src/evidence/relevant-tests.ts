import { encloses } from "../base/source.ts";
import { type BodyIndex, type BranchEdge, MAX_PATH } from "../execute/body-index.ts";
import type { Fault } from "../execute/fault.ts";
import { type Local, type Node, walk } from "../expand/tree.ts";

const sources = new WeakMap<BodyIndex, Map<Local, Node>>();

/** What gives each local its value. For a `loop` that is all of it, since any `recur` may. */
function sourcesIn(bodyIndex: BodyIndex): Map<Local, Node> {
  let found = sources.get(bodyIndex);
  if (found) return found;
  found = new Map();
  for (const { node } of bodyIndex.nodes) {
    if (!("bindings" in node)) continue;
    for (const { local, init } of node.bindings) found.set(local, node.op === "loop" ? node : init);
  }
  sources.set(bodyIndex, found);
  return found;
}

/** The edges inside an expression, and inside those that its locals come from. */
function edgesBehind(root: Node, bodyIndex: BodyIndex): Set<BranchEdge | undefined> {
  const edges = new Set<BranchEdge | undefined>();
  const roots = new Set([root]);
  for (const next of roots) {
    walk(next, (node) => {
      const source = node.op === "local" && sourcesIn(bodyIndex).get(node.local);
      if (source) roots.add(source);
      if (node.op === "if" && node.branch)
        edges.add(bodyIndex.edge(node.branch, true)).add(bodyIndex.edge(node.branch, false));
      return true;
    });
  }
  return edges;
}

/**
 * The tests of a fault's path that lead to its place, or that chose its value. In
 * `(let [a (if p 1 2) b (if q nil 3)] (inc b))` that is `q`, and not `p`.
 */
export function relevantTests({ path, site, span }: Fault, bodyIndex: BodyIndex): BranchEdge[] {
  const place = bodyIndex.at(span) ?? bodyIndex.at(site);
  if (!place || path.length === 0) return [...path];
  const relevant = edgesBehind(place.node, bodyIndex);
  for (let edge = place.edge, i = 0; edge && i < MAX_PATH; edge = edge.outer, i++)
    relevant.add(edge);
  const tests = path.filter((edge) => relevant.has(edge));
  // The outcome of `(and a b)` says all that a reader needs of `a`.
  const isPart = ({ condition }: BranchEdge) =>
    tests.some(
      (other) =>
        other.condition !== condition &&
        encloses(other.condition, condition) &&
        !encloses(condition, other.condition),
    );
  return tests.filter((edge) => !isPart(edge));
}
