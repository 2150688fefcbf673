import { type CollectionForm, type Form, keywordOf } from "../../reader/form.ts";
import { END, transform } from "../../values/chunks.ts";
import { call as apply, Native, release } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { Sym } from "../../values/names.ts";
import { items, lazyFrom } from "../../values/seq.ts";
import { UNDECIDED, Undecided } from "../../values/signals.ts";
import type { Value } from "../../values/value.ts";
import { at } from "../build.ts";
import type { Macro } from "../macro.ts";
import { destructuringLet } from "./destructure.ts";
import { buildFn } from "./fn.ts";
import { bindingPairs, malformed, onlyBinding, twoWays } from "./shapes.ts";

// Each binding of a comprehension is a function of one item. Over an Unknown that function is
// handed over, as `map` would hand it over, so the body is still checked.

/** What such a function gives when a `:when` or a `:while` fails. Compared by identity. */
const SKIP = new Sym("gra", "skip");
const STOP = new Sym("gra", "stop");

/** The innermost binding is computed a chunk at a time, as `map` computes it. */
function results(coll: Value, each: Value): Value {
  const resultOf = (item: Value) => {
    const result = apply(each, [item]);
    if (result === STOP) return END;
    return result === SKIP ? undefined : result;
  };
  return transform(coll, resultOf, each);
}

function* joinedResults(coll: Value, each: Value): Iterable<Value> {
  try {
    for (const item of items(coll)) {
      const result = apply(each, [item]);
      if (result === STOP) return;
      if (result !== SKIP) yield* items(result);
    }
  } catch (caught) {
    if (caught instanceof Undecided) release([each], { cause: "open", name: "clojure.core/for" });
    throw caught;
  }
}

const walksFirst = () => [Kind.seqable];

function collector(call: (coll: Value, each: Value) => Value): Native {
  return new Native("clojure.core/for", { arity: 2, returns: Kind.lazy, takes: walksFirst, call });
}

const collectItems = collector(results);
const collectSeqs = collector((coll, each) => lazyFrom(joinedResults(coll, each), [coll, each]));

const visit = new Native("clojure.core/doseq", {
  arity: 2,
  returns: Kind.nil,
  takes: walksFirst,
  call(coll, each) {
    for (const item of items(coll)) if (apply(each, [item]) === STOP) break;
    return null;
  },
});

const repeat = new Native("clojure.core/dotimes", {
  arity: 2,
  returns: Kind.nil,
  call(times, each) {
    if (typeof times !== "number") throw UNDECIDED;
    for (let i = 0; i < times; i++) apply(each, [i]);
    return null;
  },
});

function over(call: CollectionForm, walker: Native, [pattern, coll]: [Form, Form], body: Form) {
  const params = at(pattern).vector(pattern);
  const each = buildFn(call, [{ place: call, params, pre: [], post: [], body: [body] }]);
  return at(call).list(at(call).literal(walker), coll, each);
}

function comprehension(
  call: CollectionForm,
  pairs: readonly [Form, Form][],
  body: Form,
  [innermost, outer]: readonly [Native, Native],
): Form {
  const build = at(call);
  const lastBinding = pairs.findLastIndex(([left]) => !keywordOf(left));
  return pairs.reduceRight((inner, [left, right], i) => {
    const modifier = keywordOf(left)?.full;
    if (!modifier) return over(call, i === lastBinding ? innermost : outer, [left, right], inner);
    if (modifier === "let") return destructuringLet(call, bindingPairs(right, call), [inner]);
    if (modifier !== "when" && modifier !== "while") {
      throw malformed(call, ":let, :when or :while here", left);
    }
    const isBound = pairs.slice(0, i).some(([earlier]) => !keywordOf(earlier));
    const signal = modifier === "when" ? SKIP : STOP;
    return build.test(twoWays(right), right, inner, build.literal(isBound ? signal : null));
  }, body);
}

export const iterationMacros: Record<string, Macro> = {
  for: ([vector, body, ...more], call) => {
    if (!body || more.length > 0) throw malformed(call, "bindings and exactly one body form");
    return comprehension(call, bindingPairs(vector, call), body, [collectItems, collectSeqs]);
  },
  doseq: ([vector, ...forms], call) => {
    const body = at(call).call("do", ...forms, at(call).literal(null));
    return comprehension(call, bindingPairs(vector, call), body, [visit, visit]);
  },
  dotimes: ([vector, ...forms], call) => {
    const [name, times] = onlyBinding(vector, call);
    return over(call, repeat, [name, at(times).core("long", times)], at(call).call("do", ...forms));
  },
  while: ([test, ...forms], call) => {
    if (!test) throw malformed(call, "a test");
    const build = at(call);
    const again = build.call("do", ...forms, build.call("recur"));
    const step = build.test(twoWays(test), test, again, build.literal(null));
    return build.call("loop*", build.vector(), step);
  },
};
