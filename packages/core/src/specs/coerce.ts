import type { Form } from "../reader/form.ts";
import { Kind } from "../values/kind.ts";
import { Keyword, Sym } from "../values/names.ts";
import { SetValue } from "../values/set.ts";
import { isUnknown } from "../values/unknown.ts";
import { isObj, type Value } from "../values/value.ts";
import { schemaSpec } from "./malli/translate.ts";
import { placeOf } from "./place.ts";
import { nameOfPredicate } from "./predicates.ts";
import { type Flavour, type Spec, SpecValue } from "./spec.ts";

/** The spec that a value stands for. `form` is the code that gave the value. */
export function specOf(flavour: Flavour, value: Value, form?: Form): Spec {
  if (flavour === "malli") return schemaSpec(value, form);
  if (value instanceof SpecValue) return value.spec;
  const place = placeOf(value, form);
  if (value instanceof Keyword) return { type: "ref", flavour, name: value.text(), ...place };
  if (value instanceof SetValue) {
    // A set is called as a predicate, so it refuses its own nil and false.
    const values = value.parts().filter((member) => member !== null && member !== false);
    return { type: "enum", values, ...place };
  }
  const name = nameOfPredicate(value);
  if (name === "clojure.core/any?") return { type: "any", ...place };
  // An Unknown may be a spec object as well as a function, unless it is named as a predicate is.
  const callable = isUnknown(value)
    ? value.kind === Kind.fn || name?.endsWith("?")
    : isObj(value) && value.invoke && !(value instanceof Sym);
  if (!callable) return { type: "unknown", ...place };
  return { type: "predicate", test: value, name, ...place };
}
