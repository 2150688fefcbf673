import { excerpt, type Span } from "../../base/source.ts";
import { at } from "../../expand/build.ts";
import { type Macro, Malformed } from "../../expand/macro.ts";
import type { Model } from "../../library/model.ts";
import type { Form, SymbolForm } from "../../reader/form.ts";
import { TESTED_SPECS } from "../../specs/coerce.ts";
import type { Spec } from "../../specs/spec.ts";
import { validate } from "../../specs/validate.ts";
import { call, Native } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { keyword } from "../../values/names.ts";
import { describe } from "../../values/print.ts";
import { attempt, UNOBSERVED } from "../../values/run.ts";
import { hasKind, truthy } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import { Contract } from "../contract.ts";
import { assertionError } from "../natives.ts";
import { splicedList } from "../parameters.ts";
import { signatureClause } from "../signature.ts";
import { TracedFn } from "../traced-fn.ts";
import { explainPack, packFunctions } from "./functions.ts";
import { packSpec, predicateSpec } from "./pack.ts";

const STRUCTURES = "assistant.structures";

/** A function that gives back a value which satisfies the spec, and otherwise throws. */
function asserter(name: string, spec: Spec, span: Span, why: (value: Value) => string): Value {
  const body = new Native(name, {
    arity: 1,
    lenient: true,
    call: (value) => {
      if (validate(spec, value) === "invalid") throw assertionError(`Assert failed: ${why(value)}`);
      return value;
    },
  });
  const args = splicedList([keyword("value")], [spec], span);
  const clause = signatureClause("spec", { args, ret: undefined }, span);
  return new TracedFn(name, body, [new Contract([{ ...clause, inline: true }])]);
}

function packAssertion(name: string, closed: boolean): Macro {
  return ([pack, subject, ...more], place) => {
    if (!pack || !subject || more.length > 0)
      throw new Malformed(place, `${name} takes a pack and a value.`);
    const make = (given: Value) =>
      asserter(`${STRUCTURES}/${name}`, packSpec(given, closed, pack), place, (value) =>
        describe(attempt(() => explainPack(given, value), UNOBSERVED) ?? value),
      );
    return at(place).list(at(pack).native("gra/pack", make, [pack]), subject);
  };
}

const assertPack: Macro = ([pack, subject, judge], place, context) => {
  if (!pack || !subject || !judge) throw new Malformed(place, "assert-pack takes three arguments.");
  const build = at(place);
  const name = judge.type === "symbol" ? context.resolve(judge) : undefined;
  for (const macro of ["as-pack", "is-pack"]) {
    if (name === `${STRUCTURES}/explained-${macro}?`) {
      return build.call(`${STRUCTURES}/${macro}`, pack, subject);
    }
  }
  const assert = (given: Value, value: Value, accepts: Value) => {
    const explanation = explainPack(given, value);
    if (truthy(call(accepts, [explanation]))) return value;
    throw assertionError(`Assert failed: ${describe(explanation)}`);
  };
  return build.native(`${STRUCTURES}/assert-pack`, assert, [pack, subject, judge]);
};

const TRUTHY = new Native("identity", {
  arity: 1,
  lenient: true,
  call: (value) => hasKind(value, Kind.truthy),
});

/** `(as value)` or `(as predicate value)` */
const as: Macro = (args, place) => {
  const subject = args.at(-1);
  if (!subject || args.length > 2) throw new Malformed(place, "as takes one or two arguments.");
  const predicate = args.at(-2);
  const text = predicate ? excerpt(predicate) : "a true value";
  const make = (test: Value) => {
    const spec = { ...predicateSpec(test), text, span: predicate ?? place };
    return asserter(
      "assistant.asserts/as",
      spec,
      place,
      (value) => `${describe(value)} is not ${text}`,
    );
  };
  const build = at(place);
  return build.list(build.native("gra/as", make, [predicate ?? build.literal(TRUTHY)]), subject);
};

function definitions(name: SymbolForm, pack: Form, place: Span): Form[] {
  const build = at(place);
  const predicates = ["as", "is"].map((prefix) => {
    const own = `${prefix}-${name.name}?`;
    const make = (test: Value, given: Value) => {
      const holds = (value: Value) => call(test, [given, value]);
      const predicate = new Native(own, {
        arity: 1,
        returns: Kind.boolean,
        lenient: true,
        call: holds,
      });
      TESTED_SPECS.set(predicate, packSpec(given, prefix === "is", name));
      return predicate;
    };
    const parts = [build.symbol(`${STRUCTURES}/${prefix}-pack?`), build.reference(name)];
    return build.call(
      "def",
      at(name).symbol(own),
      build.native(`${STRUCTURES}/defpack`, make, parts),
    );
  });
  return [build.call("def", name, pack), ...predicates];
}

function nameAndMap([name, map]: readonly Form[], place: Span): [SymbolForm, Form] {
  if (name?.type !== "symbol" || !map) throw new Malformed(place, "A pack needs a name and a map.");
  return [name, map];
}

const defpack: Macro = (args, place) =>
  at(place).call("do", ...definitions(...nameAndMap(args, place), place));

const defpacked: Macro = (args, place) => {
  const [name, map] = nameAndMap(args, place);
  const build = at(place);
  const defaults = at(map).symbol(`${name.name}-defaults`);
  return build.call(
    "do",
    ...definitions(name, build.call(`${STRUCTURES}/make-defpack-map`, map), place),
    build.call("def", defaults, build.call(`${STRUCTURES}/make-defaults-map`, map)),
    build.call(`${STRUCTURES}/is-pack`, at(name).reference(name), defaults),
  );
};

export const packModels: readonly Model[] = [
  {
    namespaces: [STRUCTURES],
    functions: packFunctions,
    macros: {
      "as-pack": packAssertion("as-pack", false),
      "is-pack": packAssertion("is-pack", true),
      "assert-pack": assertPack,
      defpack,
      defpacked,
    },
  },
  { namespaces: ["assistant.asserts"], macros: { as } },
];
