import type { Premise } from "../../base/premises.ts";
import { isMapSchema, textOf } from "../../specs/schema/syntax.ts";
import type { Spec } from "../../specs/spec.ts";
import { Kind } from "../../values/kind.ts";
import { EMPTY_MAP, MapValue, OpenMap } from "../../values/map.ts";
import { Keyword, keyword } from "../../values/names.ts";
import { spend } from "../../values/run.ts";
import { items } from "../../values/seq.ts";
import { isUnknown } from "../../values/unknown.ts";
import { kindOf, type Value } from "../../values/value.ts";
import { type Coercion, coercionOf, merged } from "./coercion.ts";
import type { Discovery } from "./discovery.ts";
import { handlerOf } from "./handler.ts";
import { mayTouch, nameOfMiddleware, premisesOfScreening, sourcesReadBy } from "./middleware.ts";
import { asData, chainAt, type Layers, under, valuesAt } from "./reitit-data.ts";
import { PARAMETERS, type Route } from "./route.ts";
import { SOURCES, type Source } from "./wire.ts";

const METHODS = ["get", "head", "post", "put", "delete", "connect", "options", "trace", "patch"];

/** What holds for all the routes of one router. */
interface Router {
  readonly discovery: Discovery;
  /** The middleware that keywords stand for. */
  readonly registry: MapValue;
  readonly premises: readonly Premise[];
}

const isSequential = (value: Value) => !isUnknown(value) && (kindOf(value) & Kind.sequential) !== 0;

/** Middleware that stands between coercion and the handler may change what either sees. */
function premisesOfMiddleware(
  chain: readonly Value[],
  coercer: RegExp,
  key: Keyword,
  text: string,
) {
  const position = chain.findIndex((one) => coercer.test(nameOfMiddleware(one)));
  if (position < 0) return undefined;
  const isDoubtful = chain.slice(position + 1).some((one) => mayTouch(one, key));
  return isDoubtful ? [{ kind: "call-returns", text } satisfies Premise] : [];
}

type Reader = (models: readonly Value[], isOfRequest: boolean) => Spec;

function parametersOf(layers: Layers, coercion: Coercion, read: Reader): Map<Source, Spec> {
  const parameters = new Map<Source, Spec>();
  const hasContent = valuesAt(layers, keyword("request")).length > 0;
  // `Object.keys` forgets the type of the keys.
  for (const source of Object.keys(SOURCES) as Source[]) {
    const models = valuesAt(under(layers, PARAMETERS), keyword(source));
    if (models.length > 0 && !(source === "body" && hasContent))
      parameters.set(source, coercion.request(read(models, true), source));
  }
  return parameters;
}

function responsesOf(layers: Layers, { response }: Coercion, read: Reader): Map<number, Spec> {
  const responses = new Map<number, Spec>();
  const byStatus = under(layers, keyword("responses"));
  for (const { key: status } of byStatus.flatMap((layer) => layer.entries())) {
    const described = under(byStatus, status);
    const models = valuesAt(described, keyword("body"));
    // `:content` gives a schema for each format, and gra does not know which one is asked for.
    const hasContent = valuesAt(described, keyword("content")).length > 0;
    if (response && typeof status === "number" && models.length > 0 && !hasContent)
      responses.set(status, response(read(models, false)));
  }
  return responses;
}

const DATA_ADDS_NOTHING: Premise = {
  kind: "key-is-absent",
  text: "the route data that gra cannot see holds no schema and no middleware",
};

function routeOf(
  method: string | undefined,
  path: string,
  layers: Layers,
  router: Router,
): Route[] {
  const { discovery, registry } = router;
  const found = handlerOf(valuesAt(layers, keyword("handler")).at(-1) ?? null);
  const coercion = coercionOf(
    layers.flatMap((one) => one.entry(keyword("coercion")) ?? []).at(-1)?.value ?? null,
  );
  if (!found || !coercion) return [];
  const chain = ["middleware", "interceptors"]
    .flatMap((name) => chainAt(layers, keyword(name)))
    .map((one) => (one instanceof Keyword ? (registry.entry(one)?.value ?? one) : one));
  const inward = premisesOfMiddleware(
    chain,
    /^reitit\.\w+\.coercion\/coerce-request/,
    PARAMETERS,
    "middleware passes the parameters on as they are",
  );
  const outward = premisesOfMiddleware(
    chain,
    /^reitit\.\w+\.coercion\/coerce-response/,
    keyword("body"),
    "middleware passes the response on as it is",
  );
  const read: Reader = (models, isOfRequest) =>
    merged(
      models.map(
        (model): Spec =>
          discovery.run(() => coercion.read(model, isOfRequest)) ?? {
            type: "unknown",
            text: "a schema",
          },
      ),
    );
  const parameters = parametersOf(inward ? layers : [], coercion, read);
  const responses = responsesOf(outward ? layers : [], coercion, read);
  if (parameters.size + responses.size === 0) return [];
  const premises = [
    ...router.premises,
    ...(layers.some((layer) => layer instanceof OpenMap) ? [DATA_ADDS_NOTHING] : []),
    ...(parameters.size > 0 ? (inward ?? []) : []),
    ...premisesOfScreening(chain, sourcesReadBy(found.handler, parameters.keys())),
    ...discovery.premisesOf(found),
  ];
  const schemas = { parameters, responses, defaultBody: null };
  return [{ method, path, ...found, ...schemas, premises, responsePremises: outward ?? [] }];
}

