import { at } from "../expand/build.ts";
import { type Macro, Malformed } from "../expand/macro.ts";
import type { Model } from "../library/model.ts";
import {
  type CollectionForm,
  entryOf,
  type Form,
  isKeyword,
  isMap,
  pairsOf,
  symbolText,
} from "../reader/form.ts";
import type { Spec } from "../specs/spec.ts";
import { keyword } from "../values/names.ts";
import { mapArities } from "./arities.ts";
import { type Parameters, parametersOf, positionalList } from "./parameters.ts";
import { signatureClause } from "./signature.ts";
import { type Held, Stage } from "./stage.ts";

interface SpeccedArity {
  readonly parameters: Parameters;
  readonly specs: readonly Form[];
}

/** `[a spec & more spec]` */
function readArity(written: CollectionForm): SpeccedArity {
  const items = written.items.filter((item) => symbolText(item) !== "&");
  if (items.length % 2 === 1) throw new Malformed(written, "Each parameter needs a spec after it.");
  const specs = pairsOf(items).map(([, spec]) => spec);
  const params = { ...written, items: written.items.filter((item) => !specs.includes(item)) };
  return { parameters: parametersOf(params), specs };
}

function withoutRelation(attributes: CollectionForm): Form {
  const entries = pairsOf(attributes.items).filter(([key]) => !isKeyword(key, "fn"));
  return { ...attributes, items: entries.flat() };
}

/** With several arities, `:fn` sees the arguments under a tag such as `:arity-2`. */
function tagged(list: Spec, count: number): Spec {
  const options = [{ tag: keyword(`arity-${count}`), spec: list }];
  return { type: "or", options, text: list.text, span: list.span };
}

const defnSpec: Macro = ([name, returns, ...tail], call, context) => {
  if (name?.type !== "symbol" || !returns) {
    throw new Malformed(call, "defn-spec needs a name and a return spec.");
  }
  const arities: SpeccedArity[] = [];
  const attributes = tail.slice(0, tail[0]?.type === "literal" ? 2 : 1).find(isMap);
  const stripped = tail.map((form) => (form === attributes ? withoutRelation(attributes) : form));
  const plain = mapArities(stripped, (written, body) => {
    const arity = readArity(written);
    arities.push(arity);
    return [arity.parameters.form, ...body];
  });
  const stage = new Stage();
  const ret = stage.spec("spec", returns);
  const relation = stage.optionalSpec("spec", entryOf(attributes, "fn"));
  const clauses = arities.map(({ parameters, specs }) => {
    const staged = specs.map((spec) => stage.spec("spec", spec));
    return (held: Held) => {
      const all = staged.map((spec) => spec(held));
      const { fixed, form, counts } = parameters;
      const list = positionalList(parameters, all.slice(0, fixed.length), form, all[fixed.length]);
      const args = arities.length > 1 && relation(held) ? tagged(list, all.length) : list;
      const signature = { args, ret: ret(held), relation: relation(held) };
      return signatureClause("spec", signature, form, counts);
    };
  });
  const build = at(call);
  const contract = stage.register(call, `${context.namespace}/${name.name}`, clauses, plain);
  return build.call("do", contract, build.core("defn", name, ...plain));
};

export const orchestraModel: Model = {
  namespaces: ["orchestra.core", "orchestra-cljs.core"],
  macros: { "defn-spec": defnSpec },
};
