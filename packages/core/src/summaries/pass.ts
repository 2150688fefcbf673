import { throwableKinds, thrownBy } from "../eval/exceptions.ts";
import {
  type Arity,
  type FnNode,
  type IfNode,
  type Local,
  type Node,
  type TryNode,
  takesCount,
  walk,
} from "../expand/tree.ts";
import { suggests } from "../library/name-guesses.ts";
import { Kind } from "../values/kind.ts";
import { Keyword } from "../values/names.ts";
import { spend } from "../values/run.ts";
import { isUnknown } from "../values/unknown.ts";
import { kindOf, type Value } from "../values/value.ts";
import { Calls } from "./calls.ts";
import { Demands } from "./demands.ts";
import { Facts } from "./facts.ts";
import type { Key } from "./summary.ts";
import {
  ANYTHING,
  type Arm,
  bounded,
  functionTaking,
  kindOfAll,
  known,
  NEVER,
  originAt,
  Term,
  unknownTerm,
  type Variant,
} from "./term.ts";

type NodeOf<Op extends Node["op"]> = Node & { op: Op };

/** Constants of other kinds are put into the tree by macros, and stand for something else. */
const LITERAL = Kind.any & ~(Kind.object | Kind.cell | Kind.fn);

const FOLDS = new Set(["clojure.core/reduce", "clojure.core/reduce-kv"]);

function isNever({ variants }: Term): boolean {
  return variants.length === 0;
}

function variantOfFn(node: FnNode): Variant {
  const takes = (count: number) => takesCount(node, count);
  return { kind: Kind.fn, fn: () => functionTaking(takes), origin: originAt(node.span) };
}

/** One walk over a tree, which visits each node once and joins the arms of each test. */
export class Pass {
  readonly facts = new Facts();
  readonly demands: Demands;
  private readonly calls: Calls;
  /** How many arms so far never return. */
  private deadEnds = 0;
  private readonly locals = new Map<Local, Term>();

  constructor() {
    this.demands = new Demands(this.facts);
    this.calls = new Calls(this.facts, this.demands);
  }

  /** What one arity returns. Only an outermost function's parameters take requirements. */
  enter({ params, rest, body }: Arity, isOutermost: boolean, first?: Term): readonly Variant[] {
    params.forEach((local, position) => {
      const term = (position === 0 && first) || unknownTerm();
      if (isOutermost) term.access = { position, keys: [] };
      this.locals.set(local, term);
    });
    if (rest) this.termOf(rest).isRest = isOutermost;
    return this.apart(() => this.facts.variantsOf(this.visit(body)));
  }

  /** For code that may not run, or not to its end: what it shows does not hold after it. */
  private apart<T>(body: () => T): T {
    const { latest } = this.facts;
    const result = body();
    this.facts.latest = latest;
    return result;
  }

  visit(node: Node): Term {
    spend(1);
    switch (node.op) {
      case "const": {
        const { value, span } = node;
        const isLiteral = !isUnknown(value) && kindOf(value) & LITERAL;
        return isLiteral ? new Term([known(value, originAt(span))]) : unknownTerm();
      }
      case "local":
        return this.termOf(node.local);
      case "var":
        return this.calls.valueOfVar(node.variable, node.span);
      case "the-var":
        return unknownTerm();
      case "if":
        return this.visitIf(node);
      case "do":
        return this.visitDo(node);
      case "let":
      case "loop":
      case "letfn":
        return this.visitLet(node);
      case "recur":
        return this.withAll(node.args, () => NEVER);
      case "fn":
        return this.visitKeptFn(node);
      case "call":
        return this.visitCall(node);
      case "vector":
      case "map":
      case "set":
        return this.withAll(node.items, (items) => this.collection(node, items));
      case "try":
        return this.visitTry(node);
      case "throw":
        return this.withAll([node.error], (operands) => {
          const perform = ([error = null]: Value[]) => {
            throw thrownBy(error, node.span);
          };
          this.demands.hold({ node, operands, perform }, 0, { accepts: throwableKinds() });
          return NEVER;
        });
      case "def":
        return this.withAll(node.init ? [node.init] : [], unknownTerm);
      case "unknown":
        return this.apart(() => unknownTerm(node.args.map((arg) => this.visit(arg))));
      case "region":
        return this.visitRegion(node);
    }
  }

  /** A local that a `catch` binds may be anything. */
  private termOf(local: Local): Term {
    const known = this.locals.get(local);
    if (known) return known;
    const term = unknownTerm();
    this.locals.set(local, term);
    return term;
  }

