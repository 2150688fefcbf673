import { call, Fn, Native } from "../../values/fn.ts";
import { run } from "../../values/run.ts";
import { isObj, type Value } from "../../values/value.ts";
import { isCallable } from "../malli/scalars.ts";
import { coreFunction, corePredicate, nameOfPredicate } from "../predicates.ts";
import { type Shape, type Spec, SpecValue } from "../spec.ts";

/** The table in which `s/defrecord` registers the schema of a class, under the class's name. */
export const CLASS_SCHEMAS = "class-schema";

/** The classes whose instances a standard predicate tells, and from which gra can so draw. */
const CLASS_TESTS = new Map([
  ["java.lang.Object", "some?"],
  ["java.lang.String", "string?"],
  ["java.lang.Boolean", "boolean?"],
  ["java.lang.Character", "char?"],
  ["java.lang.Number", "number?"],
  ["java.lang.Long", "int?"],
  ["java.lang.Double", "double?"],
  ["java.math.BigDecimal", "decimal?"],
  ["java.util.UUID", "uuid?"],
  ["clojure.lang.Keyword", "keyword?"],
  ["clojure.lang.Symbol", "symbol?"],
  ["clojure.lang.Ratio", "ratio?"],
  ["clojure.lang.IFn", "ifn?"],
  ["clojure.lang.Fn", "fn?"],
  ["clojure.lang.IPersistentMap", "map?"],
  ["clojure.lang.IPersistentVector", "vector?"],
  ["clojure.lang.IPersistentSet", "set?"],
  ["js/Boolean", "boolean?"],
  ["js/Number", "number?"],
  ["js/String", "string?"],
]);

/** On the JVM the function `long` is a schema too, for the class `Long`. */
const PRIMITIVE_TESTS = new Map([
  ["clojure.core/long", "int?"],
  ["clojure.core/double", "double?"],
  ["clojure.core/boolean", "boolean?"],
  ["clojure.core/char", "char?"],
]);

const PRIMITIVE = /^clojure\.core\/(?:long|double|boolean|char|int|short|byte|float)s?$/;

export function primitiveShape(schema: Value): Shape | undefined {
  if (!(schema instanceof Fn) || !PRIMITIVE.test(schema.name)) return undefined;
  const test = run.platform === "clj" && PRIMITIVE_TESTS.get(schema.name);
  return test ? corePredicate(test) : { type: "unknown" };
}

/** A test that also takes Unknowns. As everywhere in Schema, an exception counts as false. */
export function testSpec(text: string, test: (value: Value) => Value): Spec {
  const native = new Native(text, { arity: 1, lenient: true, call: test });
  return { type: "predicate", test: native, safe: true, text };
}

export function predicateShape(test: Value): Shape {
  if (!isCallable(test)) return { type: "unknown" };
  const name = nameOfPredicate(test);
  return name === "clojure.core/any?"
    ? { type: "any" }
    : { type: "predicate", test, name, safe: true };
}

export function classNamedBy(schema: Value): string | undefined {
  const isClass = isObj(schema) && !schema.unknown && schema.className === "java.lang.Class";
  return isClass && "name" in schema ? String(schema.name) : undefined;
}

export function instanceSpec(type: Value, text: string): Spec {
  const standard = CLASS_TESTS.get(classNamedBy(type) ?? "");
  if (standard) return { ...corePredicate(standard), text };
  return testSpec(text, (value) => call(coreFunction("instance?"), [type, value]));
}

/** An instance of the class. One that `s/defrecord` made must also fit the schemas of its fields. */
export function classShape(type: Value, name: string, text: string): Shape {
  const instance = instanceSpec(type, text);
  if (/^(?:javax?\.|clojure\.|js\/)/.test(name)) return instance;
  const target = () => {
    const [only, other] = run.world.registered(CLASS_SCHEMAS, name);
    return only?.value instanceof SpecValue && !other ? only.value.spec : instance;
  };
  return { type: "lazy", target };
}
