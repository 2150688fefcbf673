import { specOf } from "../../specs/coerce.ts";
import { generatorOf } from "../../specs/generator.ts";
import { invalidKeyword } from "../../specs/judge/leaves.ts";
import { definitionsOf } from "../../specs/registry.ts";
import { type Shape, SpecValue } from "../../specs/spec.ts";
import { heldByCode, validity } from "../../specs/validity.ts";
import { Throwable } from "../../values/errors.ts";
import type { NativeDefinition } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { Keyword } from "../../values/names.ts";
import { run } from "../../values/run.ts";
import { Thrown, UNDECIDED } from "../../values/signals.ts";
import { equality, truthy, Unknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import type { Functions } from "../model.ts";
import { explainData } from "./explain-data.ts";
import { halfOpen } from "./ranges.ts";

function isValid(spec: Value, value: Value): Value {
  return validity(specOf("spec", spec), value);
}

/** A guard, whether or not assertions are switched on: the author meant to refuse the value. */
export function assertValid(spec: Value, value: Value): Value {
  if (truthy(isValid(spec, value))) return value;
  const origin = { cause: "open", name: "s/assert" } as const;
  const [message, data] = [new Unknown(Kind.string, origin), new Unknown(Kind.map, origin)];
  const error = new Throwable("clojure.lang.ExceptionInfo", message, data);
  throw new Thrown(error, "deliberate", run.site, run.stack);
}

function conform(spec: Value, value: Value): Value {
  const { verdict, conformed } = heldByCode(specOf("spec", spec), value, true);
  if (verdict === "maybe") throw UNDECIDED;
  return conformed === undefined ? invalidKeyword() : conformed;
}

function explainText(spec: Value, value: Value): Value {
  if (isValid(spec, value) !== true) throw UNDECIDED;
  return "Success!\n";
}

/** A library that gra cannot see may register any name, so none is certainly missing. */
function registered(name: Value): Value {
  const [only, other] = name instanceof Keyword ? definitionsOf("spec", name.text()) : [];
  if (!only || other || only.type === "unknown") throw UNDECIDED;
  return only.type === "ref" ? name : new SpecValue(specOf("spec", name));
}

function ownSpecOfType(wanted: "regex" | "spec"): NativeDefinition {
  const call = (value: Value) => {
    if (!(value instanceof SpecValue)) return null;
    const { type } = value.spec;
    if (type === "ref" || type === "unknown") throw UNDECIDED;
    return (type === "sequence") === (wanted === "regex") ? value : null;
  };
  return { arity: 1, call };
}

function inRange(of: "int" | "inst"): NativeDefinition {
  const call = (start: Value, end: Value, value: Value) => {
    const shape: Shape = halfOpen(of, start, end) ?? { type: "unknown" };
    return validity({ ...shape, text: `${of}-in-range?` }, value);
  };
  return { arity: 3, returns: Kind.boolean, call };
}

function nonconforming(given: Value): Value {
  const spec = specOf("spec", given);
  return new SpecValue({ type: "and", parts: [spec], conforms: false, text: spec.text });
}

export const specFunctions: Functions = {
  "valid?": { arity: [2, 3], lenient: true, returns: Kind.boolean, call: isValid },
  conform: { arity: 2, lenient: true, call: conform },
  "invalid?": {
    arity: 1,
    lenient: true,
    returns: Kind.boolean,
    call: (value) => equality(value, invalidKeyword()),
  },
  "explain-data": { arity: 2, lenient: true, returns: Kind.map | Kind.nil, call: explainData },
  "explain-str": { arity: 2, lenient: true, returns: Kind.string, call: explainText },
  explain: { arity: 2, effect: true, returns: Kind.nil },
  "explain-out": { arity: 1, effect: true, returns: Kind.nil },
  "explain-printer": { arity: 1, effect: true, returns: Kind.nil },
  "assert*": { arity: 2, lenient: true, call: assertValid },
  "check-asserts": { arity: 1, effect: true },
  "check-asserts?": { arity: 0, returns: Kind.boolean },
  "get-spec": { arity: 1, call: registered },
  "spec?": ownSpecOfType("spec"),
  "regex?": ownSpecOfType("regex"),
  nonconforming: { arity: 1, lenient: true, call: nonconforming },
  "int-in-range?": inRange("int"),
  "inst-in-range?": inRange("inst"),
  gen: { arity: [1, 2], lenient: true, call: (spec) => generatorOf(specOf("spec", spec)) },
  exercise: { arity: [1, 3], returns: Kind.lazy },
  unform: { arity: 2 },
  form: { arity: 1 },
  describe: { arity: 1 },
  abbrev: { arity: 1 },
  registry: { arity: 0, returns: Kind.map },
};
