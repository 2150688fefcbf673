import { TracedFn } from "../contracts/traced-fn.ts";
import { Closure } from "../eval/closure.ts";
import { compileTop } from "../eval/compile.ts";
import { type BodyIndex, type BranchEdge, type CallNode, MAX_PATH } from "../execute/body-index.ts";
import { asOverhead, judgeArguments } from "../execute/breach.ts";
import type { Detail, WeighedFault } from "../execute/fault.ts";
import { pointAt } from "../execute/pointing.ts";
import type { Node } from "../expand/tree.ts";
import { Fn } from "../values/fn.ts";
import { Kind } from "../values/kind.ts";
import { Keyword } from "../values/names.ts";
import { attempt, run } from "../values/run.ts";
import { isUnknown, Unknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";
import { premisesOfAbsentMacros } from "./absent-macros.ts";
import { wrongIndirectCount } from "./indirect-calls.ts";

/** The node with everything that is not written out left unknown. */
function literalPart(node: Node): Node {
  if (node.op === "const") return node;
  if (node.op === "vector" || node.op === "map" || node.op === "set") {
    return { ...node, items: node.items.map(literalPart) };
  }
  const value = new Unknown(node.op === "fn" ? Kind.fn : Kind.any, {
    cause: "open",
    name: "an argument",
  });
  return { op: "const", span: node.span, value };
}

function literalValue(node: Node): Value {
  const value = asOverhead(() => attempt(compileTop(literalPart(node))));
  return value === undefined
    ? new Unknown(Kind.any, { cause: "open", name: "an argument" })
    : value;
}

function calleeOf({ callee }: CallNode): Value {
  if (callee.op === "const") return callee.value instanceof Keyword ? callee.value : null;
  return callee.op === "var" || callee.op === "the-var" ? callee.variable.value() : null;
}

/**
 * ClojureScript counts the arguments only of a var that is defined as a `fn`. Of the values that
 * `(def tools (finder table))` may have, only a function of several arities counts them itself.
 */
function isLenientValue({ callee: node }: CallNode, callee: Value): boolean {
  if (run.platform === "clj" || node.op !== "var" || !node.variable.isComputed) return false;
  const body = callee instanceof TracedFn ? callee.body : callee;
  return !(body instanceof Closure && body.template.node.arities.length > 1);
}

function wrongCount(call: CallNode, callee: Value): Detail | undefined {
  const count = call.args.length;
  const isWrong =
    callee instanceof Keyword
      ? count < 1 || count > 2
      : callee instanceof Fn && !callee.accepts(count);
  if (!isWrong || isLenientValue(call, callee)) return undefined;
  const name =
    callee instanceof Keyword
      ? callee.text()
      : "variable" in call.callee
        ? call.callee.variable.name
        : "";
  return { rule: "arity", callee: name, count };
}

function withOneMore(call: CallNode): CallNode {
  return { ...call, args: [call.callee, ...call.args] };
}

function badLiteral(call: CallNode, callee: Value): Detail | undefined {
  const clauses = callee instanceof TracedFn ? callee.clausesFor(call.args.length) : [];
  if (!(callee instanceof TracedFn) || clauses.length === 0) return undefined;
  const args = call.args.map(literalValue);
  if (args.every((arg) => isUnknown(arg) && arg.kind === Kind.any)) return undefined;
  const breach = judgeArguments(clauses, args);
  return typeof breach === "string"
    ? undefined
    : { rule: "argument-spec", breach, callee: callee.name, args };
}

function pathTo(edge: BranchEdge | undefined): BranchEdge[] {
  const path: BranchEdge[] = [];
  for (let outer = edge; outer && path.length < MAX_PATH; outer = outer.outer) path.push(outer);
  return path.reverse();
}

/** The faults that need no sample: a direct call's arity, and its literal arguments. */
export function literalFaults(bodyIndex: BodyIndex): WeighedFault[] {
  const calls = bodyIndex.nodes.filter(({ node }) => node.op === "call");
  return calls.flatMap(
    ({ node, edge, trust, catchesAssertions, isUnderMacroTest }): WeighedFault[] => {
      if (node.op !== "call" || trust === "opaque" || trust === "expected") return [];
      // A macro may write `(if has-id? (f id x) (f x))`, where each caller takes only one side.
      if (!bodyIndex.owns(node.span) || (isUnderMacroTest && "generated" in node.span)) return [];
      const callee = calleeOf(node);
      const count = wrongCount(node, callee) ?? wrongIndirectCount(node);
      // What may be a threading macro adds an argument, and shifts the others.
      const mayBeThreaded = trust !== undefined && !wrongCount(withOneMore(node), callee);
      if (count && (catchesAssertions || mayBeThreaded)) return [];
      const detail =
        count ?? (catchesAssertions || bodyIndex.isTest ? undefined : badLiteral(node, callee));
      if (!detail) return [];
      const fault = {
        detail,
        site: node.span,
        span: pointAt(bodyIndex, node.span, detail),
        chain: [],
      };
      const premises = premisesOfAbsentMacros(bodyIndex, fault);
      return [{ fault, premises, witness: null, path: pathTo(edge) }];
    },
  );
}