  private withAll(nodes: readonly Node[], then: (terms: Term[]) => Term): Term {
    const terms = nodes.map((node) => this.visit(node));
    return terms.some(isNever) ? NEVER : then(terms);
  }

  private visitCall(node: NodeOf<"call">): Term {
    const { callee, args } = node;
    const resultOf = (terms: Term[]) => this.calls.resultOf(node, terms, () => this.visit(callee));
    if (!args.some(({ op }) => op === "fn")) return this.withAll(args, resultOf);
    const others = args.filter(({ op }) => op !== "fn");
    return this.withAll(others, (terms) => {
      const isFold = args.length === 3 && callee.op === "var" && FOLDS.has(callee.variable.name);
      // The first step gets the initial value, and each later one whatever the last gave.
      const maps = terms[0]?.variants.filter(({ kind, parts }) => kind === Kind.map && parts) ?? [];
      const state = isFold
        ? new Term(bounded([...maps, ...ANYTHING]), terms.slice(0, 1))
        : undefined;
      const visitCallback = (callback: FnNode) =>
        this.apart(() => {
          // The other arguments decide whether it is called: `map` calls it for no empty collection.
          for (const term of terms.slice(isFold ? 1 : 0)) this.facts.note("test", term);
          return this.visitFn(callback, callback === args[0] ? state : undefined);
        });
      return resultOf(
        args.map((arg) =>
          arg.op === "fn" ? visitCallback(arg) : (terms[others.indexOf(arg)] ?? NEVER),
        ),
      );
    });
  }

  private visitIf(node: IfNode, isLaterClause = false): Term {
    const { facts, calls } = this;
    const test = this.visit(node.test);
    if (node.branch) calls.tested(test, Kind.truthy, node.branch.condition);
    const [before, kind, exits] = [facts.latest, facts.kindOf(test), calls.likelyExits];
    const { deadEnds } = this;
    const arms: Arm[] = [];
    const variants: Variant[] = [];
    for (const way of [Kind.truthy, Kind.falsy]) {
      if (!(kind & way)) continue;
      facts.latest = before;
      facts.assume(test, way);
      facts.note("test", test);
      const exitsBefore = calls.likelyExits;
      const arm = way === Kind.truthy ? node.consequent : node.alternative;
      const term = way === Kind.truthy ? this.visit(arm) : this.visitOtherwise(arm, isLaterClause);
      const given = facts.variantsOf(term);
      if (given.length === 0) {
        this.deadEnds++;
        continue;
      }
      arms.push({ term, kind: kindOfAll(given), facts: facts.latest });
      const isExit = calls.likelyExits > exitsBefore;
      variants.push(...(isExit ? ANYTHING : this.passedOn(node, arm, test, given)));
    }
    const [first, second] = arms;
    facts.latest = first && !second ? first.facts : before;
    if (!first || !second) return first?.term ?? NEVER;
    const result = new Term(bounded(variants), [test, first.term, second.term]);
    result.choice = { arms, before };
    // In `(when strict? (when-not n (throw …)))` both tests guard what follows.
    if (calls.likelyExits > exits || this.deadEnds > deadEnds) {
      for (const arm of arms) {
        for (let fact = arm.facts; fact && fact !== before; fact = fact.earlier)
          if (fact.type === "test") facts.note("test", fact.term);
      }
    }
    return result;
  }

  /** The nil that a `cond` gives after its last clause is that of a search. */
  private visitOtherwise(arm: Node, isAfterClauses: boolean): Term {
    if (arm.op === "if") return this.visitIf(arm, true);
    const isImplied =
      isAfterClauses && arm.op === "const" && arm.value === null && "generated" in arm.span;
    return isImplied ? new Term([known(null, originAt(arm.span, "no-match"))]) : this.visit(arm);
  }

  /** `(some-> x f)` and `(when x (f x))` give nil for a nil. Nothing suggests that there is one. */
  private passedOn(node: IfNode, arm: Node, test: Term, given: readonly Variant[]) {
    if (arm.op !== "const" || arm.value !== null) return given;
    const subject = test.test?.subject ?? test;
    const isForNil = !(this.facts.kindOf(subject) & Kind.truthy);
    const isThreaded = node.branch?.whenTrue === null && node.branch.whenFalse === null;
    if (!isForNil || (node.test.op !== "local" && !test.test)) return given;
    const origin = this.facts.variantsOf(subject).find(({ value }) => value === null)?.origin;
    if (origin && subject.variants.length > 1) return [known(null, origin)];
    // The author of `(when (:late? order) 30)` expects both kinds of order.
    const isFlag = !isThreaded && subject.whole !== undefined;
    return isFlag ? given : [{ kind: Kind.nil }];
  }

