import { VarRef } from "../../eval/var.ts";
import type { Form } from "../../reader/form.ts";
import { call } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { run } from "../../values/run.ts";
import { Regex } from "../../values/scalars.ts";
import { SetValue } from "../../values/set.ts";
import { hasKind, isUnknown } from "../../values/unknown.ts";
import { isObj, kindOf, type Obj, type Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";
import { matching } from "../malli/scalars.ts";
import { placeOf } from "../place.ts";
import { coreFunction, corePredicate } from "../predicates.ts";
import type { Shape, Spec } from "../spec.ts";
import { allOf, anyOf, conditionalShape, condPreShape, optionsOf } from "./choices.ts";
import { mapShape, setShape, vectorShape } from "./collections.ts";
import {
  classNamedBy,
  classShape,
  instanceSpec,
  predicateShape,
  primitiveShape,
  testSpec,
} from "./leaves.ts";
import { fieldOf, isMapSchema, type RecordName, recordNameOf, textOf } from "./syntax.ts";

const UNKNOWN: Shape = { type: "unknown" };

/** A translation reads nothing of the project: what a var or a class stands for is left lazy. */
const translated = new WeakMap<Obj, Spec>();

/** The spec of a Plumatic schema. `form` is the code that gave it. */
export function plumaticSpec(schema: Value, form?: Form): Spec {
  const spec = translate(schema);
  return form && !form.generated ? { ...spec, ...placeOf(schema, form) } : spec;
}

export function translate(schema: Value): Spec {
  const known = isObj(schema) ? translated.get(schema) : undefined;
  if (known) return known;
  const text = textOf(schema);
  const spec = { ...shapeOf(schema, text), text };
  if (isObj(schema)) translated.set(schema, spec);
  return spec;
}

/** Schema looks at a function's schemas only when it first validates a call. */
export function refused(message: string): Shape {
  const text = "validation is switched on, and nothing extends `s/Schema` to this";
  return { type: "unknown", mistake: { message, premises: [{ kind: "is-called", text }] } };
}

function shapeOf(schema: Value, text: string): Shape {
  if (isUnknown(schema)) return UNKNOWN;
  const record = recordNameOf(schema);
  if (record) return recordShape(record, schema, text);
  if (isMapSchema(schema)) return mapShape(schema);
  if (schema instanceof Vector) return vectorShape(schema);
  if (schema instanceof SetValue) return setShape(schema);
  if (schema instanceof Regex) return matching(schema) ?? UNKNOWN;
  const className = classNamedBy(schema);
  if (className !== undefined) return classShape(schema, className, text);
  const primitive = primitiveShape(schema);
  if (primitive) return primitive;
  const kind = kindOf(schema);
  // In ClojureScript every function is taken for a class.
  if (kind === Kind.fn && run.platform === "clj")
    return refused(`The function \`${text}\` is no schema. Wrap it in \`pred\`.`);
  const isScalar = kind & (Kind.nil | Kind.boolean | Kind.number | Kind.string | Kind.ident);
  return isScalar ? refused(`\`${text}\` is no schema. For that one value, use \`eq\`.`) : UNKNOWN;
}

function recordShape(record: RecordName, schema: Value, text: string): Shape {
  const field = (name: string) => fieldOf(schema, name);
  const tested = (test: Value): Spec => ({ ...predicateShape(test), text: textOf(test) });
  switch (record) {
    case "AnythingSchema":
      return { type: "any" };
    case "EqSchema":
      return isUnknown(field("v")) ? UNKNOWN : { type: "enum", values: [field("v")] };
    case "EnumSchema": {
      const values = field("vs");
      return values instanceof SetValue ? { type: "enum", values: values.parts() } : UNKNOWN;
    }
    case "Isa": {
      const hierarchy = field("h") === null ? [] : [field("h")];
      const isChild = (value: Value) =>
        call(coreFunction("isa?"), [...hierarchy, value, field("parent")]);
      return testSpec(text, isChild);
    }
    case "Predicate":
      return predicateShape(field("p?"));
    case "Protocol":
      return testSpec(text, (value) => call(coreFunction("satisfies?"), [field("p"), value]));
    case "Maybe":
      return { type: "nilable", spec: translate(field("schema")) };
    case "NamedSchema":
      return translate(field("schema"));
    case "Either":
      return anyOf(optionsOf(schema).map(translate));
    case "Both":
      return allOf(optionsOf(schema).map(translate));
    case "Constrained": {
      const name = textOf(field("post-name"));
      return allOf([translate(field("schema")), { ...tested(field("postcondition")), text: name }]);
    }
    case "ConditionalSchema":
      return conditionalShape(schema);
    case "CondPre":
      return condPreShape(schema);
    case "Recursive": {
      const variable = field("derefable");
      if (!(variable instanceof VarRef)) return UNKNOWN;
      return { type: "lazy", target: () => translate(variable.deref()) };
    }
    case "Atomic":
      // What an atom holds can change at any time, so only its kind is held against it.
      return allOf([testSpec(text, (value) => hasKind(value, Kind.cell)), { ...UNKNOWN, text }]);
    case "Queue":
      return allOf([
        { ...corePredicate("sequential?"), text },
        { ...UNKNOWN, text },
      ]);
    case "Record": {
      const validator = field("extra-validator-fn");
      const parts = [instanceSpec(field("klass"), text), translate(field("schema"))];
      return allOf(validator === null ? parts : [...parts, tested(validator)]);
    }
    case "FnSchema":
      // The schemas in `(=> Out In)` are documentation, which Schema never checks.
      return corePredicate("ifn?");
    case "RequiredKey":
    case "OptionalKey":
    case "One":
      return refused(`\`${text}\` is a part of a collection's schema, and no schema by itself.`);
  }
}
