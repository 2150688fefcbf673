import type { Premise } from "../../base/premises.ts";
import type { Closure } from "../../eval/closure.ts";
import { ANY, type KeyEntry, type Spec } from "../../specs/spec.ts";
import { validate } from "../../specs/validate.ts";
import type { Fn } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { MapValue } from "../../values/map.ts";
import { keyword } from "../../values/names.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { isUnknown, Unknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import { Contract } from "../contract.ts";
import type { EntryPoint } from "../model.ts";
import { core } from "../natives.ts";
import { splicedList } from "../parameters.ts";
import { requestWith } from "./request.ts";
import { asSent, type Source } from "./wire.ts";

/** One method of one path, in whichever library it is written. */
export interface Route {
  /** Undefined for a handler of every method. */
  readonly method: string | undefined;
  readonly path: string;
  /** It takes a request whose `:parameters` are coerced. */
  readonly handler: Closure;
  /** What takes the request, where that is not the handler itself: `(partial handler db)`. */
  readonly wrapper?: Fn | undefined;
  /** The parameters as coercion leaves them. */
  readonly parameters: ReadonlyMap<Source, Spec>;
  /** The bodies that get through coercion, by status. */
  readonly responses: ReadonlyMap<number, Spec>;
  /** The body of a response that gives none. */
  readonly defaultBody: Value;
  /** What a fault of the handler rests on, and what only a wrong response does. */
  readonly premises: readonly Premise[];
  readonly responsePremises: readonly Premise[];
}

export const PARAMETERS = keyword("parameters");

function openKeys(entries: readonly KeyEntry[], text: string): Spec {
  return { type: "keys", flavour: "malli", entries, closed: false, text };
}

function requestSpec({ parameters }: Route): Spec {
  const entries = Array.from(parameters, ([source, spec]) => ({
    key: keyword(source),
    required: true,
    spec: asSent(source, spec),
  }));
  if (entries.length === 0) return ANY;
  return openKeys(
    [{ key: PARAMETERS, required: true, spec: openKeys(entries, "the parameters") }],
    "a request",
  );
}

/** A response with a status that the route does not list may have any body. */
function responseSpec({ responses, defaultBody }: Route): Spec | undefined {
  if (responses.size === 0) return undefined;
  const text = `{${Array.from(responses, ([status, body]) => `${status} ${body.text}`).join(", ")}}`;
  const branches = Array.from(responses, ([status, spec]) => {
    const body = {
      key: keyword("body"),
      spec,
      required: validate(spec, defaultBody) === "invalid",
    };
    return { tag: status, spec: openKeys([body], text) };
  });
  const select = (response: Value) => {
    const status = response instanceof MapValue ? response.lookup(keyword("status")) : undefined;
    if (isUnknown(status)) throw UNDECIDED;
    return branches.find(({ tag }) => tag === status)?.spec ?? ANY;
  };
  return { type: "multi", key: undefined, select, branches: () => branches, text };
}

/** Middleware adds to a request, so a key that the sample lacks is unknown, and never missing. */
function withAnyOtherKeys(sample: Value): Value {
  if (!(sample instanceof MapValue)) return sample;
  const entries = sample
    .entries()
    .flatMap(({ key, value }) => [key, key === PARAMETERS ? withAnyOtherKeys(value) : value]);
  const rest = new Unknown(Kind.map, { cause: "open", name: "the request" });
  return entries.length > 0 ? core("assoc", rest, ...entries) : rest;
}

function entryPointOf(route: Route): EntryPoint {
  const { method, path, handler, wrapper, premises, responsePremises } = route;
  const { span } = handler.template.node;
  const args = splicedList([keyword("request")], [requestSpec(route)], span);
  const clause = { minArgs: 1, maxArgs: 1, span, args, requires: [], ensures: [], pure: false };
  return {
    name: `${(method ?? "any").toUpperCase()} ${path}`,
    span,
    fn: handler,
    wrapper,
    contract: new Contract([{ ...clause, ret: responseSpec(route) }]),
    argumentsOf: (sample) => sample.map(withAnyOtherKeys),
    witness: ([request]) =>
      requestWith(
        method ?? "get",
        path,
        (request instanceof MapValue && request.entry(PARAMETERS)?.value) || null,
      ),
    premisesOf: (rule) => [...premises, ...(rule === "return-spec" ? responsePremises : [])],
  };
}

/** Several routers, or several runs of one, may give the same route. The surest of those is checked. */
export function entryPointsOf(routes: readonly Route[]): EntryPoint[] {
  const chosen = new Map<string, Route>();
  for (const route of routes) {
    const key = `${route.method} ${route.path} ${route.handler.template.node.span.start}`;
    if (route.premises.length < (chosen.get(key)?.premises.length ?? Infinity))
      chosen.set(key, route);
  }
  return Array.from(chosen.values(), entryPointOf);
}
