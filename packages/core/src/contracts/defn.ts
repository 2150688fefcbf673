import type { Premise } from "../base/premises.ts";
import { nearest } from "../base/spelling.ts";
import { at } from "../expand/build.ts";
import type { Macro, MacroContext } from "../expand/macro.ts";
import { definitionMacros } from "../expand/macros/defn.ts";
import type { Macros, Model } from "../library/model.ts";
import {
  entryOf,
  type Form,
  itemsOf,
  keywordOf,
  pairsOf,
  type SymbolForm,
} from "../reader/form.ts";
import { keyword } from "../values/names.ts";
import { attributesOf, definesAsync, mapArities } from "./arities.ts";
import { assertionClause } from "./assertions/clause.ts";
import { reportIdleConditions } from "./assertions/mistakes.ts";
import { openingOf } from "./assertions/opening.ts";
import { readPrePost, withPostLeftToContract } from "./assertions/pre-post.ts";
import type { Clause } from "./contract.ts";
import { schemaRegistration } from "./malli.ts";
import { parametersOf } from "./parameters.ts";
import { Stage, type Staged } from "./stage.ts";

const IS_MISSPELT: Premise = { kind: "is-misspelt" };

function reportMisspeltSchemaKey(attributes: Form | undefined, context: MacroContext): void {
  for (const [span] of pairsOf(itemsOf(attributes))) {
    const word = keywordOf(span)?.full ?? "";
    if (word === "malli/schema" || !nearest(word, ["malli/schema"], 1)) continue;
    const message = `Malli ignores \`:${word}\`, so what follows it checks nothing. Did you mean \`:malli/schema\`?`;
    const replacement = ":malli/schema";
    context.report({ rule: "invalid-spec", premises: [IS_MISSPELT], span, message, replacement });
  }
}

/** Malli takes a `:malli/schema` from the parameter vectors only if each of them has one. */
function schemaOfArities(args: readonly Form[], context: MacroContext): Form | undefined {
  const schemas: (Form | undefined)[] = [];
  mapArities(args, (params) => {
    schemas.push(entryOf(params.meta, "malli/schema"));
    return [];
  });
  const first = schemas.find((schema) => schema !== undefined);
  if (!first) return undefined;
  if (!schemas.every((schema) => schema !== undefined)) {
    const message = "Malli ignores this schema, since another arity has none. Give each its own.";
    context.report({ rule: "invalid-spec", premises: [IS_MISSPELT], span: first, message });
    return undefined;
  }
  const build = at(first);
  return schemas.length > 1 ? build.vector(build.literal(keyword("function")), ...schemas) : first;
}

/** The contracts that a plain `defn` states, and its arguments with each `:post` left to them. */
function readContracts(name: SymbolForm, args: readonly Form[], context: MacroContext) {
  const stated = { stage: new Stage(), clauses: [] as Staged<Clause>[] };
  const guarded = { stage: new Stage(), clauses: [] as Staged<Clause>[] };
  const plain = mapArities(args, (params, tail) => {
    const site = { context, parameters: parametersOf(params) };
    const conditions = readPrePost(params, tail);
    reportIdleConditions(params, conditions, context);
    const { map, pre, body } = conditions;
    // The `:post` of an async function tests its body's value, not the promise that it returns.
    const post = definesAsync(args, context) ? [] : conditions.post;
    const { claims, guards } = openingOf(body, site);
    if (map || claims.length > 0) {
      const span = map ?? body[0] ?? params;
      stated.clauses.push(assertionClause(stated.stage, site, { span, pre, post, claims }));
    }
    const [span] = guards;
    if (span && params.items.length > 0) {
      const clause = assertionClause(guarded.stage, site, { span, pre: guards, post: [] });
      guarded.clauses.push((held) => ({ ...clause(held), guardOnly: true }));
    }
    return [params, ...(map && post.length > 0 ? withPostLeftToContract(map, conditions) : tail)];
  });
  const fullName = `${context.namespace}/${name.name}`;
  const registrations: Form[] = [stated, guarded]
    .filter(({ clauses }) => clauses.length > 0)
    .map(({ stage, clauses }) => stage.register(name, fullName, clauses, plain));
  const attributes = [name.meta, ...attributesOf(args)];
  for (const map of attributes) reportMisspeltSchemaKey(map, context);
  const schemas = attributes.map((map) => entryOf(map, "malli/schema"));
  const schema = schemas.findLast((form) => form !== undefined) ?? schemaOfArities(args, context);
  if (schema) registrations.push(schemaRegistration(fullName, schema));
  return { plain, registrations };
}

function withContracts(define: Macro): Macro {
  return (args, call, context) => {
    const [name] = args;
    if (name?.type !== "symbol") return define(args, call, context);
    const { plain, registrations } = readContracts(name, args, context);
    const definition = define(plain, call, context);
    return registrations.length > 0
      ? at(call).call("do", ...registrations, definition)
      : definition;
  };
}

const macros: Macros = Object.fromEntries(
  Object.entries(definitionMacros)
    .filter(([name]) => name === "defn" || name === "defn-")
    .map(([name, define]) => [name, withContracts(define)]),
);

/** `:pre`, `:post`, opening assertions and `:malli/schema`. */
export const defnModel: Model = { namespaces: ["clojure.core"], macros };