  private visitDo({ body }: NodeOf<"do">): Term {
    // A body is empty where a reader conditional leaves it to another platform.
    let result = unknownTerm();
    for (const [i, node] of body.entries()) {
      result = this.visit(node);
      if (isNever(result)) break;
      if (i < body.length - 1) this.dropped(node, result);
    }
    return result;
  }

  /** A value that nothing uses was computed for an effect, which may be to throw. */
  private dropped(node: Node, term: Term): void {
    const variable = node.op === "call" && node.callee.op === "var" && node.callee.variable;
    if (variable && variable.home === "model" && variable.name.startsWith("clojure.core/")) return;
    const isGuard = variable && suggests(variable.name, "guards");
    this.facts.note(isGuard ? "test" : "statement", term);
  }

  private visitLet({ op, bindings, body }: NodeOf<"let" | "loop" | "letfn">): Term {
    // The functions of a `letfn` may call those that come after them.
    for (const { local, init } of op === "letfn" ? bindings : []) {
      if (init.op === "fn") this.locals.set(local, new Term([variantOfFn(init)]));
    }
    for (const { local, init } of bindings) {
      const term = this.visit(init);
      if (isNever(term)) return NEVER;
      if (op === "let") this.locals.set(local, term);
      else if (op === "loop") this.locals.set(local, unknownTerm([term]));
      if (local.form.name.startsWith("_")) this.dropped(init, term);
    }
    return this.visit(body);
  }

  private visitKeptFn(node: FnNode): Term {
    const { demands } = this;
    const outer = demands.closure;
    demands.closure = node.span;
    const term = this.visitFn(node);
    demands.closure = outer;
    return term;
  }

  private visitFn(node: FnNode, first?: Term): Term {
    const { arities, self, captures } = node;
    if (self) this.locals.set(self, new Term([variantOfFn(node)]));
    for (const arity of arities) this.enter(arity, false, first);
    return new Term(
      [variantOfFn(node)],
      captures.map((local) => this.termOf(local)),
    );
  }

  private collection({ op, span }: NodeOf<"vector" | "map" | "set">, items: Term[]): Term {
    const parts = new Map<Key, Term>();
    items.forEach((item, i) => {
      const [key, other] = items[i - 1]?.variants ?? [];
      if (op === "vector") parts.set(i, this.asNarrowed(item));
      else if (op === "map" && i % 2 === 1 && key?.value instanceof Keyword && !other)
        parts.set(key.value.full, this.asNarrowed(item));
    });
    const isWhole = op !== "set" && parts.size === (op === "map" ? items.length / 2 : items.length);
    const variant = { kind: Kind[op], parts: isWhole ? parts : undefined, isLiteral: true };
    return new Term([{ ...variant, origin: originAt(span) }], items);
  }

  /** The term as it is on this path, for a collection that may be read on another. */
  private asNarrowed(term: Term): Term {
    const variants = this.facts.variantsOf(term);
    return variants === term.variants ? term : new Term(variants, [term]);
  }

  private visitTry({ body, catches, cleanup }: TryNode): Term {
    const { demands, facts } = this;
    const outer = demands.catches;
    const arm = (node: Node) =>
      this.apart(() => {
        const exits = this.calls.likelyExits;
        const term = this.visit(node);
        return new Term(this.calls.likelyExits > exits ? ANYTHING : facts.variantsOf(term), [term]);
      });
    demands.catches = [...outer, ...catches.map(({ className }) => className)];
    const tried = arm(body);
    demands.catches = outer;
    const arms = [tried, ...catches.map((handler) => arm(handler.body))];
    if (cleanup) arm(cleanup);
    // In `(try (/ 1 0) (catch Exception e e))` the body is not meant to return.
    const meant = (variant: Variant) =>
      catches.length === 0 || variant.kind === Kind.nil || variant.parts
        ? variant
        : { kind: variant.kind };
    return new Term(bounded(arms.flatMap(({ variants }) => variants.map(meant))), arms);
  }

  /** What may be a macro's argument may never be evaluated. */
  private visitRegion({ trust, body }: NodeOf<"region">): Term {
    if (trust === "argument" || trust === "body")
      return unknownTerm([this.apart(() => this.visit(body))]);
    const named: Term[] = [];
    walk(body, (node) => {
      if (node.op === "local") named.push(this.termOf(node.local));
      return true;
    });
    return unknownTerm(named);
  }
}
