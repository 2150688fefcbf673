import { VarRef } from "../../eval/var.ts";
import { call } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { resultOrThrown } from "../../values/run.ts";
import { items } from "../../values/seq.ts";
import { SetValue } from "../../values/set.ts";
import { Thrown, UNDECIDED } from "../../values/signals.ts";
import { kindOf, type Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";
import { corePredicate } from "../predicates.ts";
import { ANY, type Shape, type Spec } from "../spec.ts";
import { classNamedBy, instanceSpec, predicateShape } from "./leaves.ts";
import { fieldOf, isMapSchema, recordNameOf, textOf } from "./syntax.ts";
import { translate } from "./translate.ts";

// Both `conditional` and `cond-pre` commit to the first option whose test passes.

export function allOf(parts: readonly Spec[]): Shape {
  return { type: "and", parts, conforms: false };
}

export function anyOf(specs: readonly Spec[]): Shape {
  return { type: "or", options: specs.map((spec) => ({ tag: undefined, spec })) };
}

export function optionsOf(schema: Value): Value[] {
  return [...items(fieldOf(schema, "schemas"))];
}

function clausesOf(conditional: Value) {
  return Array.from(items(fieldOf(conditional, "preds-and-schemas")), (pair) => {
    const [test = null, schema = null] = items(pair);
    return { test, schema, guard: { ...predicateShape(test), text: textOf(test) } };
  });
}

export function conditionalShape(conditional: Value): Shape {
  const clauses = clausesOf(conditional).map((one) => ({ ...one, spec: translate(one.schema) }));
  const select = (value: Value) => {
    for (const { test, spec } of clauses) {
      const answer = resultOrThrown(() => call(test, [value]));
      if (answer instanceof Thrown) return undefined;
      if ((kindOf(answer) & Kind.falsy) === 0) return spec;
      if (kindOf(answer) & Kind.truthy) throw UNDECIDED;
    }
    return undefined;
  };
  // A value that is drawn for one clause must not be taken by an earlier one.
  const branches = clauses.map(({ spec, guard }, i) => {
    const earlier = clauses.slice(0, i).map((other) => negated(other.guard));
    return { tag: undefined, spec: { ...allOf([spec, guard, ...earlier]), text: spec.text } };
  });
  const written = clauses.map(({ spec }) => spec);
  return {
    type: "multi",
    key: undefined,
    select,
    selectsUnknown: true,
    branches: () => branches,
    written,
  };
}

function negated(spec: Spec): Spec {
  return { type: "not", spec, text: `(not ${spec.text})` };
}

/** The part of a schema that `cond-pre` chooses by: for a collection, only its type. */
function precondition(schema: Value): Spec {
  const text = textOf(schema);
  const described = (shape: Shape): Spec => ({ ...shape, text });
  if (isMapSchema(schema)) return corePredicate("map?");
  if (schema instanceof SetValue) return corePredicate("set?");
  if (schema instanceof Vector)
    return described({ type: "nilable", spec: corePredicate("sequential?") });
  if (classNamedBy(schema) !== undefined) return instanceSpec(schema, text);
  switch (recordNameOf(schema)) {
    case "Maybe":
      return described({ type: "nilable", spec: precondition(fieldOf(schema, "schema")) });
    case "NamedSchema":
    case "Constrained":
      return precondition(fieldOf(schema, "schema"));
    case "CondPre":
      return described(anyOf(optionsOf(schema).map(precondition)));
    case "Both":
      return described(allOf([ANY, ...optionsOf(schema).map(precondition)]));
    case "ConditionalSchema": {
      const guarded = clausesOf(schema).map((one) => allOf([one.guard, precondition(one.schema)]));
      return described(anyOf(guarded.map(described)));
    }
    case "Record":
      return instanceSpec(fieldOf(schema, "klass"), text);
    case "Recursive": {
      const variable = fieldOf(schema, "derefable");
      if (!(variable instanceof VarRef)) return translate(schema);
      return described({ type: "lazy", target: () => precondition(variable.deref()) });
    }
    default:
      return translate(schema);
  }
}

export function condPreShape(schema: Value): Shape {
  const options = optionsOf(schema);
  const refusals = options.map((option) => negated(precondition(option)));
  return anyOf(
    options.map((option, i) => {
      const spec = translate(option);
      return i === 0 ? spec : { ...allOf([spec, ...refusals.slice(0, i)]), text: spec.text };
    }),
  );
}
