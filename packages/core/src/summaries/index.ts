import type { Arity, FnNode, Node } from "../expand/tree.ts";
import { hasReaderConditional } from "../reader/form.ts";
import { Kind } from "../values/kind.ts";
import { attempt, UNOBSERVED } from "../values/run.ts";
import type { Suspect } from "./demands.ts";
import { Pass } from "./pass.ts";
import { type Home, toSaved } from "./saved.ts";
import type { AritySummary, Summary } from "./summary.ts";
import { ANYTHING, kindOfAll } from "./term.ts";

/** For one pass over one form. A form that needs more has no summary. */
const PASS = { ...UNOBSERVED, steps: 200_000, isOverhead: false };

function isConstant(node: Node): boolean {
  return node.op === "do" ? node.body.every(isConstant) : node.op === "const";
}

function arityOf({ isAsync }: FnNode, arity: Arity, pass: Pass, home: Home): AritySummary {
  const variants = pass.enter(arity, true);
  // `(defn user [] nil)` is there to be redefined, and `#?(:cljs nil)` is not meant to be called.
  const isStub =
    kindOfAll(variants) === Kind.nil && (isConstant(arity.body) || hasReaderConditional(home.top));
  const requires = [...pass.demands.requirements.values()];
  pass.demands.requirements.clear();
  return {
    count: arity.params.length,
    isVariadic: arity.rest !== undefined,
    requires: isAsync ? [] : requires,
    returns: toSaved(isAsync || isStub ? ANYTHING : variants, home),
  };
}

function valueOfDefinition(node: Node, pass: Pass, home: Home): Summary {
  const [only, other] = pass.visit(node).variants;
  // `(def client nil)` and `(def debug? false)` are there to be changed by hand.
  if (!only?.origin || other || only.kind & (Kind.nil | Kind.boolean)) return {};
  return { value: toSaved([{ ...only, parts: undefined }], home) };
}

/** What the pass over one top-level tree gives. */
export interface PassOutcome {
  /** For the callers of the definition that the tree is, if it is one. */
  readonly summary: Summary;
  /** The operations in it that may throw. */
  readonly suspects: readonly Suspect[];
}

export const NO_OUTCOME: PassOutcome = { summary: {}, suspects: [] };

export function passOver(node: Node, home: Home): PassOutcome {
  const pass = new Pass();
  const summarize = () =>
    node.op === "fn"
      ? { arities: node.arities.map((arity) => arityOf(node, arity, pass, home)) }
      : valueOfDefinition(node, pass, home);
  return { summary: attempt(summarize, PASS) ?? {}, suspects: pass.demands.suspects };
}
