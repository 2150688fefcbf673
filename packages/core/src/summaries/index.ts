import type { Span } from "../base/source.ts";
import type { FnNode, Node } from "../expand/tree.ts";
import { Kind } from "../values/kind.ts";
import { attempt, UNOBSERVED } from "../values/run.ts";
import type { Suspect } from "./demands.ts";
import { Pass } from "./pass.ts";
import { type Home, toSaved } from "./saved.ts";
import type { AritySummary, Summary } from "./summary.ts";
import { ANYTHING, kindOfAll } from "./term.ts";

/** For one pass over one form. A form that needs more has no summary. */
const PASS = { ...UNOBSERVED, steps: 200_000, isOverhead: false };

function hasReaderConditional({ source, start, end }: Span): boolean {
  return source.text.slice(start, end).includes("#?");
}

function isConstant(node: Node): boolean {
  return node.op === "do" ? node.body.every(isConstant) : node.op === "const";
}

function aritiesOf({ arities, isAsync }: FnNode, home: Home): AritySummary[] {
  return arities.map((arity) => {
    const pass = new Pass("requirements");
    const variants = pass.enter(arity, true);
    // `(defn user [] nil)` is there to be redefined, and `#?(:cljs nil)` is not meant to be called.
    const isStub =
      kindOfAll(variants) === Kind.nil &&
      (isConstant(arity.body) || hasReaderConditional(home.top));
    return {
      count: arity.params.length,
      isVariadic: arity.rest !== undefined,
      requires: isAsync ? [] : [...pass.demands.requirements.values()],
      returns: toSaved(isAsync || isStub ? ANYTHING : variants, home),
    };
  });
}

function valueOfDefinition(node: Node, home: Home): Summary {
  const [only, other] = new Pass("requirements").visit(node).variants;
  // `(def client nil)` and `(def debug? false)` are there to be changed by hand.
  if (!only?.origin || other || only.kind & (Kind.nil | Kind.boolean)) return {};
  return { value: toSaved([{ ...only, parts: undefined }], home) };
}

/** The summary of a definition, given its tree. */
export function summarize(node: Node, home: Home): Summary {
  const compute = () =>
    node.op === "fn" ? { arities: aritiesOf(node, home) } : valueOfDefinition(node, home);
  return attempt(compute, PASS) ?? {};
}

/** The operations in a top-level tree that may throw. */
export function suspectsIn(node: Node): readonly Suspect[] {
  const pass = new Pass("suspects");
  attempt(() => {
    if (node.op !== "fn") pass.visit(node);
    else for (const arity of node.arities) pass.enter(arity, true);
  }, PASS);
  return pass.demands.suspects;
}
