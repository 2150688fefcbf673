import { at } from "../../expand/build.ts";
import { type Macro, Malformed } from "../../expand/macro.ts";
import { isVector, symbolText } from "../../reader/form.ts";
import { Native } from "../../values/fn.ts";
import { Sym } from "../../values/names.ts";
import { run } from "../../values/run.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { isUnknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import { callVar } from "../natives.ts";
import { TracedFn } from "../traced-fn.ts";

/** A function of two arguments that, given one, waits for the other. */
export class Curried extends Native {
  constructor(original: string) {
    const apply = (left: Value, right: Value) => callVar(original, left, right);
    const waiting = (left: Value) => {
      const rest = { arity: 1, lenient: true, call: (right: Value) => apply(left, right) } as const;
      return new Native(original, rest, [left]);
    };
    super(`a curried ${original}`, {
      arity: [1, 2],
      lenient: true,
      call: (left, right?: Value) => (right === undefined ? waiting(left) : apply(left, right)),
    });
  }
}

/** What a name without a namespace means depends on the namespace in use at run time. */
export function isConstraint(name: Value): boolean {
  const value = name instanceof Sym && name.ns ? run.world.varValue(name.full) : undefined;
  if (value === undefined || isUnknown(value)) throw UNDECIDED;
  return (value instanceof TracedFn ? value.body : value) instanceof Curried;
}

export const defcurried: Macro = ([name, doc, attributes, params, ...body], place) => {
  if (name?.type !== "symbol" || !doc || !attributes || !isVector(params)) {
    throw new Malformed(place, "defcurried needs a name, a docstring, a map and parameters.");
  }
  const build = at(place);
  const given = params.items.slice(1).map(() => build.fresh());
  const last = build.fresh();
  const waiting = build.call(
    "fn*",
    build.vector(last),
    build.list(build.reference(name), ...given, last),
  );
  const arities = [build.list(build.vector(...given), waiting), build.list(params, ...body)];
  return build.core("defn", name, doc, attributes, ...arities);
};

export const defcurryFrom: Macro = ([namespace, ...names], place) => {
  const build = at(place);
  const definitions = names.map((name) => {
    const curried = new Curried(`${symbolText(namespace)}/${symbolText(name)}`);
    return build.call("def", name, build.literal(curried));
  });
  return build.call("do", ...definitions);
};
