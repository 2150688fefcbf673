import { Closure } from "../eval/closure.ts";
import type { Form } from "../reader/form.ts";
import { Kind } from "../values/kind.ts";
import { Keyword, Sym } from "../values/names.ts";
import { SetValue } from "../values/set.ts";
import { isUnknown } from "../values/unknown.ts";
import { isObj, type Obj, type Value } from "../values/value.ts";
import { schemaSpec } from "./malli/translate.ts";
import { placeOf } from "./place.ts";
import { nameOfPredicate } from "./predicates.ts";
import { type Flavour, type Spec, SpecValue } from "./spec.ts";

/** The predicates that only test a value against a spec, from which samples can be drawn. */
export const TESTED_SPECS = new WeakMap<Obj, Spec>();

const VALIDATORS = new Map<string, Flavour>([
  ["clojure.spec.alpha/valid?", "spec"],
  ["malli.core/validate", "malli"],
]);

/** The spec in `(defn user? [x] (s/valid? ::user x))`. */
function validatedSpec(predicate: Obj): Spec | undefined {
  const fn = "body" in predicate ? predicate.body : predicate;
  const [arity, other] = fn instanceof Closure ? fn.template.node.arities : [];
  if (arity?.body.op !== "call" || other || arity.rest || arity.params.length !== 1)
    return undefined;
  const { callee, args } = arity.body;
  const flavour = callee.op === "var" ? VALIDATORS.get(callee.variable.name) : undefined;
  const [spec, subject, options] = args;
  if (!flavour || options || subject?.op !== "local" || subject.local !== arity.params[0])
    return undefined;
  // A var may hold this very predicate, so it is read only when the spec is used.
  if (spec?.op === "var") {
    let known: { data: Value; spec: Spec } | undefined;
    const target = () => {
      const data = spec.variable.value();
      if (known?.data !== data) known = { data, spec: specOf(flavour, data) };
      return known.spec;
    };
    return { type: "lazy", target, text: spec.variable.name };
  }
  return spec?.op === "const" ? specOf(flavour, spec.value) : undefined;
}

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
  const tested = isObj(value) && (TESTED_SPECS.get(value) ?? validatedSpec(value));
  if (tested) return { type: "and", parts: [tested], conforms: false, ...place };
  const name = nameOfPredicate(value);
  if (name === "clojure.core/any?") return { type: "any", ...place };
  // An Unknown may be a spec object as well as a function, unless it is named as a predicate is.
  const callable = isUnknown(value)
    ? value.kind === Kind.fn || name?.endsWith("?")
    : isObj(value) && value.invoke && !(value instanceof Sym);
  if (!callable) return { type: "unknown", ...place };
  return { type: "predicate", test: value, name, ...place };
}
