import { encloses } from "../../base/source.ts";
import { VarRef } from "../../eval/var.ts";
import { at } from "../../expand/build.ts";
import type { Node } from "../../expand/tree.ts";
import { type Form, isList, itemsOf } from "../../reader/form.ts";
import { isMapSchema } from "../../specs/schema/syntax.ts";
import { type NativeDefinition, release } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { EMPTY_MAP } from "../../values/map.ts";
import { Keyword, keyword } from "../../values/names.ts";
import { run } from "../../values/run.ts";
import { Unknown } from "../../values/unknown.ts";
import { HostObject, type Value } from "../../values/value.ts";
import type { ContractModel, EntryPoint, TopLevelForm } from "../model.ts";
import { COERCION_NAMESPACES } from "./coercion.ts";
import { closureOf, Discovery } from "./discovery.ts";
import { routesIn } from "./reitit-tree.ts";
import { entryPointOf, type Route } from "./route.ts";

// A handler may stand in any file, so each definition that makes a router registers its routes for
// the whole project. They are found when the first handler asks.

const TABLE = "routes";
const KEY = "reitit";

/** What `ring/router` gives. To the program it is unknown, and its inputs are its arguments. */
class Router extends Unknown {}

class RouteList extends HostObject {
  readonly className = "gra.Routes";

  constructor(readonly routes: readonly Route[]) {
    super();
  }

  /** An atom that a handler has closed over is changed by other requests. */
  override parts(): Value[] {
    return this.routes.map(({ handler }) => handler);
  }
}

const router: NativeDefinition = {
  arity: [1, 2],
  lenient: true,
  call(...args) {
    const origin = { cause: "function", name: "reitit.ring/router" } as const;
    release(args, origin);
    return new Router(Kind.object, origin, args);
  },
};

/** The options that leave routes, middleware and coercion to work in the usual way. */
const PLAIN_OPTIONS =
  /^(?:data|path|conflicts|exception|validate|spec|syntax|router|reitit\.(?:spec|ring)\/.*)$/;

function routesOf({ inputs: [tree = null, given = null] }: Router, discovery: Discovery): Route[] {
  const options = given ?? EMPTY_MAP;
  if (!isMapSchema(options)) return [];
  if (!options.entries().every(({ key }) => key instanceof Keyword && PLAIN_OPTIONS.test(key.full)))
    return [];
  const data = options.lookup(keyword("data")) ?? EMPTY_MAP;
  const path = options.lookup(keyword("path")) ?? "";
  return isMapSchema(data) && typeof path === "string"
    ? routesIn(tree, path, [data], discovery)
    : [];
}

function routesOfDefinition(variable: Value): Value {
  const value = variable instanceof VarRef ? variable.deref() : variable;
  const discovery = new Discovery();
  const routersIn = (root: Value) => discovery.find(root, (part) => part instanceof Router);
  const held = routersIn(value);
  const maker = closureOf(value);
  const routers = held.length === 0 && maker ? routersIn(discovery.resultOf(maker)) : held;
  return new RouteList(routers.flatMap((one) => routesOf(one, discovery)));
}

function callsRouter(form: Form): boolean {
  const [head] = itemsOf(form);
  return (
    (isList(form) && head?.type === "symbol" && head.name === "router") ||
    itemsOf(form).some(callsRouter)
  );
}

const HTTP_KEYS = new Set<Value>(["parameters", "responses", "status", "body"].map(keyword));

/** Only code that speaks of requests or responses depends on the routers, and on every edit of theirs. */
function speaksOfHttp({ node }: { node: Node }): boolean {
  if (node.op === "const") return HTTP_KEYS.has(node.value);
  if (node.op === "var") return node.variable.name.startsWith("ring.util.");
  return node.op === "local" && ["req", "request"].includes(node.local.form.name);
}

function entryPoints({ node, nodes, registration }: TopLevelForm): EntryPoint[] {
  if (registration?.table === TABLE || !nodes.some(speaksOfHttp)) return [];
  const isHere = ({ handler }: Route) => encloses(node.span, handler.template.node.span);
  const all = run.world
    .registered(TABLE, KEY)
    .flatMap(({ value }) => (value instanceof RouteList ? value.routes.filter(isHere) : []))
    .map(entryPointOf);
  // Several routers may serve the same routes.
  return [...new Map(all.map((entry) => [`${entry.name} ${entry.span.start}`, entry])).values()];
}

const USES_REITIT = /reitit\.(?:ring|http)/;
const USES_TESTS = /(?:clojure|cljs)\.test/;

export const reititModels: readonly ContractModel[] = [
  {
    namespaces: ["reitit.ring", "reitit.http"],
    functions: { router },
    otherFunctions: ["ring-handler"],
    registry: {
      ofStatement: () => [],
      ofLoop: () => [],
      ofDefinition({ name, source }, init) {
        if (!source.matches(USES_REITIT) || !callsRouter(init)) return [];
        // A test's router says nothing of the requests that a handler is meant for.
        if (source.matches(USES_TESTS)) return [];
        const build = at(init);
        return [
          build.register(
            TABLE,
            KEY,
            build.native("reitit.ring/router", routesOfDefinition, [
              build.call("var", build.symbol(name)),
            ]),
          ),
        ];
      },
    },
    entryPoints,
  },
  // These are known by name, whether or not their source is at hand.
  { namespaces: COERCION_NAMESPACES, otherFunctions: ["coercion", "create"] },
  {
    namespaces: ["reitit.ring.coercion"],
    otherFunctions: ["coerce-request-middleware", "coerce-response-middleware"],
  },
];
