import type { Span } from "../base/source.ts";
import type { Node, Variable } from "../expand/tree.ts";
import { targetKindOf } from "../library/java/methods.ts";
import { suggests } from "../library/name-guesses.ts";
import { call, callableKinds, Fn, Native } from "../values/fn.ts";
import { Kind } from "../values/kind.ts";
import { Keyword } from "../values/names.ts";
import type { Value } from "../values/value.ts";
import type { Demands, Operation } from "./demands.ts";
import type { Facts } from "./facts.ts";
import { lookUp } from "./lookups.ts";
import { fromSaved } from "./saved.ts";
import { StandardCalls } from "./standard-calls.ts";
import { type AritySummary, isSummarized } from "./summary.ts";
import { bounded, kindOfAll, known, originAt, Term, unknownTerm, type Variant } from "./term.ts";

type CallNode = Node & { op: "call" };

function arityFor(arities: readonly AritySummary[], given: number): AritySummary | undefined {
  return (
    arities.find(({ count, isVariadic }) => !isVariadic && count === given) ??
    arities.find(({ count, isVariadic }) => isVariadic && count <= given)
  );
}

/** What the calls and vars in one pass give. */
export class Calls {
  /** How many calls so far have a name that suggests that they throw or exit. */
  likelyExits = 0;
  private readonly standard: StandardCalls;
  private readonly states = new Map<string, Term>();

  constructor(
    private readonly facts: Facts,
    private readonly demands: Demands,
  ) {
    this.standard = new StandardCalls(facts, demands, (subject, kind, { node }) =>
      this.tested(subject, kind, node.span, !("generated" in node.span)),
    );
  }

  /** A test lets only `kind` through. It comes too late for an earlier call that needed as much. */
  tested(subject: Term, kind: Kind, test: Span, isNamed = false): void {
    if (!subject.hasFacts || !(this.facts.kindOf(subject) & Kind.nil)) return;
    const isForNil = (kind | Kind.falsy) === Kind.any;
    const uses = [...this.facts.about(subject)].filter((fact) => fact.type === "use");
    const first = uses.at(-1);
    if (first && (isForNil || (first.accepts & ~Kind.object) === kind)) first.onTest(test, isNamed);
  }

  /** Stands for whatever a name reads, so that a test of `(config)` bears on the next `(config)`. */
  private stateOf(name: string): Term {
    const state = this.states.get(name) ?? unknownTerm();
    this.states.set(name, state);
    return state;
  }

  valueOfVar(variable: Variable, span: Span): Term {
    const origin = originAt(span);
    const value = variable.home === "model" ? variable.value() : null;
    if (value instanceof Native) return new Term([known(value, origin)]);
    const state = [this.stateOf(variable.name)];
    if (!isSummarized(variable)) return unknownTerm(state);
    if (variable.holdsFunction)
      return new Term([{ kind: Kind.fn, fn: () => variable.value(), origin }]);
    const saved = variable.summaryAt(span).value;
    return saved ? new Term(fromSaved(saved, { place: span }, state), state) : unknownTerm(state);
  }

  /** `head` evaluates the callee, where it is not known from the tree. */
  resultOf(node: CallNode, operands: readonly Term[], head: () => Term): Term {
    const { callee } = node;
    const calling = (target: () => Value): Operation => ({
      node,
      operands,
      perform: (values) => call(target(), values),
    });
    if (callee.op === "const") {
      const { value } = callee;
      const operation = calling(() => value);
      if (value instanceof Keyword) return this.ofKeyword(value, operation);
      if (value instanceof Native) return this.standard.resultOf(value.name, value, operation);
      if (value instanceof Fn && value.name.startsWith(".")) return this.ofMethod(value, operation);
    }
    if (callee.op === "var") {
      const result = this.ofVar(
        callee.variable,
        calling(() => callee.variable.value()),
      );
      if (result) return result;
    }
    const all = [head(), ...operands];
    const perform = ([target = null, ...args]: Value[]) => call(target, args);
    const demand = { accepts: callableKinds(), count: operands.length };
    this.demands.hold({ node, operands: all, perform }, 0, demand);
    return unknownTerm(all);
  }

  private ofKeyword({ full }: Keyword, { operands, node }: Operation): Term {
    const [whole] = operands;
    return whole && operands.length === 1
      ? lookUp(this.facts, whole, full, node.span)
      : unknownTerm(operands);
  }

  private ofMethod({ name }: Fn, operation: Operation): Term {
    this.demands.hold(operation, 0, { accepts: targetKindOf(name.slice(1)) });
    return unknownTerm(operation.operands);
  }

  private ofVar(variable: Variable, written: Operation): Term | undefined {
    const { name } = variable;
    const { operands, node } = written;
    const value = variable.home === "model" ? variable.value() : null;
    if (!(value instanceof Native) && suggests(name, "never-returns")) this.likelyExits++;
    const isConstant = operands.every(({ variants }) => variants[0]?.value !== undefined);
    const inputs = isConstant ? [...operands, this.stateOf(name)] : operands;
    if (variable.home === "model") {
      const result = this.standard.resultOf(name, value, written);
      if (name === "clojure.core/apply") return this.ofApply(written) ?? result;
      return isConstant && !result.test ? new Term(result.variants, inputs) : result;
    }
    if (!isSummarized(variable)) return unknownTerm(inputs);
    const { arities } = variable.summaryAt(node.span);
    if (!arities && !variable.holdsFunction) return undefined;
    const arity = arityFor(arities ?? [], operands.length);
    if (!arity) return unknownTerm(inputs);
    const operation = { node, operands, perform: written.perform, isHelper: true };
    for (const demand of arity.requires)
      this.demands.hold(operation, demand.position, demand, demand.keys);
    const variants = fromSaved(arity.returns, { place: node.span, from: name }, inputs);
    return new Term(this.likelyOf(variants, operands), inputs);
  }

  /** `(apply f xs)` gives what some arity of `f` gives. */
  private ofApply({ node, operands }: Operation): Term | undefined {
    const head = node.op === "call" ? node.args[0] : undefined;
    if (head?.op !== "var" || !isSummarized(head.variable)) return undefined;
    const { variable } = head;
    const arities = variable.holdsFunction ? variable.summaryAt(node.span).arities : undefined;
    if (!arities) return undefined;
    const saved = arities.flatMap(({ returns }) => returns);
    const variants = fromSaved(saved, { place: node.span, from: variable.name }, operands);
    return new Term(this.likelyOf(variants, operands.slice(1, -1)), operands);
  }

  /**
   * Which arm of a helper a call takes may follow from a literal that it passes, as in
   * `(convert :int text)`. And one that returns several kinds does so for several kinds of input.
   */
  private likelyOf(variants: readonly Variant[], operands: readonly Term[]): readonly Variant[] {
    if (variants.length <= 1) return variants;
    const isSteered = operands.some(
      (term) => this.facts.kindOf(term) !== Kind.any && term.variants.some(({ origin }) => origin),
    );
    const isLikely = ({ kind, isEmpty, parts, origin }: Variant) =>
      origin &&
      (isSteered
        ? ["unset", "unresolved"].includes(origin.reason)
        : kind === Kind.nil || isEmpty || parts);
    const others = kindOfAll(variants.filter((variant) => !isLikely(variant)));
    return bounded([...variants.filter(isLikely), ...(others ? [{ kind: others }] : [])]);
  }
}
