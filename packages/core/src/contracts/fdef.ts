import { at } from "../expand/build.ts";
import { type Macro, Malformed } from "../expand/macro.ts";
import { reportStrayOptions } from "../library/clojure-spec/options.ts";
import { type Form, isKeyword, isVector, pairsOf } from "../reader/form.ts";
import { kindOfSpec } from "../specs/kinds.ts";
import type { Spec } from "../specs/spec.ts";
import { Kind } from "../values/kind.ts";
import { Contract } from "./contract.ts";
import type { ContractModel } from "./model.ts";
import { signatureClause, withTrailingMap } from "./signature.ts";
import { type Held, Stage } from "./stage.ts";

/** A spec that no list satisfies is one mistake, and is not held against every call. */
function ofArgumentList(args: Spec | undefined, form: Form | undefined): Spec | undefined {
  const isList = args && kindOfSpec(args) & (Kind.sequential | Kind.nil | Kind.object);
  if (!args || (isList && !isVector(form))) return args;
  const { text, span } = args;
  const message = isVector(form)
    ? "A vector is no spec of the arguments. Give each a name in `(s/cat :x …)`."
    : `\`:args\` describes the list of arguments, which never satisfies \`${text}\`.` +
      ` For one argument, write \`(s/cat :x ${text})\`.`;
  return { type: "unknown", text, span, mistake: { message, premises: [] } };
}

const fdef: Macro = ([name, ...options], call, context) => {
  if (name?.type !== "symbol") throw new Malformed(name ?? call, "fdef needs a symbol.");
  reportStrayOptions("fdef", options, ["args", "ret", "fn", "gen"], context);
  const stage = new Stage();
  const formOf = (key: string) => pairsOf(options).findLast(([k]) => isKeyword(k, key))?.[1];
  const option = (key: string) => stage.optionalSpec("spec", formOf(key));
  const [args, ret, relation] = [option("args"), option("ret"), option("fn")];
  const clause = (held: Held) => {
    const signature = {
      args: ofArgumentList(args(held), formOf("args")),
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
