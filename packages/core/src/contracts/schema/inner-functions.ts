import { Closure } from "../../eval/closure.ts";
import { type Node, nativeName } from "../../expand/tree.ts";
import { attempt, UNOBSERVED } from "../../values/run.ts";
import { detachedValue } from "../detached.ts";
import type { EntryPoint, TopLevelForm } from "../model.ts";
import { TracedFn } from "../traced-fn.ts";
import { SCHEMA_FN } from "./definitions.ts";

function isSchemaFn(node: Node): boolean {
  return node.op === "call" && nativeName(node.callee) === SCHEMA_FN && node.args[0]?.op === "fn";
}

/**
 * Each `s/fn`, `fnk` and function of an `s/letfn` inside a form is checked on its own schemas, with
 * the locals around it unknown. One that is a var's value, or a method, is checked as that.
 */
export function innerEntryPoints({ node: root, nodes, registration }: TopLevelForm): EntryPoint[] {
  const method = registration?.table === "method" && root.op === "vector" && root.items[1];
  return nodes.flatMap(({ node, trust }) => {
    if (!isSchemaFn(node) || node === root || node === method) return [];
    if (trust === "opaque" || trust === "expected") return [];
    const traced = attempt(() => detachedValue(node), UNOBSERVED);
    if (!(traced instanceof TracedFn) || !(traced.body instanceof Closure)) return [];
    const [contract] = traced.contracts;
    if (!contract) return [];
    const { name, body: fn } = traced;
    return [{ name, span: fn.template.node.span, fn, contract, witness: () => undefined }];
  });
}
