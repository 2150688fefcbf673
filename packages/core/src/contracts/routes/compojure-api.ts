import type { Premise } from "../../base/premises.ts";
import { encloses } from "../../base/source.ts";
import { at } from "../../expand/build.ts";
import { type Node, nativeName } from "../../expand/tree.ts";
import { tolerant } from "../../library/third-party/modelling.ts";
import { kindOfSpec } from "../../specs/kinds.ts";
import { corePredicate } from "../../specs/predicates.ts";
import { rewritten } from "../../specs/rewrite.ts";
import { anyOf } from "../../specs/schema/choices.ts";
import { classNamedBy } from "../../specs/schema/leaves.ts";
import { fieldOf, isMapSchema } from "../../specs/schema/syntax.ts";
import { plumaticSpec } from "../../specs/schema/translate.ts";
import type { Spec } from "../../specs/spec.ts";
import { childrenOf } from "../../specs/walk.ts";
import { call } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { run } from "../../values/run.ts";
import type { Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";
import type { ContractModel, EntryPoint, TopLevelForm } from "../model.ts";
import { merged, opened, withoutTestsOfWhole } from "./coercion.ts";
import { ApiRoute, compojureApiMacros, ROUTE_MAKER } from "./compojure-api-macros.ts";
import { closureOf, Discovery } from "./discovery.ts";
import { entryPointOf, type Route } from "./route.ts";
import { SOURCES, type Source } from "./wire.ts";

const TABLE = "routes";
/** Registered by a file that may choose another coercion than the default. */
const OWN_COERCION = "compojure-api coercion";

const MAX_CONTEXTS = 20;

/** Version 1 coerces a response as it would JSON, so that a string may stand for a keyword or a date. */
function beforeCoercion(spec: Spec): Spec {
  const { text } = spec;
  switch (spec.type) {
    case "collection":
      return spec.kind === Kind.set ? { ...spec, kind: Kind.set | Kind.sequential } : spec;
    case "and":
      return withoutTestsOfWhole(spec);
    case "enum":
    case "predicate": {
      const kind = kindOfSpec(spec);
      if (spec.type === "predicate" && (kind & ~Kind.number) === 0)
        return { ...corePredicate("number?"), text };
      const isReadFromText =
        kind & (Kind.keyword | Kind.uuid | Kind.inst | Kind.regex | Kind.object);
      return isReadFromText
        ? { ...anyOf([spec, { ...corePredicate("string?"), text }]), text }
        : spec;
    }
    default:
      return spec;
  }
}

function responsesOf(schemaOf: (name: string) => Value): Map<number, Spec> {
  const listed = schemaOf("responses");
  const schemas = new Map<Value, Value>([[200, schemaOf("return")]]);
  for (const { key, value } of isMapSchema(listed) ? listed.entries() : []) {
    // Of two schemas for one status, the order of the options picks one.
    schemas.set(key, schemas.get(key) ? null : fieldOf(value, "schema"));
  }
  const responses = new Map<number, Spec>();
  for (const [status, schema] of schemas) {
    if (typeof status === "number" && schema !== null && classNamedBy(schema) !== "java.io.File")
      responses.set(status, rewritten(plumaticSpec(schema), beforeCoercion));
  }
  return responses;
}

function hasMistake(root: Spec): boolean {
  const all = new Set([root]);
  for (const spec of all) for (const child of childrenOf(spec)) all.add(child);
  return [...all].some((spec) => spec.type === "unknown" && spec.mistake);
}

/** What the contexts around a route add: their paths, and the schemas of the parameters in those. */
interface Surroundings {
  readonly path: string;
  readonly pathSpecs: readonly Spec[];
  /** False under `:coercion nil`, where schemas only describe. */
  readonly coerces: boolean;
  readonly depth: number;
}

function routesOf(route: ApiRoute, outer: Surroundings, discovery: Discovery): Route[] {
  const handler = closureOf(route.body);
  if (!handler || outer.depth > MAX_CONTEXTS) return [];
  const schemaOf = (name: string) => {
    const thunk = route.schemas.get(name);
    return (thunk && discovery.run(() => call(thunk, []))) ?? null;
  };
  const parameters = new Map<Source, Spec>();
  // `Object.keys` forgets the type of the keys.
  for (const source of Object.keys(SOURCES) as Source[]) {
    const schema = schemaOf(source);
    const spec = schema === null ? undefined : plumaticSpec(schema);
    if (spec) parameters.set(source, source === "body" ? spec : opened(spec));
  }
  const written = route.path instanceof Vector ? route.path.at(0) : route.path;
  const path = outer.path + (typeof written === "string" ? written : "/…");
  const own = parameters.get("path");
  const pathSpecs = [
    ...outer.pathSpecs,
    ...(own?.type === "keys" ? [{ ...own, rest: undefined }] : []),
  ];
  const coerces = route.schemas.has("coercion") ? schemaOf("coercion") !== null : outer.coerces;
  if (route.method === "context") {
    const inner = { path: path.replace(/\/$/, ""), pathSpecs, coerces, depth: outer.depth + 1 };
    return routesIn(discovery.resultOf(handler), inner, discovery);
  }
  const responses = responsesOf(schemaOf);
  const specs = [...parameters.values(), ...responses.values()];
  // What is no Plumatic schema is meant for another coercion.
  if (!coerces || specs.length === 0 || specs.some(hasMistake)) return [];
  // `["/:id" :id #"\d+"]` lets only some values through.
  if (route.path instanceof Vector) parameters.delete("path");
  else if (pathSpecs.length > 0) parameters.set("path", merged(pathSpecs));
  const text = "the project's own `:coercion` works as the default one does";
  const coercion: Premise[] =
    run.world.registered(TABLE, OWN_COERCION).length > 0 ? [{ kind: "call-returns", text }] : [];
  const premises = [...coercion, ...discovery.premisesOf(handler)];
  const method = route.method === "any" ? undefined : route.method;
  return [
    {
      method,
      path,
      handler,
      parameters,
      responses,
      premises,
      defaultBody: "",
      responsePremises: [],
    },
  ];
}

function routesIn(value: Value, outer: Surroundings, discovery: Discovery): Route[] {
  const found = discovery.find(value, (part) => part instanceof ApiRoute);
  return found.flatMap((route) => routesOf(route, outer, discovery));
}

function makesRoute({ node }: { node: Node }): boolean {
  return nativeName(node) === ROUTE_MAKER;
}

/** The paths are those that the form itself shows: another form may mount it under a prefix. */
function entryPoints({ top, node, nodes, value }: TopLevelForm): EntryPoint[] {
  if (!nodes.some(makesRoute)) return [];
  const discovery = new Discovery();
  const maker = node.op === "fn" ? closureOf(value()) : undefined;
  return routesIn(
    maker ? discovery.resultOf(maker) : value(),
    { path: "", pathSpecs: [], coerces: true, depth: 0 },
    discovery,
  )
    .filter(({ handler }) => encloses(top, handler.template.node.span))
    .map(entryPointOf);
}

const USES_API = /compojure\.api/;
const SETS_COERCION = /:coercion\s/;

export const compojureApiModel: ContractModel = {
  namespaces: ["compojure.api.core", "compojure.api.sweet"],
  platform: "clj",
  macros: tolerant(compojureApiMacros),
  otherFunctions: ["routes", "api", "undocumented", "route-middleware"],
  registry: {
    ofStatement: () => [],
    ofLoop: () => [],
    ofDefinition: ({ source }, init) =>
      source.matches(USES_API) && source.matches(SETS_COERCION)
        ? [at(init).register(TABLE, OWN_COERCION, at(init).literal(true))]
        : [],
  },
  entryPoints,
};