function endpoints(path: string, layers: Layers, router: Router): Route[] {
  const methods = METHODS.filter((method) => valuesAt(layers, keyword(method)).length > 0);
  return [undefined, ...methods].flatMap((method) => {
    const all = () => (method ? [...layers, ...under(layers, keyword(method))] : layers);
    return router.discovery.run(() => routeOf(method, path, all(), router)) ?? [];
  });
}

const JOINS = /^clojure\.core\/(?:concat|into|vec)$/;

/** The items of a sequence, as far as they are known: those of `routes` in `(into routes unknown)`. */
function partsOf(tree: Value, discovery: Discovery): Value[] {
  if (isUnknown(tree)) {
    const joined = JOINS.test(tree.operation ?? "") ? tree.inputs : [];
    // With a transducer, `into` adds other items than it is given.
    const isPlain = tree.operation !== "clojure.core/into" || joined.length === 2;
    return isPlain ? joined.flatMap((one) => partsOf(one, discovery)) : [];
  }
  const parts: Value[] = [];
  discovery.run(() => {
    for (const part of isSequential(tree) ? items(tree) : []) parts.push(part);
  });
  return parts;
}

/** The routes of `["/path" data? child…]`, or of a sequence of those. What gra cannot read is left out. */
function routesIn(tree: Value, prefix: string, layers: Layers, router: Router): Route[] {
  const read = () => {
    spend(1);
    const parts = partsOf(tree, router.discovery);
    const [first = null, second = null] = parts;
    const isUnknownPath =
      isUnknown(first) && (first.kind === Kind.string || second instanceof MapValue);
    const path = isUnknownPath ? "/…" : first;
    if (typeof path !== "string")
      return parts.flatMap((part) => routesIn(part, prefix, layers, router));
    // What is unknown of `(into ["/path"] more)` may be its data, or its children.
    if (isUnknown(tree) && (parts.length < 3 || !(second instanceof MapValue))) return [];
    const hasData = second !== null && !isSequential(second);
    const inner = hasData ? [...layers, asData(second)] : layers;
    const children = parts.slice(hasData ? 2 : 1);
    if (children.length === 0) return endpoints(prefix + path, inner, router);
    return children.flatMap((child) => routesIn(child, prefix + path, inner, router));
  };
  return router.discovery.run(read) ?? [];
}

/** The options that change how routes are compiled or coerced. reitit ignores any that it does not know. */
const CHANGES_ROUTES = /^:(?:expand|coerce|compile|update-paths|meta-merge|reitit\.coercion\/.*)$/;

const KEEPS_MIDDLEWARE: Premise = {
  kind: "call-returns",
  text: "the router's `transform` leaves the middleware to work as it is written",
};

/** The routes of `(router tree options)`. */
export function routesOfRouter(args: readonly Value[], discovery: Discovery): Route[] {
  const [tree = null, given = null] = args;
  const options = given ?? EMPTY_MAP;
  if (!isMapSchema(options)) return [];
  if (options.entries().some(({ key }) => CHANGES_ROUTES.test(textOf(key)))) return [];
  const option = (name: string) =>
    options.entries().find(({ key }) => key instanceof Keyword && key.name === name)?.value ?? null;
  const [path, registry] = [option("path") ?? "", option("registry") ?? EMPTY_MAP];
  const data = discovery.run(() => asData(option("data")));
  if (!data || !isMapSchema(registry) || typeof path !== "string") return [];
  const premises = option("transform") === null ? [] : [KEEPS_MIDDLEWARE];
  return routesIn(tree, path, [data], { discovery, registry, premises });
}
