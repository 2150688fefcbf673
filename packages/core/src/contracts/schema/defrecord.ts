import { at } from "../../expand/build.ts";
import type { Macro } from "../../expand/macro.ts";
import { definedName } from "../../expand/macros/defn.ts";
import { malformed } from "../../expand/macros/shapes.ts";
import { isMap, isVector, keywordOf } from "../../reader/form.ts";
import { Generator, generatorOf } from "../../specs/generator.ts";
import { CLASS_SCHEMAS } from "../../specs/schema/leaves.ts";
import { isMapSchema } from "../../specs/schema/syntax.ts";
import { plumaticSpec } from "../../specs/schema/translate.ts";
import { SpecValue } from "../../specs/spec.ts";
import { call, Native } from "../../values/fn.ts";
import { keywordIn } from "../../values/names.ts";
import { UNDECIDED } from "../../values/signals.ts";
import type { Value } from "../../values/value.ts";
import { core } from "../natives.ts";
import { made } from "./constructors.ts";
import { annotationsIn, schemaOf } from "./signature.ts";

/** A record is drawn as a map of its fields, which its factory is then given. */
function recordSpec(text: string, type: Value, fields: Value, factory: Value, validator: Value) {
  const schema = core(
    "assoc",
    made("Record", type, fields),
    keywordIn(null, "extra-validator-fn"),
    validator,
  );
  const maps = generatorOf(plumaticSpec(fields));
  const records = new Generator((chance) => call(factory, [maps.generate(chance)]));
  return new SpecValue({ ...plumaticSpec(schema), text, generator: () => records });
}

/** `strict-map->Name` refuses a map whose keys are not the fields. gra computes it on the others. */
function strict(name: string, factory: Value, keys: readonly Value[]): Value {
  const make = (map: Value) => {
    const fits =
      isMapSchema(map) && map.count === keys.length && keys.every((key) => map.entry(key));
    if (!fits) throw UNDECIDED;
    return call(factory, [map]);
  };
  return new Native(name, { arity: [1, Number.POSITIVE_INFINITY], call: make });
}

/** `(s/defrecord Name [field :- Schema …] other-keys? validator? implementations…)` */
export const defrecord: Macro = ([first, vector, ...tail], form, context) => {
  const name = definedName(first, form);
  if (!isVector(vector)) throw malformed(form, "a vector of fields", vector);
  const build = at(form);
  const otherKeys = isMap(tail[0]) ? tail.splice(0, 1) : [];
  const hasValidator = tail[0] && tail[0].type !== "symbol" && !keywordOf(tail[0]);
  const [validator = build.literal(null)] = hasValidator ? tail.splice(0, 1) : [];
  const fields = annotationsIn(vector.items);
  const keys = fields.map(({ subject }) => keywordIn(null, definedName(subject, form).name));
  const entries = fields.flatMap((field, i) => [
    build.literal(keys[i] ?? null),
    schemaOf(field) ?? build.symbol("schema.core/Any"),
  ]);
  const { namespace, platform } = context;
  const className = `${platform === "clj" ? namespace.replaceAll("-", "_") : namespace}.${name.name}`;
  const factory = build.symbol(`${namespace}/map->${name.name}`);
  const spec = build.native(
    "schema.core/defrecord",
    (type, schema, make, test) => recordSpec(name.name, type, schema, make, test),
    [
      build.symbol(`${namespace}/${name.name}`),
      build.core("merge", build.collection("map", entries), ...otherKeys),
      factory,
      validator,
    ],
  );
  const strictFactory = at(name).symbol(`strict-map->${name.name}`);
  return build.call(
    "do",
    build.core(
      "defrecord",
      name,
      { ...vector, items: fields.map(({ subject }) => subject) },
      ...tail,
    ),
    build.call(
      "def",
      strictFactory,
      build.native(strictFactory.name, (make) => strict(strictFactory.name, make, keys), [factory]),
    ),
    build.register(CLASS_SCHEMAS, className, spec),
  );
};
