import type { Functions } from "../../library/model.ts";
import { plumaticSpec } from "../../specs/schema/translate.ts";
import { validity } from "../../specs/validity.ts";
import { Throwable } from "../../values/errors.ts";
import { Native, type NativeDefinition } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { catching, run } from "../../values/run.ts";
import { Thrown, Undecided } from "../../values/signals.ts";
import { truthy, Unknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";

const unknown = (kind: Kind) => new Unknown(kind, { cause: "open", name: "a schema's error" });

/** An `ex-info` of the library's own. It is a guard: the author meant to refuse the value. */
export function refusal(): Thrown {
  const className =
    run.platform === "clj" ? "clojure.lang.ExceptionInfo" : "cljs.core/ExceptionInfo";
  const error = new Throwable(className, unknown(Kind.string), unknown(Kind.map));
  return new Thrown(error, "deliberate", run.site, run.stack);
}

const fits = (schema: Value, value: Value) => truthy(validity(plumaticSpec(schema), value));

function validate(schema: Value, value: Value): Value {
  const isValid = catching(
    () => fits(schema, value),
    (caught) => {
      if (!(caught instanceof Undecided)) throw caught;
      // What follows rests on the value having passed, as it would after any call that gra cannot see into.
      run.observer.calledUnknown(
        new Unknown(Kind.fn, { cause: "function", name: "schema.core/validate" }),
        [value],
      );
      return true;
    },
  );
  if (isValid) return value;
  throw refusal();
}

function check(schema: Value, value: Value): Value {
  return fits(schema, value) ? null : unknown(Kind.truthy);
}

function compiled(name: string, use: typeof check): NativeDefinition {
  const call = (schema: Value) =>
    new Native(name, { arity: 1, lenient: true, call: (value) => use(schema, value) });
  return { arity: 1, lenient: true, returns: Kind.fn, call };
}

export const validationFunctions: Functions = {
  validate: { arity: 2, lenient: true, call: validate },
  check: { arity: 2, lenient: true, call: check },
  validator: compiled("schema.core/validate", validate),
  checker: compiled("schema.core/check", check),
};
