import { at } from "../../expand/build.ts";
import { type Macro, Malformed } from "../../expand/macro.ts";
import { type Form, isMap, itemsOf, pairsOf } from "../../reader/form.ts";
import { specOf } from "../../specs/coerce.ts";
import { type Chance, Generator, generatorOf, pick, sampleOf } from "../../specs/generator.ts";
import { corePredicate } from "../../specs/predicates.ts";
import { call, type NativeDefinition } from "../../values/fn.ts";
import { run } from "../../values/run.ts";
import { Char } from "../../values/scalars.ts";
import type { Value } from "../../values/value.ts";
import type { Model } from "../model.ts";
import { combinators, integerBetween, several } from "./combinators.ts";

const LETTERS = [..."abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"];
const ALPHANUMERIC = [...LETTERS, ..."0123456789"];
const PRINTABLE = Array.from({ length: 95 }, (_, i) => String.fromCharCode(32 + i));

type Leaf = () => Generator;

const satisfying =
  (name: string): Leaf =>
  () =>
    generatorOf(corePredicate(name));
const from =
  (generate: (chance: Chance) => Value): Leaf =>
  () =>
    new Generator(generate);
const integers = (min: number, max: number) => from((chance) => integerBetween(chance, min, max));

function characters(alphabet: readonly string[]): Leaf {
  return from((chance) => {
    const unit = pick(alphabet, chance);
    return run.platform === "cljs" ? unit : Char.of(unit.charCodeAt(0));
  });
}

function strings(alphabet: readonly string[]): Leaf {
  const unit = new Generator((chance) => pick(alphabet, chance));
  return from((chance) => several(chance, unit).join(""));
}

const anything: Leaf = () => generatorOf({ type: "any", text: "any?" });

/** test.check holds these as values, and clojure.spec.gen.alpha as functions that ignore their arguments. */
const LEAVES: Record<string, Leaf> = {
  any: anything,
  "any-printable": anything,
  "simple-type": anything,
  "simple-type-printable": anything,
  boolean: satisfying("boolean?"),
  int: integers(-100, 100),
  "small-integer": integers(-100, 100),
  nat: integers(0, 100),
  "pos-int": integers(0, 100),
  "neg-int": integers(-100, 0),
  "s-pos-int": integers(1, 100),
  "s-neg-int": integers(-100, -1),
  "large-integer": satisfying("int?"),
  double: satisfying("double?"),
  ratio: satisfying("ratio?"),
  char: satisfying("char?"),
  "char-ascii": characters(PRINTABLE),
  "char-alpha": characters(LETTERS),
  "char-alphanumeric": characters(ALPHANUMERIC),
  string: satisfying("string?"),
  "string-ascii": strings(PRINTABLE),
  "string-alphanumeric": strings(ALPHANUMERIC),
  keyword: satisfying("simple-keyword?"),
  "keyword-ns": satisfying("qualified-keyword?"),
  symbol: satisfying("simple-symbol?"),
  "symbol-ns": satisfying("qualified-symbol?"),
  uuid: satisfying("uuid?"),
};

/** A generator whose body runs for each draw. A body that gives a plain value generates that. */
function deferredGenerator(place: Form, name: string, body: readonly Form[]): Form {
  const build = at(place);
  const wrap = (thunk: Value) =>
    new Generator((chance) => {
      const result = call(thunk, []);
      return result instanceof Generator ? sampleOf(result, chance) : result;
    });
  return build.native(name, wrap, [build.call("fn*", build.vector(), ...body)]);
}

const generatorLet: Macro = ([bindings, ...body], whole) => {
  const build = at(whole);
  if (!bindings || !(isMap(bindings) || bindings.type === "vector")) {
    throw new Malformed(whole, "gen/let needs a vector or map of bindings.");
  }
  return pairsOf(itemsOf(bindings)).reduceRight(
    (inner, [name, source]) =>
      build.call(
        "clojure.test.check.generators/bind",
        source,
        build.core("fn", build.vector(name), inner),
      ),
    deferredGenerator(whole, "clojure.test.check.generators/let", body),
  );
};

const leafFunctions = Object.entries(LEAVES).map(([name, leaf]): [string, NativeDefinition] => [
  name,
  { arity: [0, Number.POSITIVE_INFINITY], call: leaf },
]);

export const generatorModels: readonly Model[] = [
  {
    namespaces: ["clojure.test.check.generators"],
    functions: combinators,
    values: LEAVES,
    macros: { let: generatorLet },
  },
  {
    namespaces: ["clojure.spec.gen.alpha"],
    functions: {
      ...combinators,
      ...Object.fromEntries(leafFunctions),
      "gen-for-pred": { arity: 1, call: (test) => generatorOf(specOf("spec", test)) },
    },
    macros: {
      delay: (body, whole) => deferredGenerator(whole, "clojure.spec.gen.alpha/delay", body),
    },
  },
];
