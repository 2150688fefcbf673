import type { Premise } from "../../base/premises.ts";
import { isMapSchema } from "../../specs/schema/syntax.ts";
import type { Spec } from "../../specs/spec.ts";
import { Kind } from "../../values/kind.ts";
import { EMPTY_MAP, type MapValue, mapOf } from "../../values/map.ts";
import { Keyword, keyword } from "../../values/names.ts";
import { spend } from "../../values/run.ts";
import { items } from "../../values/seq.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { isUnknown } from "../../values/unknown.ts";
import { isObj, kindOf, type Value } from "../../values/value.ts";
import { coercionOf, merged } from "./coercion.ts";
import { closureOf, type Discovery } from "./discovery.ts";
import { mayTouch, nameOfMiddleware } from "./middleware.ts";
import { PARAMETERS, type Route } from "./route.ts";
import { SOURCES, type Source } from "./wire.ts";

const METHODS = ["get", "head", "post", "put", "delete", "connect", "options", "trace", "patch"];

/** The data of a route's ancestors and then its own, which reitit merges. */
type Layers = readonly MapValue[];

const isSequential = (value: Value) => !isUnknown(value) && (kindOf(value) & Kind.sequential) !== 0;

/** Metadata such as `^:replace` changes how reitit merges a value. */
function plain(value: Value): Value {
  const meta = isObj(value) && isMapSchema(value.meta ?? null) ? value.meta : undefined;
  const flags = ["replace", "displace", "prepend"].map(keyword);
  if (isObj(meta) && flags.some((flag) => meta.lookup?.(flag))) throw UNDECIDED;
  return value;
}

function asData(value: Value): MapValue {
  if (value === null || value instanceof Keyword) return EMPTY_MAP;
  if (closureOf(value)) return mapOf([[keyword("handler"), value]]);
  if (!isMapSchema(value)) throw UNDECIDED;
  plain(value);
  return value;
}

function valuesAt(layers: Layers, key: Value): Value[] {
  return layers
    .map((layer) => plain(layer.entry(key)?.value ?? null))
    .filter((value) => value !== null);
}

const under = (layers: Layers, key: Value): Layers => valuesAt(layers, key).map(asData);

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

function routeOf(
  method: string | undefined,
  path: string,
  layers: Layers,
  discovery: Discovery,
): Route[] {
  const handler = closureOf(valuesAt(layers, keyword("handler")).at(-1) ?? null);
  const coercion = coercionOf(
    layers.flatMap((one) => one.entry(keyword("coercion")) ?? []).at(-1)?.value ?? null,
  );
  if (!handler?.accepts(1) || !coercion) return [];
  const chain = ["middleware", "interceptors"].flatMap((name) =>
    valuesAt(layers, keyword(name)).flatMap((some) => (isUnknown(some) ? some : [...items(some)])),
  );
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
  const read = (models: readonly Value[]) =>
    merged(
      models.map(
        (model): Spec =>
          discovery.run(() => coercion.read(model)) ?? { type: "unknown", text: "a schema" },
      ),
    );
  const parameters = new Map<Source, Spec>();
  const hasContent = valuesAt(layers, keyword("request")).length > 0;
  // `Object.keys` forgets the type of the keys.
  for (const source of inward ? (Object.keys(SOURCES) as Source[]) : []) {
    const models = valuesAt(under(layers, PARAMETERS), keyword(source));
    if (models.length > 0 && !(source === "body" && hasContent))
      parameters.set(source, coercion.request(read(models), source));
  }
  const responses = new Map<number, Spec>();
  const byStatus = outward ? under(layers, keyword("responses")) : [];
  for (const { key: status } of byStatus.flatMap((layer) => layer.entries())) {
    const described = under(byStatus, status);
    const models = valuesAt(described, keyword("body"));
    // `:content` gives a schema for each format, and gra does not know which one is asked for.
    if (
      typeof status === "number" &&
      models.length > 0 &&
      valuesAt(described, keyword("content")).length === 0
    )
      responses.set(status, coercion.response(read(models)));
  }
  if (parameters.size + responses.size === 0) return [];
  const premises = [
    ...(parameters.size > 0 ? (inward ?? []) : []),
    ...discovery.premisesOf(handler),
  ];
  return [
    {
      method,
      path,
      handler,
      parameters,
      responses,
      premises,
      defaultBody: null,
      responsePremises: outward ?? [],
    },
  ];
}

function endpoints(path: string, layers: Layers, discovery: Discovery): Route[] {
  const methods = METHODS.filter((method) => valuesAt(layers, keyword(method)).length > 0);
  return [undefined, ...methods].flatMap((method) => {
    const all = () => (method ? [...layers, ...under(layers, keyword(method))] : layers);
    return discovery.run(() => routeOf(method, path, all(), discovery)) ?? [];
  });
}

/** The routes of `["/path" data? child…]`, or of a sequence of those. What gra cannot read is left out. */
export function routesIn(
  tree: Value,
  prefix: string,
  layers: Layers,
  discovery: Discovery,
): Route[] {
  const read = () => {
    spend(1);
    const parts = isSequential(tree) ? [...items(tree)] : [];
    const [path, second = null] = parts;
    if (typeof path !== "string")
      return parts.flatMap((part) => routesIn(part, prefix, layers, discovery));
    const hasData = second !== null && !isSequential(second);
    const inner = hasData ? [...layers, asData(second)] : layers;
    const children = parts.slice(hasData ? 2 : 1);
    if (children.length === 0) return endpoints(prefix + path, inner, discovery);
    return children.flatMap((child) => routesIn(child, prefix + path, inner, discovery));
  };
  return discovery.run(read) ?? [];
}
