import { type FnNode, type IfNode, type Node, walk } from "../expand/tree.ts";
import { share } from "../values/cell.ts";
import { call, Native, release } from "../values/fn.ts";
import { Kind } from "../values/kind.ts";
import { NO_BINDINGS, run, spend } from "../values/run.ts";
import { isUnknown, truthy, Unknown } from "../values/unknown.ts";
import type { UnknownOrigin, Value } from "../values/value.ts";
import { Closure, FnTemplate } from "./closure.ts";
import { compileCollection } from "./collections.ts";
import { compileTry, forgivingArity, thrownBy } from "./exceptions.ts";
import {
  type Code,
  type CompileContext,
  evaluateAll,
  type Frame,
  FrameLayout,
  RECUR,
} from "./frame.ts";
import { VarRef } from "./var.ts";

type NodeOf<Op extends Node["op"]> = Node & { op: Op };
type BindingNode = NodeOf<"let" | "loop" | "letfn">;

/** Compiles a top-level tree. The result may be run any number of times. */
export function compileTop(node: Node): () => Value {
  const layout = new FrameLayout();
  const code = compile(node, { layout, returns: false, targets: [] });
  return () => code(new Array(layout.size));
}

function operand(node: Node, { layout }: CompileContext): Code {
  return compile(node, { layout, returns: false, targets: [] });
}

function compile(node: Node, context: CompileContext): Code {
  switch (node.op) {
    case "if":
      return compileIf(node, context);
    case "do":
      return compileDo(node, context);
    case "let":
    case "letfn":
    case "loop":
      return compileLet(node, context);
    case "recur":
      return compileRecur(node, context);
    case "try": {
      const handlers = node.catches.map(({ className, local, body }) => {
        return { className, slot: context.layout.slot(local), code: compile(body, context) };
      });
      const cleanup = node.cleanup && operand(node.cleanup, context);
      return compileTry(node, compile(node.body, context), handlers, cleanup);
    }
  }
  const code = compileValue(node, context);
  if (!context.returns) return code;
  const { span } = node;
  return (frame) => {
    const value = code(frame);
    run.returnSite = span;
    return value;
  };
}

type ValueNode = Exclude<Node, { op: "if" | "do" | "let" | "letfn" | "loop" | "recur" | "try" }>;

function compileValue(node: ValueNode, context: CompileContext): Code {
  switch (node.op) {
    case "const": {
      const { value } = node;
      return () => value;
    }
    case "local": {
      const slot = context.layout.slot(node.local);
      return (frame) => {
        const value = frame[slot] ?? null;
        return isUnknown(value) ? value.settled : value;
      };
    }
    case "var": {
      const { variable } = node;
      return () => (variable.mention ? variable.mention() : variable.value());
    }
    case "the-var":
      return () => new VarRef(node.variable);
    case "fn":
      return compileFn(node, context);
    case "call":
      return compileCall(node, context);
    case "vector":
    case "map":
    case "set":
      return compileCollection(node, operands(node.items, context));
    case "throw": {
      const error = operand(node.error, context);
      return (frame) => {
        throw thrownBy(error(frame), node.span);
      };
    }
    case "def":
      return compileDef(node, context);
    case "unknown":
      return compileUnknown(node, context);
    case "region":
      return compileRegion(node, context);
  }
}

function operands(nodes: readonly Node[], context: CompileContext): Code[] {
  return nodes.map((node) => operand(node, context));
}

/** Goes down a chain of clauses in a loop, since it may be longer than the host's stack is deep. */
function compileClauses(first: IfNode, context: CompileContext): Code {
  const clauses: { test: Code; consequent: Code; branch: IfNode["branch"] }[] = [];
  let node: Node = first;
  for (; node.op === "if"; node = node.alternative) {
    const test = operand(node.test, context);
    clauses.push({ test, consequent: compile(node.consequent, context), branch: node.branch });
  }
  const last = compile(node, context);
  const cost = clauses.length >> 4;
  return (frame) => {
    spend(cost);
    // `for…of` would catch each signal that passes through, and throw it again.
    for (let i = 0, clause = clauses[0]; clause; clause = clauses[++i]) {
      const { branch } = clause;
      const way = truthy(clause.test(frame), branch);
      if (branch) run.observer.took(branch, way);
      if (way) return clause.consequent(frame);
    }
    return last(frame);
  };
}

function compileIf(node: IfNode, context: CompileContext): Code {
  if (node.alternative.op === "if") return compileClauses(node, context);
  const test = operand(node.test, context);
  const consequent = compile(node.consequent, context);
  const alternative = compile(node.alternative, context);
  const { branch } = node;
  return (frame) => {
    const way = truthy(test(frame), branch);
    if (branch) run.observer.took(branch, way);
    return way ? consequent(frame) : alternative(frame);
  };
}

function compileDo({ body }: NodeOf<"do">, context: CompileContext): Code {
  const codes = body.map((node, i) => (i < body.length - 1 ? operand : compile)(node, context));
  if (codes.length === 1 && codes[0]) return codes[0];
  return (frame) => {
    let result: Value = null;
    spend(codes.length >> 2);
    for (let i = 0; i < codes.length; i++) result = codes[i]?.(frame) ?? null;
    return result;
  };
}

