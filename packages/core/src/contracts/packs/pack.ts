import { excerpt, type Span } from "../../base/source.ts";
import { specOf } from "../../specs/coerce.ts";
import type { Spec } from "../../specs/spec.ts";
import { validate } from "../../specs/validate.ts";
import { Fn } from "../../values/fn.ts";
import { MapValue } from "../../values/map.ts";
import { describe } from "../../values/print.ts";
import { attempt, spend, UNOBSERVED } from "../../values/run.ts";
import { SetValue } from "../../values/set.ts";
import type { Value } from "../../values/value.ts";
import { unknownSpec } from "../stage.ts";

// A pack is a map from keys to predicates or other packs. An absent key is tested as nil.

export function packSpec(pack: Value, closed: boolean, span: Span): Spec {
  const spec =
    pack instanceof MapValue ? attempt(() => partSpec(pack, closed), UNOBSERVED) : undefined;
  return spec ? { ...spec, text: excerpt(span), span } : unknownSpec(span);
}

function partSpec(part: Value, closed: boolean): Spec {
  spend(1);
  if (!(part instanceof MapValue)) return predicateSpec(part);
  const entries = part.entries().map(({ key, value }) => {
    const spec = partSpec(value, closed);
    return { key, spec, required: validate(spec, null) === "invalid" };
  });
  const text = `{${entries.map(({ key, spec }) => `${describe(key)} ${spec.text}`).join(", ")}}`;
  // Of the two flavours, Malli's looks at no key that it does not list.
  return { type: "keys", flavour: "malli", entries, closed, text };
}

export function predicateSpec(test: Value): Spec {
  if (test instanceof Fn || test instanceof SetValue) return specOf("spec", test);
  return { type: "predicate", test, text: describe(test) };
}
