import {
  type CollectionForm,
  type Form,
  isKeyword,
  isMap,
  isVector,
  symbolText,
} from "../../reader/form.ts";
import { at } from "../build.ts";
import { Malformed } from "../macro.ts";
import { mapBindings } from "./map-pattern.ts";
import { badBinding } from "./shapes.ts";

function bindVector(pattern: CollectionForm, init: Form, out: Form[]): void {
  const build = at(pattern);
  const whole = build.fresh();
  out.push(whole, init);
  const parts = pattern.items;
  const remaining = parts.some((part) => symbolText(part) === "&") ? build.fresh() : undefined;
  if (remaining) out.push(remaining, build.core("seq", whole));
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i] ?? pattern;
    const isRest = symbolText(part) === "&";
    if (isRest || isKeyword(part, "as")) {
      const target = parts[++i];
      if (!target) throw new Malformed(part, `A binding must follow ${isRest ? "&" : ":as"}.`);
      bind(target, at(target).reference(isRest && remaining ? remaining : whole), out);
    } else if (remaining) {
      bind(part, at(part).core("first", remaining), out);
      out.push(remaining, build.core("next", remaining));
    } else {
      bind(part, build.core("nth", whole, build.literal(i), build.literal(null)), out);
    }
  }
}

function bind(pattern: Form, init: Form, out: Form[]): void {
  if (pattern.type === "symbol" && pattern.ns === null) out.push(pattern, init);
  else if (isVector(pattern)) bindVector(pattern, init, out);
  else if (isMap(pattern)) {
    for (const [target, value] of mapBindings(pattern, init)) bind(target, value, out);
  } else throw badBinding(pattern);
}

/** A `let*` that binds each pattern to its value, around the body. */
export function destructuringLet(
  place: Form,
  pairs: readonly (readonly [Form, Form])[],
  body: readonly Form[],
): Form {
  const build = at(place);
  const bindings: Form[] = [];
  for (const [pattern, init] of pairs) bind(pattern, init, bindings);
  const vector = build.collection("vector", bindings);
  return build.collection("list", [build.symbol("let*"), vector, ...body]);
}
