import { type CollectionForm, type Form, pairsOf } from "../../reader/form.ts";
import { Native } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { hasKind } from "../../values/unknown.ts";
import { at } from "../build.ts";
import type { Macro } from "../macro.ts";
import { destructuringLet } from "./destructure.ts";
import { malformed, onlyBinding, twoWays } from "./shapes.ts";

const isSome = new Native("clojure.core/some?", {
  arity: 1,
  lenient: true,
  call: (value) => hasKind(value, Kind.some),
});

/** What makes a bound value pass: being truthy, or not being nil. */
export type Passing = "truthy" | "some";

export function passes(passing: Passing, local: Form): Form {
  return passing === "truthy" ? local : at(local).list(at(local).literal(isSome), local);
}

/** `then` with the pattern bound if the value passes, else `otherwise`. */
export function bindIf(
  call: CollectionForm,
  passing: Passing,
  [pattern, init]: readonly [Form, Form],
  then: readonly Form[],
  otherwise: Form = at(call).literal(null),
): Form {
  const build = at(call);
  const local = at(init).fresh();
  const bound = destructuringLet(call, [[pattern, local]], then);
  const test = build.test(twoWays(init), passes(passing, local), bound, otherwise);
  return build.call("let*", build.vector(local, init), test);
}

function ifBinding(passing: Passing): Macro {
  return ([vector, then, otherwise, ...more], call) => {
    if (!then || more.length > 0) throw malformed(call, "one or two forms after its binding");
    return bindIf(call, passing, onlyBinding(vector, call), [then], otherwise);
  };
}

function whenBinding(passing: Passing): Macro {
  return ([vector, ...body], call) => bindIf(call, passing, onlyBinding(vector, call), body);
}

const whenFirst: Macro = ([vector, ...body], call) => {
  const [pattern, coll] = onlyBinding(vector, call);
  const build = at(call);
  const here = at(coll);
  const local = here.fresh();
  const bound = destructuringLet(call, [[pattern, here.core("first", local)]], body);
  const test = build.test(twoWays(coll), local, bound, build.literal(null));
  return build.call("let*", build.vector(local, here.core("seq", coll)), test);
};

function oneArmed(runsWhen: boolean): Macro {
  return ([test, ...body], call) => {
    if (!test) throw malformed(call, "a test");
    const build = at(call);
    const [run, skip] = [build.call("do", ...body), build.literal(null)];
    return build.test(twoWays(test), test, runsWhen ? run : skip, runsWhen ? skip : run);
  };
}

const ifNot: Macro = ([test, then, otherwise, ...more], call) => {
  if (!test || !then || more.length > 0) throw malformed(call, "a test and one or two forms");
  const build = at(call);
  return build.test(twoWays(test), test, otherwise ?? build.literal(null), then);
};

/** Whether a test is a constant such as `:else`. */
export function alwaysHolds(test: Form): boolean {
  return test.type === "literal" && test.value !== null && test.value !== false;
}

const cond: Macro = (args, call) => {
  if (args.length % 2 === 1) throw malformed(call, "an even number of forms");
  const build = at(call);
  const nothing = build.literal(null);
  return pairsOf(args).reduceRight<Form>((otherwise, [test, result]) => {
    if (!alwaysHolds(test)) return build.test(twoWays(test), test, result, otherwise);
    return otherwise === nothing ? result : build.test(null, test, result, otherwise);
  }, nothing);
};

/** `and` stops at the first falsy operand, and `or` at the first truthy one. */
function shortCircuit(stopsAt: boolean, empty: true | null): Macro {
  return (args, call) => {
    const build = at(call);
    const last = args.at(-1) ?? build.literal(empty);
    return args.slice(0, -1).reduceRight((rest, operand) => {
      const local = at(operand).fresh();
      const [then, otherwise] = stopsAt ? [local, rest] : [rest, local];
      const test = build.test(twoWays(operand), local, then, otherwise);
      return build.call("let*", build.vector(local, operand), test);
    }, last);
  };
}

export const conditionalMacros: Record<string, Macro> = {
  when: oneArmed(true),
  "when-not": oneArmed(false),
  "if-not": ifNot,
  cond,
  and: shortCircuit(false, true),
  or: shortCircuit(true, null),
  "if-let": ifBinding("truthy"),
  "if-some": ifBinding("some"),
  "when-let": whenBinding("truthy"),
  "when-some": whenBinding("some"),
  "when-first": whenFirst,
};
