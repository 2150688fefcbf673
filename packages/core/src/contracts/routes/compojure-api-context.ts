import { Closure } from "../../eval/closure.ts";
import { isList } from "../../reader/form.ts";
import type { Spec } from "../../specs/spec.ts";
import { call, type Fn } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { keyword } from "../../values/names.ts";
import { Unknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";
import { core } from "../natives.ts";
import { ApiRoute } from "./compojure-api-macros.ts";
import { calling } from "./handler.ts";
import { PARAMETERS } from "./route.ts";
import type { Source } from "./wire.ts";

// In `(context "/:id" [] :path-params [id :- Long] (GET "/" [] …))` the handler closes over `id`.
// The context is run once, on a placeholder, and each sample's value then takes its place.

export class Placeholder extends Unknown {
  constructor(readonly keys: Vector) {
    super(Kind.any, { cause: "open", name: "the request" });
  }
}

/** One for each key that every request has. The context itself supplies the default of any other. */
export function placeholdersFor(parameters: readonly (readonly [Source, Spec])[]): Placeholder[] {
  return parameters.flatMap(([source, spec]) =>
    (spec.type === "keys" ? spec.entries : [])
      .filter(({ required }) => required)
      .map(({ key }) => new Placeholder(new Vector([PARAMETERS, keyword(source), key]))),
  );
}

/** A request that is unknown but for its placeholders. */
export function requestOf(placeholders: readonly Placeholder[], depth = 0): Value {
  let request: Value = new Unknown(Kind.map, { cause: "open", name: "the request" });
  for (const key of new Set(placeholders.map(({ keys }) => keys.at(depth) ?? null))) {
    const group = placeholders.filter(({ keys }) => keys.at(depth) === key);
    const leaf = group.find(({ keys }) => keys.count === depth + 1);
    request = core("assoc", request, key, leaf ?? requestOf(group, depth + 1));
  }
  return request;
}

/**
 * The routes of a context that get every value of its parameters. Code around or before a route,
 * such as `(when (pos? id) …)`, may keep some from it.
 */
export function directRoutes({ forms }: ApiRoute, result: Value): Value[] {
  const parts = result instanceof Vector ? result.array : [];
  const end = forms.findIndex((form, i) => {
    const part = parts[i];
    return isList(form) && !(part instanceof ApiRoute && part.span.start === form.start);
  });
  return parts.slice(0, end < 0 ? forms.length : end).filter((_, i) => isList(forms[i]));
}

/** What calls a handler with the request's values for its placeholders, if it has closed over any. */
export function withSample(handler: Closure, placeholders: readonly Placeholder[]): Fn | undefined {
  const isDrawn = (value: Value): value is Placeholder => placeholders.some((one) => one === value);
  if (!handler.captured.some(isDrawn)) return undefined;
  const take = (request: Value) => {
    const filled = (value: Value) => (isDrawn(value) ? core("get-in", request, value.keys) : value);
    return call(new Closure(handler.template, handler.captured.map(filled)), [request]);
  };
  return calling(handler, take, handler.captured);
}
