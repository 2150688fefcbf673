import type { Span } from "../base/source.ts";
import type { SymbolForm } from "../reader/form.ts";
import { Native } from "../values/fn.ts";
import type { Branch } from "../values/observer.ts";
import type { Value } from "../values/value.ts";

/** A var, or a name in a namespace whose source is absent. */
export interface Variable {
  /** The full name, such as `clojure.core/map`. */
  readonly name: string;
  /** `model`: built into gra. `absent`: nothing is known of it, and it may even be a macro. */
  readonly home: "source" | "model" | "absent";
  /** Where it is defined, if that is in a source that gra has. */
  readonly definition?: Span | undefined;
  readonly isPrivate?: boolean;
  /** For an absent var whose name looks like a macro's: how far its arguments can be trusted. */
  readonly likeMacro?: "body" | "opaque" | undefined;
  /** True if its definition is not written as a `fn`. */
  readonly isComputed?: boolean;
  /** True if some code hands the var itself on, as in `(add-hook #'f g)`, so that it may be changed. */
  readonly isExposed?: boolean;
  /** The standard function that is its value, unless a run has bound it to another. */
  readonly native?: Value;
  value(): Value;
  /** The same value, for code that passes it on and may never look at it. */
  mention?(): Value;
}

export interface Local {
  readonly form: SymbolForm;
  /** How many `fn` forms enclose its binding. */
  readonly depth: number;
}

export interface Binding {
  readonly local: Local;
  readonly init: Node;
}

export interface Arity {
  readonly params: readonly Local[];
  readonly rest: Local | undefined;
  readonly body: Node;
}

export interface Catch {
  /** A full class name, or `:default`. */
  readonly className: string;
  readonly local: Local;
  readonly body: Node;
}

/**
 * How far the code in a region can be blamed:
 * - `argument`: an argument of a call that may be a macro call. A run forgives its arity.
 * - `body`: the body of an unknown macro that probably runs it as it stands
 * - `opaque`: not known to be code. It is never run.
 * - `expected`: run, but expected to fail
 */
export type Trust = "argument" | "body" | "opaque" | "expected";

/** Code with its macros expanded and its names resolved. */
export type Node = { readonly span: Span } & (
  | { readonly op: "const"; readonly value: Value }
  | { readonly op: "local"; readonly local: Local }
  | { readonly op: "var" | "the-var"; readonly variable: Variable }
  | IfNode
  | { readonly op: "do"; readonly body: readonly Node[] }
  | {
      readonly op: "let" | "loop" | "letfn";
      readonly bindings: readonly Binding[];
      readonly body: Node;
    }
  | { readonly op: "recur"; readonly args: readonly Node[] }
  | FnNode
  | { readonly op: "call"; readonly callee: Node; readonly args: readonly Node[] }
  | { readonly op: "vector" | "map" | "set"; readonly items: readonly Node[] }
  | TryNode
  | { readonly op: "throw"; readonly error: Node }
  | { readonly op: "def"; readonly name: string; readonly init: Node | undefined }
  | UnknownNode
  | { readonly op: "region"; readonly trust: Trust; readonly body: Node }
);

export interface IfNode {
  readonly op: "if";
  readonly span: Span;
  readonly test: Node;
  readonly consequent: Node;
  readonly alternative: Node;
  readonly branch: Branch | undefined;
}

export interface FnNode {
  readonly op: "fn";
  readonly span: Span;
  readonly name: string;
  readonly self: Local | undefined;
  readonly arities: readonly Arity[];
  /** The locals from outside that the function reads. */
  readonly captures: readonly Local[];
  /** ClojureScript's `^:async`: a call gives a promise. */
  readonly isAsync?: boolean;
}

/** The name of the function that a macro or an interop form put into the tree, if a node is one. */
export function nativeName(node: Node): string | undefined {
  return node.op === "const" && node.value instanceof Native ? node.value.name : undefined;
}

export function takesCount({ arities }: FnNode, count: number): boolean {
  return arities.some(({ params, rest }) =>
    rest ? params.length <= count : params.length === count,
  );
}

export interface TryNode {
  readonly op: "try";
  readonly span: Span;
  readonly body: Node;
  readonly catches: readonly Catch[];
  readonly cleanup: Node | undefined;
}

/** Hands the values of `args` to unknown code. */
interface UnknownNode {
  readonly op: "unknown";
  readonly span: Span;
  readonly name: string;
  readonly args: readonly Node[];
}

export function childNodes(node: Node): readonly Node[] {
  switch (node.op) {
    case "const":
    case "local":
    case "var":
    case "the-var":
      return [];
    case "if":
      return [node.test, node.consequent, node.alternative];
    case "do":
      return node.body;
    case "let":
    case "loop":
    case "letfn":
      return [...node.bindings.map((binding) => binding.init), node.body];
    case "recur":
    case "unknown":
      return node.args;
    case "fn":
      return node.arities.map((arity) => arity.body);
    case "call":
      return [node.callee, ...node.args];
    case "vector":
    case "map":
    case "set":
      return node.items;
    case "try":
      return [
        node.body,
        ...node.catches.map((c) => c.body),
        ...(node.cleanup ? [node.cleanup] : []),
      ];
    case "throw":
      return [node.error];
    case "def":
      return node.init ? [node.init] : [];
    case "region":
      return [node.body];
  }
}

/** Most nodes are leaves, so a walk that asks this first allocates much less. */
export function isLeaf({ op }: Node): boolean {
  return op === "local" || op === "const" || op === "var";
}

/** Visits a tree, parents first. Returning false skips a node's children. */
export function walk(node: Node, visit: (node: Node) => boolean | undefined): void {
  let next = node;
  // A chain of clauses may be longer than the host's stack is deep.
  for (; next.op === "if"; next = next.alternative) {
    if (visit(next) === false) return;
    walk(next.test, visit);
    walk(next.consequent, visit);
  }
  if (visit(next) === false || isLeaf(next)) return;
  if (next.op === "call") walk(next.callee, visit);
  const children = next.op === "call" ? next.args : childNodes(next);
  for (let i = 0, child = children[0]; child; child = children[++i]) walk(child, visit);
}
