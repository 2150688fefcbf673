import type { Span } from "../../base/source.ts";
import { type CollectionForm, type Form, isVector, pairsOf } from "../../reader/form.ts";
import { Fn } from "../../values/fn.ts";
import type { Branch } from "../../values/observer.ts";
import type { Value } from "../../values/value.ts";
import { at } from "../build.ts";
import { Malformed } from "../macro.ts";

/** The macro's name as the user wrote it, without its namespace. */
export function macroName(call: CollectionForm): string {
  const [head] = call.items;
  return head?.type === "symbol" ? head.name : "This macro";
}

export function malformed(call: CollectionForm, needs: string, place: Span = call): Malformed {
  return new Malformed(place, `${macroName(call)} needs ${needs}.`);
}

export function badBinding(form: Form): Malformed {
  return new Malformed(form, "A binding must be a symbol with no namespace, a vector or a map.");
}

export function bindingPairs(vector: Form | undefined, call: CollectionForm): [Form, Form][] {
  if (!isVector(vector)) throw malformed(call, "a vector of bindings", vector);
  if (vector.items.length % 2 === 1) {
    throw malformed(call, "an even number of forms in its bindings", vector);
  }
  return pairsOf(vector.items);
}

export function onlyBinding(vector: Form | undefined, call: CollectionForm): [Form, Form] {
  const [pair, ...more] = bindingPairs(vector, call);
  if (!pair || more.length > 0) throw malformed(call, "exactly one binding", vector);
  return pair;
}

/** A test with two arms to cover, unless a macro made it up. */
export function twoWays(condition: Form): Branch | null {
  return condition.generated ? null : { condition, whenTrue: "then", whenFalse: "else" };
}

/** A test that an assumption can name, and that has no arm to cover. */
export function unnamedWays(condition: Form): Branch | null {
  return condition.generated ? null : { condition, whenTrue: null, whenFalse: null };
}

/** A function of no arguments that runs the forms. */
export function thunk(place: Span, forms: readonly Form[]): Form {
  const build = at(place);
  return build.collection("list", [build.symbol("fn*"), build.vector(), ...forms]);
}

/** A thunk that starts at once, on another thread. */
export function startedThunk(place: Span, forms: readonly Form[]): Form {
  const start = (body: Value) => {
    if (body instanceof Fn) body.started = true;
    return body;
  };
  return at(place).native("clojure.core/future", start, [thunk(place, forms)]);
}

/** Evaluates the forms, hands their values to unknown code, and gives an Unknown. */
export function handOver(place: Span, name: string, ...forms: Form[]): Form {
  const build = at(place);
  return build.call("gra/unknown", build.literal(name), ...forms);
}
