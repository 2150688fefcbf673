import type { Clause } from "../contracts/contract.ts";
import { asOverhead } from "../execute/breach.ts";
import type { Arm, Outline } from "../execute/outline.ts";
import {
  type Arity,
  childNodes,
  type IfNode,
  type Local,
  type Node,
  walk,
} from "../expand/tree.ts";
import { positional } from "../specs/sequence.ts";
import { call, Fn, Native } from "../values/fn.ts";
import { Kind } from "../values/kind.ts";
import { describe } from "../values/print.ts";
import { attempt, spend } from "../values/run.ts";
import { setOf } from "../values/set.ts";
import { UNDECIDED } from "../values/signals.ts";
import { isUnknown, truthy } from "../values/unknown.ts";
import { kindOf, type Value } from "../values/value.ts";
import { Vector } from "../values/vector.ts";
import { Place, Places } from "./places.ts";

/** An arm that no arguments which satisfy the contract can take. */
export interface DeadArm {
  readonly arm: Arm;
  /** The spec that proves it. Absent for a constant test, an arm nobody wrote, or one inside a dead arm. */
  readonly spec?: string;
  /** The constant that the test looks for, and the enumeration that lacks it. */
  readonly stranger?: { readonly text: string; readonly allowed: readonly string[] };
}

type Domains = ReadonlyMap<Place, readonly Value[]>;

type Step = [Node, Domains];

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
class Prover {
  readonly alive = new Set<Arm>();
  readonly dead = new Map<Arm, DeadArm>();

  constructor(
    private readonly outline: Outline,
    private readonly places: Places,
  ) {}

  /** A chain of clauses may be longer than the host's stack is deep, so this is a loop. */
  visit(root: Node, known: Domains): void {
    for (let next: Step | undefined = [root, known]; next; ) next = this.step(...next);
  }

  /** Gives the alternative of an `if`, unless it is dead. */
  private step(node: Node, domains: Domains): Step | undefined {
    if (node.op === "let") {
      for (const { local, init } of node.bindings) this.places.aliases.set(local, init);
    }
    if (node.op !== "if") {
      for (const child of childNodes(node)) this.visit(child, domains);
      return undefined;
    }
    this.visit(node.test, domains);
    const place = asOverhead(() => attempt(() => this.placeIn(node.test)));
    const values = place ? (domains.get(place) ?? place.domain) : [null];
    const truths = values.map((value) =>
      asOverhead(() => attempt(() => truthy(this.evaluate(node.test, place, value)))),
    );
    for (const way of [true, false]) {
      const left = values.filter((_, i) => truths[i] !== !way);
      const body = way ? node.consequent : node.alternative;
      const arm = node.branch && this.outline.arm(node.branch, way);
      if (left.length === 0) this.bury(node, body, arm, place);
      else {
        if (arm) this.alive.add(arm);
        const isNarrower = place && left.length < values.length;
        const inner = isNarrower ? new Map([...domains, [place, left]]) : domains;
        if (!way) return [body, inner];
        this.visit(body, inner);
      }
    }
    return undefined;
  }

  /** The first place that a test reads. Any other makes its value undecided. */
  private placeIn(node: Node): Place | undefined {
    spend(1);
    const place = this.places.of(node);
    if (place) return place;
    const alias = node.op === "local" ? this.places.aliases.get(node.local) : undefined;
    for (const child of alias ? [alias] : childNodes(node)) {
      const found = this.placeIn(child);
      if (found) return found;
    }
    return undefined;
  }

  private evaluate(node: Node, place: Place | undefined, value: Value): Value {
    spend(1);
    if (place && this.places.of(node) === place) return value;
    const of = (inner: Node) => this.evaluate(inner, place, value);
    const alias = node.op === "local" ? this.places.aliases.get(node.local) : undefined;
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

  private bury(test: IfNode, body: Node, own: Arm | undefined, place: Place | undefined): void {
    const first = own ?? this.firstArm(body);
    walk(body, (node) => {
      if (node.op !== "if" || !node.branch) return true;
      for (const way of [true, false]) {
        const arm = this.outline.arm(node.branch, way);
        if (arm && !this.dead.has(arm)) this.dead.set(arm, { arm });
      }
      return true;
    });
    if (!first) return;
    const stranger = place && strangerIn(test, first, own === undefined, place, this.places);
    const isWritten =
      !(body.op === "const" && body.value === null && "generated" in body.span) &&
      body.span !== test.span;
    const isWorthSaying = place && (stranger || (isWritten && first.name !== "default"));
    this.dead.set(
      first,
      isWorthSaying ? { arm: first, spec: place.text, stranger } : { arm: first },
    );
  }

  /** A `case` picks its clause by hidden tests, and names the arm inside. */
  private firstArm(body: Node): Arm | undefined {
    const isClause = body.op === "if" && body.test.op === "const";
    return isClause && body.branch ? this.outline.arm(body.branch, true) : undefined;
  }
}

function plainOrStandard(value: Value): Value {
  const isStandard = value instanceof Native && !value.definition.effect;
  if (isUnknown(value) || (value instanceof Fn && !isStandard)) throw UNDECIDED;
  return value;
}

function strangerIn(
  test: IfNode,
  arm: Arm,
  isClause: boolean,
  { domain }: Place,
  { aliases }: Places,
): DeadArm["stranger"] {
  if (
    domain.some(isUnknown) ||
    domain.every((value) => typeof value === "boolean" || value === null)
  )
    return undefined;
  const allowed = domain.map((value) => describe(value));
  const sought: string[] =
    isClause && arm.name !== "default" ? [arm.name.replace(/^\((\S+).*\)$/, "$1")] : [];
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

function parametersOf(arity: Arity, clauses: readonly Clause[]): Map<Local, Place> {
  const parameters = new Map<Local, Place>();
  if (arity.rest || recursToTop(arity.body)) return parameters;
  const spec = clauses.find((clause) => clause.args)?.args;
  const specs = spec ? positional(spec, arity.params.length) : undefined;
  arity.params.forEach((local, i) => {
    const its = specs?.[i];
    const place = its && asOverhead(() => attempt(() => Place.of(its)));
    if (place) parameters.set(local, place);
  });
  return parameters;
}

/** The arms of one arity that the specs prove dead. */
export function deadArms(outline: Outline, arity: Arity, clauses: readonly Clause[]): DeadArm[] {
  const prover = new Prover(outline, new Places(parametersOf(arity, clauses)));
  prover.visit(arity.body, new Map());
  return [...prover.dead.values()].filter(({ arm }) => !prover.alive.has(arm));
}
