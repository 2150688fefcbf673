import type { Form } from "../../reader/form.ts";
import type { Kind } from "../../values/kind.ts";
import { Unknown } from "../../values/unknown.ts";
import { at } from "../build.ts";
import type { Macro } from "../macro.ts";
import { bindingPairs, handOver, macroName, malformed, startedThunk, thunk } from "./shapes.ts";

// Macros about threads, streams, arrays and the compiler, none of which gra has.

const asDo: Macro = (forms, call) => at(call).call("do", ...forms);

export const asNil: Macro = (_forms, call) => at(call).literal(null);

/** Evaluates the forms, and gives an Unknown of one kind. */
export function yielding(kind: Kind): Macro {
  return (forms, call) => {
    const name = macroName(call);
    const result = at(call).native(name, () => new Unknown(kind, { cause: "macro", name }), []);
    return at(call).call("do", ...forms, result);
  };
}

const withOpen: Macro = ([vector, ...body], call) => {
  const build = at(call);
  return bindingPairs(vector, call).reduceRight<Form>(
    (inner, [name, init]) => {
      if (name.type !== "symbol") throw malformed(call, "a symbol for each resource", name);
      const close = at(name).call(".close", at(name).reference(name));
      const guarded = build.call("try", inner, build.call("finally", close));
      return build.call("let*", build.vector(name, init), guarded);
    },
    build.call("do", ...body),
  );
};

const withLocalVars: Macro = ([vector, ...body], call) => {
  const bindings = bindingPairs(vector, call).flatMap(([name, init]) => [
    name,
    handOver(init, "clojure.core/with-local-vars", init),
  ]);
  return at(call).call("let*", at(call).vector(...bindings), ...body);
};

/** `amap` and `areduce`: an array, two names, and forms in which both are bound. */
const overArray: Macro = ([array, index, result, ...forms], call) => {
  if (!array || !index || !result) throw malformed(call, "an array, two names and a body");
  const build = at(call);
  const each = build.call("fn*", build.vector(index, result), ...forms);
  return handOver(call, macroName(call), array, each);
};

const memfn: Macro = ([method, ...params], call) => {
  if (!method) throw malformed(call, "a method's name");
  const build = at(call);
  const target = build.fresh();
  const body = build.call(".", target, method, ...params);
  return build.call("fn*", build.vector(target, ...params), body);
};

const swapVolatile: Macro = ([target, change, ...args], call) => {
  if (!target || !change) throw malformed(call, "a volatile and a function");
  const build = at(call);
  const cell = at(target).fresh();
  const next = build.list(change, at(target).core("deref", cell), ...args);
  return build.call("let*", build.vector(cell, target), build.core("vreset!", cell, next));
};

export const hostMacros: Record<string, Macro> = {
  future: (forms, call) => at(call).core("future-call", startedThunk(call, forms)),
  pvalues: (forms, call) => at(call).core("pcalls", ...forms.map((form) => thunk(form, [form]))),
  "bound-fn": (forms, call) => at(call).core("bound-fn*", at(call).core("fn", ...forms)),
  locking: asDo,
  dosync: asDo,
  sync: asDo,
  "io!": asDo,
  time: asDo,
  "with-in-str": asDo,
  "with-loading-context": asDo,
  // Decimal arithmetic inside follows a math context, which gra does not have.
  "with-precision": (forms, call) => at(call).call("gra/opaque", ...forms),
  "with-open": withOpen,
  "with-local-vars": withLocalVars,
  amap: overArray,
  areduce: overArray,
  memfn,
  "vswap!": swapVolatile,
  comment: asNil,
  "gen-class": asNil,
  "gen-interface": asNil,
};