function compileBindings(node: BindingNode, context: CompileContext): Code {
  const { layout } = context;
  const steps = node.bindings.map(({ local, init }) => {
    return { slot: layout.slot(local), code: operand(init, context) };
  });
  const isLetfn = node.op === "letfn";
  return (frame) => {
    spend(steps.length >> 2);
    for (let i = 0; i < steps.length; i++) {
      const step = steps[i];
      if (step) frame[step.slot] = step.code(frame);
    }
    if (!isLetfn) return null;
    // The functions captured each other's slots before those were filled.
    for (const { slot } of steps) {
      const closure = frame[slot];
      if (!(closure instanceof Closure)) continue;
      closure.template.node.captures.forEach((local, i) => {
        closure.captured[i] = frame[layout.slot(local)] ?? null;
      });
    }
    return null;
  };
}

function compileLet(node: BindingNode, context: CompileContext): Code {
  const bind = compileBindings(node, context);
  const own = node.bindings.map(({ local }) => context.layout.slot(local));
  const isLoop = node.op === "loop";
  const body = compile(node.body, isLoop ? { ...context, targets: own } : context);
  return (frame) => {
    bind(frame);
    for (;;) {
      const result = body(frame);
      if (!isLoop || result !== RECUR) return result;
      spend(1);
    }
  };
}

function compileRecur(node: NodeOf<"recur">, context: CompileContext): Code {
  const evaluate = evaluateAll(operands(node.args, context));
  const { targets } = context;
  return (frame) => {
    const values = evaluate(frame);
    for (let i = 0; i < targets.length; i++) frame[targets[i] ?? 0] = values[i] ?? null;
    run.observer.folded(targets, values);
    return RECUR;
  };
}

function compileFn(node: FnNode, { layout }: CompileContext): Code {
  const template = new FnTemplate(node, compile);
  const slots = node.captures.map((local) => layout.slot(local));
  const capturedIn = (frame: Frame) => slots.map((slot) => frame[slot] ?? null);
  return (frame) => new Closure(template, capturedIn(frame));
}

function compileCall(node: NodeOf<"call">, context: CompileContext): Code {
  const { callee: head, span } = node;
  const variable = head.op === "var" ? head.variable : undefined;
  const callee = variable ? () => variable.value() : operand(head, context);
  const evaluate = evaluateAll(operands(node.args, context));
  const general: Code = (frame) => {
    const target = callee(frame);
    const args = evaluate(frame);
    run.site = span;
    return call(target, args);
  };
  const fixed = head.op === "const" ? head.value : variable?.native;
  if (!(fixed instanceof Native)) return general;
  // Most calls are of standard functions, which only `binding` and `with-redefs` can replace.
  return (frame) => {
    if (run.bindings !== NO_BINDINGS) return general(frame);
    const args = evaluate(frame);
    run.site = span;
    spend(1);
    return fixed.invoke(args);
  };
}

/** The project has already noted the definition. Reaching it in a function is an effect. */
function compileDef({ name, init, span }: NodeOf<"def">, context: CompileContext): Code {
  const code = init && operand(init, context);
  const ref = new VarRef({ name, value: () => run.world.varValue(name) ?? null });
  return (frame) => {
    const value = code?.(frame) ?? null;
    run.site = span;
    run.observer.effect("def");
    release([value], { cause: "state", name });
    return ref;
  };
}

function handOver(origin: UnknownOrigin, values: Value[]): Value {
  const result = new Unknown(Kind.any, origin);
  result.inputs = values;
  if (values.length > 0) run.observer.calledUnknown(result, values);
  return result;
}

function compileUnknown({ name, args, span }: NodeOf<"unknown">, context: CompileContext): Code {
  const evaluate = evaluateAll(operands(args, context));
  const origin: UnknownOrigin = { cause: "macro", name };
  return (frame) => {
    const values = evaluate(frame);
    run.site = span;
    release(values, origin);
    return handOver(origin, values);
  };
}

/** Opaque code is not run, but it may change the locals that it names, and may refuse their values. */
function compileOpaque(node: NodeOf<"region">, { layout }: CompileContext): Code {
  const slots = new Set<number>();
  walk(node.body, (inner) => {
    if (inner.op === "local" && layout.has(inner.local)) slots.add(layout.slot(inner.local));
    return true;
  });
  const name = node.body.op === "unknown" ? node.body.name : "";
  const origin: UnknownOrigin = { cause: "macro", name };
  return (frame) => {
    const values = Array.from(slots, (slot) => frame[slot] ?? null);
    run.site = node.span;
    share(values, origin);
    return handOver(origin, [null, ...values]);
  };
}

function compileRegion(node: NodeOf<"region">, context: CompileContext): Code {
  if (node.trust === "opaque") return compileOpaque(node, context);
  const body = operand(node.body, context);
  return node.trust === "expected" ? body : forgivingArity(body);
}
