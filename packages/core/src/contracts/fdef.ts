import { at } from "../expand/build.ts";
import { type Macro, Malformed } from "../expand/macro.ts";
import { type Form, isKeyword, pairsOf } from "../reader/form.ts";
import { Contract } from "./contract.ts";
import type { ContractModel } from "./model.ts";
import { signatureClause, withTrailingMap } from "./signature.ts";
import { type Held, Stage } from "./stage.ts";

const fdef: Macro = ([name, ...options], call, context) => {
  if (name?.type !== "symbol") throw new Malformed(name ?? call, "fdef needs a symbol.");
  const stage = new Stage();
  const option = (key: string) => {
    const form: Form | undefined = pairsOf(options).findLast(([k]) => isKeyword(k, key))?.[1];
    return stage.optionalSpec("spec", form);
  };
  const [args, ret, relation] = [option("args"), option("ret"), option("fn")];
  const clause = (held: Held) => {
    const signature = { args: args(held), ret: ret(held), relation: relation(held) };
    return withTrailingMap(signatureClause("spec", signature, call));
  };
  const contract = stage.form(call, (held) => new Contract([clause(held)], "spec"));
  return at(call).register("contract", context.qualify(name), contract);
};

export const fdefModel: ContractModel = {
  namespaces: ["clojure.spec.alpha"],
  macros: { fdef },
  registers: /^clojure\.spec\.alpha\/f?def$/,
  mayRegister: ["def", "def-impl"],
  nilable(spec, text) {
    const alias = /spec\.alpha\s+:as\s+([^\s\]]+)/.exec(text)?.[1] ?? "clojure.spec.alpha";
    return `(${alias}/nilable ${spec})`;
  },
};
