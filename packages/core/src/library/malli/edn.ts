import { formOf } from "../../specs/malli/algebra.ts";
import { schemaOf } from "../../specs/malli/translate.ts";
import { call } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { printed } from "../../values/print.ts";
import { attempt, run } from "../../values/run.ts";
import { UNDECIDED } from "../../values/signals.ts";
import type { Value } from "../../values/value.ts";
import type { Model } from "../model.ts";
import { given } from "./core.ts";

/** Malli reads more than EDN, so text that is not EDN is no fault. */
function readSchema(text: Value, options: Value): Value {
  const read = run.world.varValue("clojure.edn/read-string") ?? null;
  const data = attempt(() => call(read, [text]));
  if (data === undefined) throw UNDECIDED;
  return schemaOf(given(data, options));
}

export const malliEdn: Model = {
  namespaces: ["malli.edn"],
  functions: {
    "write-string": { arity: [1, 2], returns: Kind.string, call: (data) => printed(formOf(data)) },
    "read-string": { arity: [1, 2], returns: Kind.object, call: readSchema },
  },
};
