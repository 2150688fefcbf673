import type { Span } from "../../base/source.ts";
import type { Form } from "../../reader/form.ts";
import { Delay } from "../../values/delay.ts";
import { call as apply, Native } from "../../values/fn.ts";
import { run, scoped } from "../../values/run.ts";
import { LazySeq } from "../../values/seq.ts";
import type { Activation } from "../../values/signals.ts";
import { at } from "../build.ts";
import type { Macro } from "../macro.ts";
import { thunk } from "./shapes.ts";

/**
 * The first call of the function that is running. A lazy seq remembers the calls that made it, so
 * one that is defined by recursion would else reach the limit on nested calls as it is walked.
 */
function outermost(stack: Activation | null): Activation | null {
  let found = stack;
  for (let frame = stack; frame; frame = frame.caller) {
    if (frame.code === stack?.code) found = frame;
  }
  return found;
}

const makeLazySeq = new Native("clojure.core/lazy-seq", {
  arity: 1,
  call: (body) =>
    scoped({ stack: outermost(run.stack) }, () => new LazySeq(() => apply(body, []), [body])),
});

const makeDelay = new Native("clojure.core/delay", { arity: 1, call: (body) => new Delay(body) });

function deferring(maker: Native, place: Span, forms: readonly Form[]): Form {
  return at(place).list(at(place).literal(maker), thunk(place, forms));
}

export const lazyMacros: Record<string, Macro> = {
  "lazy-seq": (forms, call) => deferring(makeLazySeq, call, forms),
  "lazy-cat": (forms, call) =>
    at(call).core("concat", ...forms.map((form) => deferring(makeLazySeq, form, [form]))),
  delay: (forms, call) => deferring(makeDelay, call, forms),
};
