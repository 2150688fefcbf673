import type { Premise } from "../../base/premises.ts";
import { encloses, type Span } from "../../base/source.ts";
import { compileTop } from "../../eval/compile.ts";
import { at } from "../../expand/build.ts";
import type { FnNode, Node } from "../../expand/tree.ts";
import type { RegistrationForm } from "../../reader/form.ts";
import { Native, type NativeDefinition, release } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { keyword } from "../../values/names.ts";
import { rebind, run } from "../../values/run.ts";
import { Unknown } from "../../values/unknown.ts";
import { HostObject, type Value } from "../../values/value.ts";
import type { ContractModel, EntryPoint, ScannedForm, TopLevelForm } from "../model.ts";
import { COERCION_NAMESPACES } from "./coercion.ts";
import { dataSpecModels } from "./data-spec.ts";
import { Discovery } from "./discovery.ts";
import { isRouteTable, leadsIn } from "./reitit-forms.ts";
import { strayParameters } from "./reitit-mistakes.ts";
import { routesOfRouter } from "./reitit-tree.ts";
import { entryPointsOf, type Route } from "./route.ts";

// A handler may stand in any file, so each form that makes a router registers its routes for the
// whole project. They are found when the first handler asks.

const TABLE = "routes";
const ROUTERS = "reitit";
const ROUTE_TABLES = "reitit tables";

/** What `ring/router` gives. To the program it is unknown, and its inputs are its arguments. */
class Router extends Unknown {}

class RouteList extends HostObject {
  readonly className = "gra.Routes";

  constructor(
    readonly routes: readonly Route[],
    /** False for routes that name their own coercion, and whose router gra has not seen. */
    readonly hasRouter: boolean,
  ) {
    super();
  }

  /** An atom that a handler has closed over is changed by other requests. */
  override parts(): Value[] {
    return this.routes.map(({ handler, wrapper }) => wrapper ?? handler);
  }
}

const router: NativeDefinition = {
  arity: [1, 2],
  lenient: true,
  call(...args) {
    const origin = { cause: "function", name: "reitit.ring/router" } as const;
    release(args, origin);
    return Discovery.note(new Router(Kind.object, origin, args));
  },
};

/**
 * One unknown test, as in `(def routes [… (when debug? …)])`, makes the whole of a var's value
 * unknown. So a discovery binds each var that holds route data to a value of its own, on first use.
 */
class RouteTables extends Map<string, Value> {
  private readonly makers = new Map<string, Native>();

  constructor(private readonly discovery: Discovery) {
    super();
    for (const { value } of run.world.registered(TABLE, ROUTE_TABLES))
      if (value instanceof Native) this.makers.set(value.name, value);
  }

  override get(name: string): Value | undefined {
    const maker = this.makers.get(name);
    this.makers.delete(name);
    const isNeeded = maker && !this.isWhole(run.world.varValue(name) ?? null);
    const value = isNeeded ? this.discovery.run(() => maker.invoke([])) : undefined;
    if (value !== undefined) this.set(name, value);
    return super.get(name);
  }

  private isWhole(table: Value): boolean {
    const unknowns = this.discovery.find(table, (part) => part instanceof Unknown);
    return !unknowns.some(({ origin }) => origin.cause === "state" || origin.cause === "limit");
  }
}

const ROUTER_ADDS_NOTHING: Premise = {
  kind: "is-called",
  text: "a router serves the route as it is written here",
};

function routesBuiltBy(root: Node, leads: readonly Span[]): RouteList {
  const builds = ({ span }: FnNode) => leads.some((lead) => encloses(span, lead));
  let hasRouter = false;
  const routes = Discovery.bothWays((discovery) => {
    rebind(new RouteTables(discovery));
    const results: Value[] = [];
    discovery.explore(root, builds, (result) => results.push(result));
    const routers = discovery.made.filter((made) => made instanceof Router);
    hasRouter ||= routers.length > 0;
    if (hasRouter) return routers.flatMap(({ inputs }) => routesOfRouter(inputs, discovery));
    return results
      .flatMap((tree) => routesOfRouter([tree], discovery))
      .map((route) => ({ ...route, premises: [...route.premises, ROUTER_ADDS_NOTHING] }));
  });
  return new RouteList(routes, hasRouter);
}

