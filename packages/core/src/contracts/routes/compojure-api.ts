import type { Premise } from "../../base/premises.ts";
import { encloses } from "../../base/source.ts";
import { at } from "../../expand/build.ts";
import { type FnNode, type Node, nativeName } from "../../expand/tree.ts";
import { tolerant } from "../../library/third-party/modelling.ts";
import { classNamedBy } from "../../specs/schema/leaves.ts";
import { fieldOf, isMapSchema } from "../../specs/schema/syntax.ts";
import type { Spec } from "../../specs/spec.ts";
import { call } from "../../values/fn.ts";
import { keyword } from "../../values/names.ts";
import { run } from "../../values/run.ts";
import type { Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";
import type { ContractModel, EntryPoint, TopLevelForm } from "../model.ts";
import { merged } from "./coercion.ts";
import { hasMistake, namesSpec, schemaCoercion, specCoercion } from "./compojure-api-coercion.ts";
import {
  directRoutes,
  type Placeholder,
  placeholdersFor,
  requestOf,
  withSample,
} from "./compojure-api-context.ts";
import { ApiRoute, compojureApiMacros, ROUTE_MAKER } from "./compojure-api-macros.ts";
import { closureOf, Discovery } from "./discovery.ts";
import { premisesOfScreening } from "./middleware.ts";
import { entryPointsOf, type Route } from "./route.ts";
import { SOURCES, type Source } from "./wire.ts";

const TABLE = "routes";
/** Registered by a file that may choose another coercion than the default. */
const OWN_COERCION = "compojure-api coercion";

const MAX_CONTEXTS = 20;

const NAMED_COERCIONS = new Map<Value | undefined, typeof schemaCoercion>([
  [keyword("schema"), schemaCoercion],
  [keyword("spec"), specCoercion],
]);

type Options = (name: string) => Value;

function responseSchemas(option: Options): [status: number, schema: Value][] {
  const listed = option("responses");
  const schemas = new Map<Value, Value>(option("return") === null ? [] : [[200, option("return")]]);
  for (const { key, value } of isMapSchema(listed) ? listed.entries() : []) {
    // Of two schemas for one status, the order of the options picks one.
    schemas.set(key, schemas.get(key) ? null : fieldOf(value, "schema"));
  }
  return [...schemas].flatMap(([status, schema]) =>
    typeof status === "number" ? [[status, schema]] : [],
  );
}

/** What the contexts around a route add to it. */
interface Surroundings {
  readonly path: string;
  readonly parameters: readonly (readonly [Source, Spec])[];
  readonly placeholders: readonly Placeholder[];
  readonly responses: readonly (readonly [status: number, schema: Value])[];
  readonly middleware: readonly Value[];
  /** Undefined if none of them has a `:coercion`. Under nil, schemas only describe. */
  readonly coercion: Value | undefined;
  readonly depth: number;
}

const OUTERMOST: Surroundings = {
  path: "",
  parameters: [],
  placeholders: [],
  responses: [],
  middleware: [],
  coercion: undefined,
  depth: 0,
};

/** The schemas that a route and its contexts give for each part of the request. */
function mergedBySource(all: Surroundings["parameters"]): Map<Source, Spec> {
  const listedKeys = (spec: Spec) => (spec.type === "keys" ? { ...spec, rest: undefined } : spec);
  return new Map(
    all.map(([source, own]) => {
      const specs = all.flatMap(([other, spec]) => (other === source ? spec : []));
      return [source, specs.length > 1 || source === "path" ? merged(specs.map(listedKeys)) : own];
    }),
  );
}

/** Reads the routes that one discovery comes upon, each under the contexts around it. */
class RouteReader {
  readonly routes: Route[] = [];
  private readonly seen = new Set<ApiRoute>();

  constructor(private readonly discovery: Discovery) {}

  /** The routes in a result, and those that were made since `start` and went elsewhere. */
  readAll(result: Value, start: number, around: (route: ApiRoute) => Surroundings): void {
    const { discovery } = this;
    const held = discovery.find(result, (part) => part instanceof ApiRoute);
    const made = discovery.made.splice(start).filter((one) => one instanceof ApiRoute);
    for (const route of held) this.read(route, around(route));
    for (const route of made) if (!this.seen.has(route)) this.read(route, around(route));
  }

  private read(route: ApiRoute, outer: Surroundings): void {
    const { discovery } = this;
    const handler = closureOf(route.body);
    this.seen.add(route);
    if (!handler || outer.depth > MAX_CONTEXTS) return;
    discovery.claim(handler);
    const given = new Map(
      Array.from(route.schemas, ([name, thunk]) => [name, discovery.run(() => call(thunk, []))]),
    );
    const option: Options = (name) => given.get(name) ?? null;
    // `Object.keys` forgets the type of the keys.
    const sources = (Object.keys(SOURCES) as Source[]).filter((one) => option(one) !== null);
    const responses = [...outer.responses, ...responseSchemas(option)];
    const chosen = given.has("coercion") ? option("coercion") : outer.coercion;
    const isForSpec = [...sources.map(option), ...responses.flat()].some(namesSpec);
    const coercion = NAMED_COERCIONS.get(chosen) ?? (isForSpec ? specCoercion : schemaCoercion);
    const own = sources
      .map((one) => [one, coercion.request(coercion.read(option(one), true), one)] as const)
      // `["/:id" :id #"\d+"]` lets only some values through.
      .filter(
        ([source]) => chosen !== null && !(source === "path" && route.path instanceof Vector),
      );
    const written = route.path instanceof Vector ? route.path.at(0) : route.path;
    const listed = option("middleware");
    const here: Surroundings = {
      path: outer.path + (typeof written === "string" ? written : "/…"),
      parameters: [...outer.parameters, ...own],
      placeholders: outer.placeholders,
      responses,
      middleware: [...outer.middleware, ...(listed instanceof Vector ? listed.array : [])],
      coercion: chosen,
      depth: outer.depth + 1,
    };
    if (route.method === "context") this.readContext(route, own, outer, here);
    else if (chosen !== null) this.addEndpoint(route, own.length > 0, coercion, here);
  }

  private readContext(
    context: ApiRoute,
    own: Surroundings["parameters"],
    outer: Surroundings,
    here: Surroundings,
  ): void {
    const { discovery } = this;
    const drawn = own.filter(([source, spec]) => source !== "body" && !hasMistake(spec));
    const placeholders = placeholdersFor(drawn);
    const start = discovery.made.length;
    const result = discovery.run(() => call(context.body, [requestOf(placeholders)])) ?? null;
    const inner = {
      ...here,
      path: here.path.replace(/\/$/, ""),
      parameters: [...outer.parameters, ...drawn],
      placeholders: [...outer.placeholders, ...placeholders],
    };
    const direct = directRoutes(context, result);
    const isDirect = (route: ApiRoute) => direct.includes(route);
    this.readAll(result, start, (route) =>
      isDirect(route) ? inner : { ...inner, placeholders: [] },
    );
  }

  private addEndpoint(
    route: ApiRoute,
    hasParameters: boolean,
    { read, response }: typeof schemaCoercion,
    here: Surroundings,
  ): void {
    const handler = closureOf(route.body);
    if (!handler || !response) return;
    const responses = new Map<number, Spec>();
    for (const [status, schema] of new Map(here.responses)) {
      if (schema !== null && classNamedBy(schema) !== "java.io.File")
        responses.set(status, response(read(schema, false)));
    }
    const wrapper = withSample(handler, here.placeholders);
    const parameters = mergedBySource(here.parameters);
    // What is no Plumatic schema is meant for a coercion of the project's own.
    const specs = [...here.parameters.map(([, spec]) => spec), ...responses.values()];
    if (!(hasParameters || wrapper || responses.size > 0) || specs.some(hasMistake)) return;
    const isDefault =
      read === schemaCoercion.read && run.world.registered(TABLE, OWN_COERCION).length === 0;
    const text = "the project's own `:coercion` works as the default one does";
    const premises: Premise[] = [
      ...(isDefault || NAMED_COERCIONS.has(here.coercion)
        ? []
        : [{ kind: "call-returns", text } as const]),
      ...premisesOfScreening(here.middleware, [...parameters.keys()]),
      ...this.discovery.premisesOf({ handler }),
    ];
    const method = route.method === "any" ? undefined : route.method;
    const schemas = { parameters, responses, defaultBody: "", responsePremises: [] };
    this.routes.push({ method, path: here.path, handler, wrapper, ...schemas, premises });
  }
}

function makesRoute({ node }: { node: Node }): boolean {
  return nativeName(node) === ROUTE_MAKER;
}

/** The paths are those that the form itself shows: another form may mount it under a prefix. */
function entryPoints({ top, node, nodes }: TopLevelForm): EntryPoint[] {
  if (!nodes.some(makesRoute)) return [];
  const makers = nodes.filter(makesRoute).map((maker) => maker.node.span);
  const builds = ({ span }: FnNode) =>
    encloses(top, span) && makers.some((maker) => encloses(span, maker));
  const routes = Discovery.bothWays((discovery) => {
    const reader = new RouteReader(discovery);
    discovery.explore(node, builds, (result) => reader.readAll(result, 0, () => OUTERMOST));
    return reader.routes;
  });
  return entryPointsOf(routes.filter(({ handler }) => encloses(top, handler.template.node.span)));
}

const USES_API = /compojure\.api/;
const SETS_COERCION = /:coercion\s/;

export const compojureApiModel: ContractModel = {
  namespaces: ["compojure.api.core", "compojure.api.sweet"],
  platform: "clj",
  macros: tolerant(compojureApiMacros),
  otherFunctions: ["routes", "api", "undocumented", "route-middleware"],
  registrations: ({ source, form }) =>
    source.matches(USES_API) && source.matches(SETS_COERCION)
      ? [at(form).register(TABLE, OWN_COERCION, at(form).literal(true))]
      : [],
  entryPoints,
};
