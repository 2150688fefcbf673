import { sameSpan } from "../base/source.ts";
import { type Local, type Node, walk } from "../expand/tree.ts";
import type { SymbolForm } from "../reader/form.ts";
import { Native } from "../values/fn.ts";
import type { Value } from "../values/value.ts";

/** Puts `replacement` in a node's place. Nothing else may hold the tree. */
function replace(node: Node, replacement: (old: Node) => Node): void {
  Object.assign(node, replacement({ ...node }));
}

/** The nodes that bind locals as they are entered, each with those locals. */
function scopesOf(node: Node): [Node, (Local | undefined)[]][] {
  if (node.op === "fn")
    return node.arities.map(({ params, rest, body }) => [body, [...params, rest]]);
  if (node.op === "try") return node.catches.map(({ local, body }) => [body, [local]]);
  return node.op === "loop" ? [[node.body, node.bindings.map(({ local }) => local)]] : [];
}

/**
 * Changes a tree so that `listen` is told each value that reaches one occurrence of a local.
 * False if the tree has no such occurrence.
 */
export function tap(root: Node, symbol: SymbolForm, listen: (value: Value) => void): boolean {
  const call = (value: Value) => {
    listen(value);
    return value;
  };
  const value = new Native("tap", { arity: 1, lenient: true, call });
  const told = (node: Node): Node => {
    return {
      op: "call",
      span: node.span,
      callee: { op: "const", span: symbol, value },
      args: [node],
    };
  };
  const isIt = (local: Local | undefined) =>
    local?.form.name === symbol.name && sameSpan(local.form, symbol);
  const changes: (() => void)[] = [];
  walk(root, (node) => {
    if (
      node.op === "local" &&
      sameSpan(node.span, symbol) &&
      node.local.form.name === symbol.name
    ) {
      changes.push(() => replace(node, told));
    }
    for (const { local, init } of node.op === "let" ? node.bindings : []) {
      if (isIt(local)) changes.push(() => replace(init, told));
    }
    for (const [body, locals] of scopesOf(node)) {
      const local = locals.find(isIt);
      const first = local && told({ op: "local", span: symbol, local });
      if (!first) continue;
      changes.push(() =>
        replace(body, (old) => ({ op: "do", span: old.span, body: [first, old] })),
      );
    }
    return true;
  });
  for (const change of changes) change();
  return changes.length > 0;
}
