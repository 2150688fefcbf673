import { encloses, type Span } from "../base/source.ts";
import { Kind } from "../values/kind.ts";
import { ancestorsOf } from "./facts.ts";
import type { Demand, Key, Origin } from "./summary.ts";
import type { Term, Variant } from "./term.ts";

// That code can make a bad value does not mean that it ever gets to the call which refuses it. In real
// projects the author mostly knows that a pattern will match, that a name will resolve, or which arm
// of a helper will be taken. The cases here are those in which the author mostly did not.

/** Where a bad value is refused. */
interface Use {
  readonly operation: { readonly operands: readonly Term[] };
  readonly term: Term;
  readonly demand: Demand;
  readonly closure: Span | undefined;
}

export function isFiltered({ origin }: Variant): boolean {
  return origin?.reason === "filtered";
}

/** Whether the function's callers have a say in a value. */
function isFromCallers(term: Term): boolean {
  return [...ancestorsOf(term)].some(({ access, isRest }) => access || isRest);
}

/** The author knows what is in a text that the function makes, such as `(str f)`. */
function searchesAnArgument(term: Term): boolean {
  return [...ancestorsOf(term)].some(
    ({ variants, inputs }) =>
      variants.some(({ origin }) => origin?.reason === "no-index") && inputs[0]?.access,
  );
}

/**
 * `{:status 0}` beside `{:code 1}` is a slip. A helper whose maps differ by more than the name of one
 * key gives them for different inputs, and its caller knows which it passes.
 */
function hasSlipOfKey(term: Term): boolean {
  return [...ancestorsOf(term)].some(({ variants }) => {
    const shapes = variants.flatMap(({ parts }) => (parts ? [[...parts.keys()]] : []));
    const isRenamed = (one: Key[], other: Key[]) =>
      one.length === other.length && one.filter((key) => !other.includes(key)).length === 1;
    return shapes.some((one) => shapes.some((other) => isRenamed(one, other)));
  });
}

/** `(/ (sum xs) (count xs))` is computed for any `xs`. A share of a total is mostly for one of them. */
function isMean({ operation, term }: Use): boolean {
  const counted = [...ancestorsOf(term)].filter(({ variants }) => variants.some(isFiltered));
  return operation.operands.some(
    (other) => other !== term && counted.some((one) => ancestorsOf(other).has(one)),
  );
}

/** Whoever calls a closure later may do so only when what it captured is there. */
function isCaptured({ flow: [made] }: Origin, closure: Span | undefined): boolean {
  return !!closure && !!made && "source" in made.place && !encloses(closure, made.place);
}

/** `(or (:init defaults) identity)` goes the same way whenever it is run, and its author has run it. */
function isChosenOnce({ choice, inputs: [test] }: Term): boolean {
  const table = choice && test?.whole;
  return (
    !!table && table.variants.every(({ kind, origin }) => kind === Kind.map && isDefined(origin))
  );
}

/** Whether a value is written in another top-level form. */
function isDefined(origin: Origin | undefined): boolean {
  const [made, ...steps] = origin?.flow ?? [];
  return !!made && !("source" in made.place) && steps.every(({ from }) => !from);
}

export function isLikelyToArrive(origin: Origin, use: Use): boolean {
  const { reason, flow } = origin;
  const isFromHelper = flow.some(({ from }) => from);
  switch (reason) {
    case "written":
      return !isFromHelper && !isCaptured(origin, use.closure) && !isChosenOnce(use.term);
    case "missing-key":
      return flow.at(-1)?.from === undefined && (!isFromHelper || hasSlipOfKey(use.term));
    case "filtered":
      if (use.demand.refuses === "zero") return isMean(use);
      return use.demand.refuses === "empty" && isFromCallers(use.term);
    case "no-index":
      return !isFromHelper && searchesAnArgument(use.term);
    case "unresolved":
      return isFromHelper && isFromCallers(use.term);
    default:
      return reason !== "no-match";
  }
}
