import {
  type BodyIndex,
  type BranchEdge,
  type CallNode,
  type IndexedNode,
  MAX_PATH,
} from "../execute/body-index.ts";
import { here } from "../execute/call-frame.ts";
import type { Detector } from "../execute/detector.ts";
import { type Fault, spanOf } from "../execute/fault.ts";
import { Keyword } from "../values/names.ts";
import type { Value } from "../values/value.ts";
import { type Finding, findingOf, type SitedFinding } from "./finding.ts";

function isCall(indexed: IndexedNode): indexed is IndexedNode<CallNode> {
  return indexed.node.op === "call";
}

function calleeOf({ callee }: CallNode): Value {
  if (callee.op === "const") return callee.value instanceof Keyword ? callee.value : null;
  return callee.op === "var" || callee.op === "the-var" ? callee.variable.value() : null;
}

export function pathTo(edge: BranchEdge | undefined): BranchEdge[] {
  const path: BranchEdge[] = [];
  for (let outer = edge; outer && path.length < MAX_PATH; outer = outer.outer) path.push(outer);
  return path.reverse();
}

/** The faults that the rules find in calls as they are written. */
export function writtenFaults(bodyIndex: BodyIndex, detectors: readonly Detector[]): Fault[] {
  const faults: Fault[] = [];
  const finders = detectors.filter(({ atCall }) => atCall);
  for (const indexed of bodyIndex.nodes) {
    const { node, edge, trust, isUnderMacroTest } = indexed;
    if (!isCall(indexed) || trust === "opaque" || trust === "expected") continue;
    // A macro may write `(if has-id? (f id x) (f x))`, where each caller takes only one side.
    if (!bodyIndex.owns(node.span) || (isUnderMacroTest && "generated" in node.span)) continue;
    const callee = calleeOf(indexed.node);
    for (const { name: rule, atCall } of finders) {
      const detail = atCall?.(indexed, callee, bodyIndex);
      if (!detail) continue;
      const span = spanOf(detail, node.span, bodyIndex);
      const history = { path: pathTo(edge), assumptions: [], unknownCalls: [], decisions: 0 };
      faults.push({ ...detail, ...here(node.span), ...history, rule, span });
    }
  }
  return faults;
}

/** A written fault holds on whatever branch it stands. A run that met it only adds a witness. */
export function withWrittenFaults(
  fromRuns: readonly SitedFinding[],
  bodyIndex: BodyIndex,
  detectors: readonly Detector[],
): Finding[] {
  const isSame = (a: Fault, b: SitedFinding) => a.site === b.site && a.rule === b.rule;
  const faults = writtenFaults(bodyIndex, detectors);
  const written = faults.map((fault) => ({
    ...findingOf(fault, fault.premises?.(fault, bodyIndex, true) ?? [], bodyIndex),
    witness: fromRuns.find((one) => isSame(fault, one) && one.premises.length === 0)?.witness,
  }));
  const others = fromRuns.filter((one) => !faults.some((fault) => isSame(fault, one)));
  return [...written, ...others].map(({ site: _, ...finding }) => finding);
}
