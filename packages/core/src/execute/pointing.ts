import type { Span } from "../base/source.ts";
import { type Node, walk } from "../expand/tree.ts";
import type { Value } from "../values/value.ts";
import type { BodyIndex, CallNode } from "./body-index.ts";
import type { Detail } from "./fault.ts";

/** The position of the first argument that is at fault, if one is. */
export function argumentIndex(detail: Detail & { rule: "argument-spec" }): number | undefined {
  const index = detail.breach.failures.map(({ path }) => path[0]).find((key) => key !== undefined);
  const isAsPassed =
    !detail.breach.clause.checkedArgs ||
    (typeof index === "number" && index < detail.args.length - 1);
  const isPlain =
    isAsPassed || detail.breach.clause.checkedArgs?.(detail.args).length === detail.args.length;
  return typeof index === "number" && index < detail.args.length && isPlain ? index : undefined;
}

function isKey(node: Node, key: Value): boolean {
  return node.op === "const" && node.value === key;
}

function keyIn(call: CallNode, key: Value): Span | undefined {
  let found: Span | undefined;
  walk(call, (node) => {
    if (isKey(node, key)) found ??= node.span;
    return node === call || node.op === "vector";
  });
  return found;
}

function valueAfter(call: CallNode, key: Value): Span | undefined {
  const at = call.args.findIndex((arg) =>
    isKey(arg.op === "vector" ? (arg.items.at(-1) ?? arg) : arg, key),
  );
  return at < 0 ? undefined : call.args[at + 1]?.span;
}

/** The part of a call that a fault is about: the argument, the key or the key's value. */
export function pointAt(bodyIndex: BodyIndex, site: Span, detail: Detail): Span {
  const call = bodyIndex.callAt(site);
  let part: Span | undefined;
  if (call && detail.rule === "argument-spec") {
    const isDirect = call.callee.op === "var" && call.callee.variable.name === detail.callee;
    part = isDirect ? call.args[argumentIndex(detail) ?? -1]?.span : undefined;
    // What a threading macro passes in is written outside the call, and may span many lines.
    if (part && (part.start < site.start || part.end > site.end)) part = undefined;
  }
  if (call && detail.rule === "missing-key") part = keyIn(call, detail.key);
  if (call && detail.rule === "key-spec") part = valueAfter(call, detail.key);
  return part && bodyIndex.owns(part) ? part : site;
}
