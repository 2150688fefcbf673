import type { Clause } from "../../contracts/contract.ts";
import type { BodyIndex, BranchEdge } from "../../execute/body-index.ts";
import { asOverhead } from "../../execute/breach.ts";
import {
  type Arity,
  childNodes,
  type IfNode,
  type Local,
  type Node,
  walk,
} from "../../expand/tree.ts";
import { positional } from "../../specs/sequence.ts";
import { call, Fn, Native } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { describe } from "../../values/print.ts";
import { attempt, spend } from "../../values/run.ts";
import { setOf } from "../../values/set.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { isUnknown, truthy } from "../../values/unknown.ts";
import { kindOf, type Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";
import { AccessPath, AccessPaths } from "./access-paths.ts";

/** An edge that no arguments which satisfy the contract can take. */
export interface DeadEdge {
  readonly edge: BranchEdge;
  /** The spec that proves it. Absent for a constant test, an edge nobody wrote, or one inside a dead edge. */
  readonly spec?: string;
  /** The constant that the test looks for, and the enumeration that lacks it. */
  readonly unlisted?: { readonly text: string; readonly allowed: readonly string[] };
}

type Domains = ReadonlyMap<AccessPath, readonly Value[]>;

type Visit = [Node, Domains];

const EQUALITIES = new Set(["clojure.core/=", "clojure.core/not=", "clojure.core/identical?"]);

function recursToTop(node: Node): boolean {
  let found = false;
  walk(node, ({ op }) => {
    found ||= op === "recur";
    return op !== "loop" && op !== "fn";
  });
  return found;
}

/** Follows the values that the specs allow through the tests of one arity. */
class Reachability {
  readonly alive = new Set<BranchEdge>();
  readonly dead = new Map<BranchEdge, DeadEdge>();

  constructor(
    private readonly bodyIndex: BodyIndex,
    private readonly paths: AccessPaths,
  ) {}

  /** A chain of clauses may be longer than the host's stack is deep, so this is a loop. */
  visit(root: Node, known: Domains): void {
    for (let next: Visit | undefined = [root, known]; next; ) next = this.step(...next);
  }

  /** Visits one node. Of an `if`, it gives the alternative to visit next, unless that is dead. */
  private step(node: Node, domains: Domains): Visit | undefined {
    if (node.op === "let") {
      for (const { local, init } of node.bindings) this.paths.aliases.set(local, init);
    }
    if (node.op !== "if") {
      for (const child of childNodes(node)) this.visit(child, domains);
      return undefined;
    }
    this.visit(node.test, domains);
    const path = asOverhead(() => attempt(() => this.pathIn(node.test)));
    const values = path ? (domains.get(path) ?? path.domain) : [null];
    const truths = values.map((value) =>
      asOverhead(() => attempt(() => truthy(this.evaluate(node.test, path, value)))),
    );
    for (const way of [true, false]) {
      const left = values.filter((_, i) => truths[i] !== !way);
      const body = way ? node.consequent : node.alternative;
      const edge = node.branch && this.bodyIndex.edge(node.branch, way);
      if (left.length === 0) this.markDead(node, body, edge, path);
      else {
        if (edge) this.alive.add(edge);
        const isNarrower = path && left.length < values.length;
        const inner = isNarrower ? new Map([...domains, [path, left]]) : domains;
        if (!way) return [body, inner];
        this.visit(body, inner);
      }
    }
    return undefined;
  }

  /** In `(= (:state job) kind)`, the path `(:state job)`. A second one makes the test undecided. */
  private pathIn(node: Node): AccessPath | undefined {
    spend(1);
    const path = this.paths.of(node);
    if (path) return path;
    const alias = node.op === "local" ? this.paths.aliases.get(node.local) : undefined;
    for (const child of alias ? [alias] : childNodes(node)) {
      const found = this.pathIn(child);
      if (found) return found;
    }
    return undefined;
  }

  private evaluate(node: Node, path: AccessPath | undefined, value: Value): Value {
    spend(1);
    if (path && this.paths.of(node) === path) return value;
    const of = (inner: Node) => this.evaluate(inner, path, value);
    const alias = node.op === "local" ? this.paths.aliases.get(node.local) : undefined;
    if (alias) return of(alias);
    if (node.op === "const") return node.value;
    if (node.op === "var") return plainOrStandard(node.variable.value());
    if (node.op === "let") return of(node.body);
    if (node.op === "if") return of(truthy(of(node.test)) ? node.consequent : node.alternative);
    if (node.op === "set") return setOf(node.items.map(of));
    if (node.op === "vector") return new Vector(node.items.map(of));
    if (node.op !== "call") throw UNDECIDED;
    const result = call(plainOrStandard(of(node.callee)), node.args.map(of));
    // What is mutable may have changed between its binding and the test.
    if (!isUnknown(result) && kindOf(result) & (Kind.cell | Kind.object)) throw UNDECIDED;
    return result;
  }

  private markDead(
    test: IfNode,
    body: Node,
    own: BranchEdge | undefined,
    path: AccessPath | undefined,
  ): void {
    const first = own ?? this.firstEdge(body);
    walk(body, (node) => {
      if (node.op !== "if" || !node.branch) return true;
      for (const way of [true, false]) {
        const edge = this.bodyIndex.edge(node.branch, way);
        if (edge && !this.dead.has(edge)) this.dead.set(edge, { edge });
      }
      return true;
    });
    if (!first) return;
    const unlisted = path && unlistedConstant(test, first, own === undefined, path, this.paths);
    const isWritten =
      !(body.op === "const" && body.value === null && "generated" in body.span) &&
      body.span !== test.span;
    const isWorthSaying = path && (unlisted || (isWritten && first.name !== "default"));
    this.dead.set(
      first,
      isWorthSaying ? { edge: first, spec: path.text, unlisted } : { edge: first },
    );
  }

  /** A `case` picks its clause by hidden tests, and names the edge inside. */
  private firstEdge(body: Node): BranchEdge | undefined {
    const isClause = body.op === "if" && body.test.op === "const";
    return isClause && body.branch ? this.bodyIndex.edge(body.branch, true) : undefined;
  }
}

function plainOrStandard(value: Value): Value {
  const isStandard = value instanceof Native && !value.definition.effect;
  if (isUnknown(value) || (value instanceof Fn && !isStandard)) throw UNDECIDED;
  return value;
}

function unlistedConstant(
  test: IfNode,
  edge: BranchEdge,
  isClause: boolean,
  { domain }: AccessPath,
  { aliases }: AccessPaths,
): DeadEdge["unlisted"] {
  if (
    domain.some(isUnknown) ||
    domain.every((value) => typeof value === "boolean" || value === null)
  )
    return undefined;
  const allowed = domain.map((value) => describe(value));
  const sought: string[] =
    isClause && edge.name !== "default" ? [edge.name.replace(/^\((\S+).*\)$/, "$1")] : [];
  walk(test.test, (node) => {
    // A `condp` holds its predicate in a local.
    const head = node.op === "call" ? node.callee : undefined;
    const callee = head?.op === "local" ? aliases.get(head.local) : head;
    const isEquality =
      node.op === "call" && callee?.op === "var" && EQUALITIES.has(callee.variable.name);
    const operands = node.op === "set" ? node.items : isEquality ? node.args : [];
    for (const operand of operands) {
      if (operand.op === "const" && operand.value !== null) sought.push(describe(operand.value));
    }
    return true;
  });
  const text = sought.find((one) => !allowed.includes(one));
  return text === undefined ? undefined : { text, allowed };
}

function parametersOf(arity: Arity, clauses: readonly Clause[]): Map<Local, AccessPath> {
  const parameters = new Map<Local, AccessPath>();
  if (arity.rest || recursToTop(arity.body)) return parameters;
  const spec = clauses.find((clause) => clause.args)?.args;
  const specs = spec ? positional(spec, arity.params.length) : undefined;
  arity.params.forEach((local, i) => {
    const its = specs?.[i];
    const path = its && asOverhead(() => attempt(() => AccessPath.of(its)));
    if (path) parameters.set(local, path);
  });
  return parameters;
}

/** The edges of one arity that the specs prove dead. */
export function deadEdges(
  bodyIndex: BodyIndex,
  arity: Arity,
  clauses: readonly Clause[],
): DeadEdge[] {
  const reachability = new Reachability(bodyIndex, new AccessPaths(parametersOf(arity, clauses)));
  reachability.visit(arity.body, new Map());
  return [...reachability.dead.values()].filter(({ edge }) => !reachability.alive.has(edge));
}
