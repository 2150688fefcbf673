import type { Closure } from "../../eval/closure.ts";
import { call, Native } from "../../values/fn.ts";
import { run } from "../../values/run.ts";
import type { Value } from "../../values/value.ts";
import { closureOf } from "./discovery.ts";
import type { Route } from "./route.ts";

type Handler = Pick<Route, "handler" | "wrapper">;

/** Calls a handler as the library would, from the place where it is written. */
export function calling(handler: Closure, take: (request: Value) => Value, held: readonly Value[]) {
  const start = (request: Value) => {
    run.site = handler.template.node.span;
    return take(request);
  };
  return new Native(handler.name, { arity: 1, lenient: true, call: start }, held);
}

/** The function with source that gets the request, in `f`, `(partial f db)` or `(comp ok f)`. */
export function handlerOf(value: Value): Handler | undefined {
  const own = closureOf(value);
  if (own?.accepts(1)) return { handler: own };
  // `(fn [] …)` fails on every request. Middleware may have more arguments for any other function.
  if (own?.template.node.arities.every(({ params }) => params.length === 0))
    return { handler: own, wrapper: calling(own, (request) => call(own, [request]), [own]) };
  if (!(value instanceof Native)) return undefined;
  const parts = value.parts();
  const [first = null, ...given] = parts;
  if (value.name.endsWith("partial")) {
    const handler = closureOf(first);
    if (!handler?.accepts(given.length + 1)) return undefined;
    const take = (request: Value) => call(handler, [...given, request]);
    return { handler, wrapper: calling(handler, take, [...handler.parts(), ...given]) };
  }
  const handler = value.name.endsWith("comp") ? closureOf(parts.at(-1) ?? null) : undefined;
  if (!handler?.accepts(1)) return undefined;
  const outer = parts.slice(0, -1);
  const take = (request: Value) =>
    outer.reduceRight((result: Value, fn) => call(fn, [result]), call(handler, [request]));
  return { handler, wrapper: calling(handler, take, [...handler.parts(), ...outer]) };
}
