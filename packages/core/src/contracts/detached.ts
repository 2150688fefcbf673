import { compileTop } from "../eval/compile.ts";
import { type FnNode, type Local, type Node, walk } from "../expand/tree.ts";
import { call } from "../values/fn.ts";
import { Kind } from "../values/kind.ts";
import { Unknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";

/** The functions in a tree that stand in no other. */
export function outermostFunctions(root: Node): FnNode[] {
  const found: FnNode[] = [];
  walk(root, (node) => {
    if (node.op === "fn") found.push(node);
    return node.op !== "fn";
  });
  return found;
}

/**
 * The value of a part of a tree, apart from the code around it: each local from there is unknown.
 * Only the functions in the part may read such locals, as in `(s/fn [n :- Limit] (+ n base))`.
 */
export function detachedValue(body: Node): Value {
  const params: Local[] = [...new Set(outermostFunctions(body).flatMap((fn) => fn.captures))];
  const arities = [{ params, rest: undefined, body }];
  const { span } = body;
  const make = compileTop({ op: "fn", span, name: "fn", self: undefined, arities, captures: [] });
  const unknown = ({ form }: Local) => new Unknown(Kind.any, { cause: "open", name: form.name });
  return call(make(), params.map(unknown));
}
