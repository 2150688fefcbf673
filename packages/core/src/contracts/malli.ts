import { at } from "../expand/build.ts";
import { type Macro, Malformed } from "../expand/macro.ts";
import { type Form, isKeyword } from "../reader/form.ts";
import { builtInTypes } from "../specs/malli/translate.ts";
import { refused } from "../specs/malli/translation.ts";
import type { Spec } from "../specs/spec.ts";
import { childrenOf } from "../specs/walk.ts";
import { readAnnotations } from "./annotations.ts";
import { mapArities } from "./arities.ts";
import { type Clause, Contract } from "./contract.ts";
import { malliRegistry } from "./malli-registry.ts";
import type { ContractModel } from "./model.ts";
import { ANY, ANY_NUMBER_OF_ARGUMENTS, parametersOf, splicedList, tagsOf } from "./parameters.ts";
import { countsOf, functionClauses, signatureClause } from "./signature.ts";
import { Stage, type Staged } from "./stage.ts";

/** Why Malli refuses a schema as that of a function, if it does. */
function refusalOf(spec: Spec): string | undefined {
  if (["unknown", "ref", "lazy", "nested"].includes(spec.type)) return undefined;
  if (spec.type !== "function") return "A function's schema is a `:=>`, `:->` or `:function`.";
  const counts = spec.arities.map(({ args }) => countsOf(args));
  const fixed = counts.flatMap(({ minArgs, maxArgs }) => (minArgs === maxArgs ? minArgs : []));
  // An item that is a name may stand for any number of arguments.
  const isPlain = spec.arities.every(
    ({ args }) => args && childrenOf(args).every(({ type }) => !/unknown|ref|lazy/.test(type)),
  );
  const isAmbiguous = isPlain && new Set(fixed).size < fixed.length;
  return isAmbiguous ? "Two of its arities take the same number of arguments." : undefined;
}

function ofFunction(spec: Spec): Spec {
  const why = refusalOf(spec);
  return why ? { ...refused(`Malli refuses this schema. ${why}`), text: spec.text } : spec;
}

/** The form that gives the function of this full name a function schema. */
export function schemaRegistration(name: string, schema: Form): Form {
  const stage = new Stage();
  const spec = stage.spec("malli", schema);
  const contract = stage.form(
    schema,
    (held) => new Contract(functionClauses("malli", ofFunction(spec(held)), schema), "malli"),
  );
  return at(schema).register("contract", name, contract);
}

const arrow: Macro = ([name, schema, ...more], call, context) => {
  if (name?.type !== "symbol" || !schema || more.length > 0) {
    throw new Malformed(call, "=> takes a function's name and its schema.");
  }
  const fullName = name.ns ? context.qualify(name) : `${context.namespace}/${name.name}`;
  return schemaRegistration(fullName, schema);
};

/** `(mx/defn name :- returns [param :- schema] …)` */
const defn: Macro = ([name, ...tail], call, context) => {
  if (name?.type !== "symbol") throw new Malformed(call, "A function's name must be a symbol.");
  const returns = isKeyword(tail[0], "-") ? tail[1] : undefined;
  const stage = new Stage();
  const ret = stage.optionalSpec("malli", returns);
  const clauses: Staged<Clause>[] = [];
  const plain = mapArities(tail.slice(returns ? 2 : 0), (written, body) => {
    const { params, specs } = readAnnotations(written);
    if (!returns && specs.size === 0) return [params, ...body];
    const parameters = parametersOf(params);
    const staged = parameters.all.map(({ form }) => stage.optionalSpec("malli", specs.get(form)));
    clauses.push((held) => {
      const all = staged.map(
        (spec, i) => spec(held) ?? (i < parameters.fixed.length ? ANY : ANY_NUMBER_OF_ARGUMENTS),
      );
      const args = splicedList(tagsOf(parameters), all, written);
      return signatureClause("malli", { args, ret: ret(held) }, written, parameters.counts);
    });
    return [params, ...body];
  });
  const definition = at(call).core("defn", name, ...plain);
  if (clauses.length === 0) return definition;
  const contract = stage.register(call, `${context.namespace}/${name.name}`, clauses, plain);
  return at(call).call("do", contract, definition);
};

function nilable(spec: string, text: string): string | undefined {
  const isSchema = /^[[A-Z]|^:[^:/]*$/.test(spec) || !/spec\.alpha/.test(text);
  return /malli/.test(text) && isSchema ? `[:maybe ${spec}]` : undefined;
}

export const malliModels: readonly ContractModel[] = [
  {
    namespaces: ["malli.core"],
    macros: { "=>": arrow },
    registers: /^malli\.registry\/set-default-registry!$/,
    mayRegister: ["set-default-registry!"],
    registry: malliRegistry,
    nilable,
    // Only the longer of Malli's own types: a short name is near too many others.
    builtIns: (flavour) =>
      flavour === "malli" ? [...builtInTypes().keys()].filter((name) => /^:.{6}/.test(name)) : [],
  },
  { namespaces: ["malli.experimental"], macros: { defn } },
];
