import { at } from "../expand/build.ts";
import { type Macro, Malformed } from "../expand/macro.ts";
import { reportStrayOptions } from "../library/clojure-spec/options.ts";
import { type Form, isKeyword, pairsOf } from "../reader/form.ts";
import { kindOfSpec } from "../specs/kinds.ts";
import type { Spec } from "../specs/spec.ts";
import { Kind } from "../values/kind.ts";
import { Contract } from "./contract.ts";
import type { ContractModel } from "./model.ts";
import { signatureClause, withTrailingMap } from "./signature.ts";
import { type Held, Stage } from "./stage.ts";

/** A spec that no list satisfies is one mistake, and is not held against every call. */
function ofArgumentList(args: Spec | undefined): Spec | undefined {
  if (!args || kindOfSpec(args) & (Kind.sequential | Kind.nil | Kind.object)) return args;
  const { text, span } = args;
  const message =
    `\`:args\` describes the list of arguments, which never satisfies \`${text}\`.` +
    ` For one argument, write \`(s/cat :x ${text})\`.`;
  return { type: "unknown", text, span, mistake: { message, premises: [] } };
}

const fdef: Macro = ([name, ...options], call, context) => {
  if (name?.type !== "symbol") throw new Malformed(name ?? call, "fdef needs a symbol.");
  reportStrayOptions("fdef", options, ["args", "ret", "fn", "gen"], context);
  const stage = new Stage();
  const option = (key: string) => {
    const form: Form | undefined = pairsOf(options).findLast(([k]) => isKeyword(k, key))?.[1];
    return stage.optionalSpec("spec", form);
  };
  const [args, ret, relation] = [option("args"), option("ret"), option("fn")];
  const clause = (held: Held) => {
    const signature = {
      args: ofArgumentList(args(held)),
      ret: ret(held),
      relation: relation(held),
    };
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