const USES_REITIT = /reitit\.(?:ring|http|coercion)/;
const USES_TESTS = /(?:clojure|cljs)\.test/;
const HAS_PATHS = /\[\s*"\//;

function registrations(scanned: ScannedForm): RegistrationForm[] {
  const { form, source, name, node } = scanned;
  const [hasPaths, usesReitit] = [source.matches(HAS_PATHS), source.matches(USES_REITIT)];
  // A test's router says nothing of the requests that a handler is meant for.
  if (!(hasPaths || usesReitit) || source.matches(USES_TESTS)) return [];
  const build = at(form);
  const leads = usesReitit ? leadsIn(scanned) : [];
  const found: RegistrationForm[] = [];
  if (leads.length > 0) {
    const routes = build.native("reitit.ring/router", () => routesBuiltBy(node(), leads), []);
    found.push(build.register(TABLE, ROUTERS, routes));
  }
  if (name !== undefined && isRouteTable(form)) {
    const maker = new Native(name, { arity: 0, call: () => compileTop(node())() });
    found.push(build.register(TABLE, ROUTE_TABLES, build.literal(maker)));
  }
  return found;
}

const HTTP_KEYS = new Set<Value>(
  `parameters responses status body identity session path-params query-params body-params`
    .split(" ")
    .map(keyword),
);

/** Only code that speaks of requests or responses depends on the routers, and on every edit of theirs. */
function speaksOfHttp({ node }: { node: Node }): boolean {
  if (node.op === "const") return HTTP_KEYS.has(node.value);
  if (node.op === "var") return node.variable.name.startsWith("ring.util.");
  return (
    node.op === "local" && (node.local.form.name === "req" || node.local.form.name === "request")
  );
}

/** `(defn health [_] …)` has its parameter only because something else demands one. */
function ignoresItsArgument(node: Node): boolean {
  const [param, other] = (node.op === "fn" && node.arities[0]?.params) || [];
  return param !== undefined && !other && param.form.name.startsWith("_");
}

function entryPoints({ node, nodes, registration }: TopLevelForm): EntryPoint[] {
  if (registration?.table === TABLE) return [];
  if (!ignoresItsArgument(node) && !nodes.some(speaksOfHttp)) return [];
  const isHere = ({ handler }: Route) => encloses(node.span, handler.template.node.span);
  const lists = run.world
    .registered(TABLE, ROUTERS)
    .flatMap(({ value }) => (value instanceof RouteList ? value : []));
  const routesHere = (hasRouter: boolean) =>
    lists.flatMap((list) => (list.hasRouter === hasRouter ? list.routes.filter(isHere) : []));
  const served = routesHere(true);
  const isServed = ({ handler }: Route) =>
    served.some((other) => other.handler.template.node === handler.template.node);
  return entryPointsOf([...served, ...routesHere(false).filter((route) => !isServed(route))]);
}

function mistakes(nodes: TopLevelForm["nodes"]) {
  const found = nodes.flatMap(({ node }) => (node.op === "map" ? strayParameters(node) : []));
  // Other libraries have a `:handler` and `:parameters` too.
  const isReitit = ({ source }: Span) => source.wholeText().includes("reitit.");
  const isRouted = () => run.world.registered(TABLE, ROUTERS).length > 0;
  return found.filter(
    ({ span }) => isReitit(span) || (!span.source.wholeText().includes("compojure") && isRouted()),
  );
}

export const reititModels: readonly ContractModel[] = [
  {
    namespaces: ["reitit.ring", "reitit.http"],
    functions: { router },
    otherFunctions: ["ring-handler"],
    registrations,
    mistakes,
    entryPoints,
  },
  // These are known by name, whether or not their source is at hand.
  { namespaces: COERCION_NAMESPACES, otherFunctions: ["coercion", "create"] },
  { namespaces: ["reitit.coercion.malli"], otherFunctions: ["default-options"] },
  {
    namespaces: ["reitit.ring.coercion"],
    otherFunctions: ["coerce-request-middleware", "coerce-response-middleware"],
  },
  ...dataSpecModels,
];
