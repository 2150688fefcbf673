import type { Span } from "../../base/source.ts";
import { at } from "../../expand/build.ts";
import type { Macro, MacroContext } from "../../expand/macro.ts";
import { definedName } from "../../expand/macros/defn.ts";
import { malformed } from "../../expand/macros/shapes.ts";
import { isSpecialName } from "../../expand/special-forms.ts";
import type { Macros } from "../../library/model.ts";
import { patternsIn } from "../../library/third-party/compojure.ts";
import {
  type CollectionForm,
  type Form,
  isMap,
  isVector,
  itemsOf,
  keywordOf,
  pairsOf,
  type SymbolForm,
} from "../../reader/form.ts";
import { release } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { keyword } from "../../values/names.ts";
import { Unknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import { keywordBindings } from "../schema/plumbing.ts";
import { Discovery } from "./discovery.ts";
import { PARAMETERS } from "./route.ts";
import type { Source } from "./wire.ts";

export const ROUTE_MAKER = "compojure.api/route";

/** An endpoint, or a context around others. To the program it is unknown. */
export class ApiRoute extends Unknown {
  constructor(
    /** `context`, or a method such as `get`. */
    readonly method: string,
    readonly path: Value,
    /** A function of a request. A context's gives the routes inside it. */
    readonly body: Value,
    /** For each source of parameters, and each of the `READ_OPTIONS`: a function that gives it. */
    readonly schemas: ReadonlyMap<string, Value>,
    /** The call that made it. */
    readonly span: Span,
    /** The forms of its body; none if an option of the project's own may wrap them. */
    readonly forms: readonly Form[],
  ) {
    super(Kind.truthy, { cause: "macro", name: ROUTE_MAKER }, [body]);
  }
}

/** Options that bind one name to a whole part of the request, and those that bind its keys. */
const WHOLE = new Map<string, Source>([
  ["body", "body"],
  ["query", "query"],
  ["headers", "header"],
]);
const BY_KEY = new Map<string, Source | "multipart">([
  ["path-params", "path"],
  ["query-params", "query"],
  ["form-params", "form"],
  ["header-params", "header"],
  ["body-params", "body"],
  ["multipart-params", "multipart"],
]);
const DESCRIPTIVE =
  /^(?:summary|description|operationId|consumes|produces|no-doc|swagger|name|tags|dynamic|static)$/;
const READ_OPTIONS = ["return", "responses", "coercion", "middleware"];

/** The options come as a map, or as keywords and values before the body. */
function splitOptions(forms: readonly Form[]): [options: [Form, Form][], body: readonly Form[]] {
  const [first] = forms;
  if (isMap(first) && forms.length > 1) return [pairsOf(first.items), forms.slice(1)];
  let end = 0;
  while (keywordOf(forms[end]) && end + 1 < forms.length) end += 2;
  return [pairsOf(forms.slice(0, end)), forms.slice(end)];
}

function symbolsIn(form: Form): SymbolForm[] {
  return form.type === "symbol" ? [form] : itemsOf(form).flatMap(symbolsIn);
}

/** An option of the project's own may bind the names in its value, or any that nothing else does. */
function namesBoundBy(
  options: readonly Form[],
  body: readonly Form[],
  context: MacroContext,
): string[] {
  if (options.length === 0) return [];
  const locals = context.locals();
  const isFree = (one: SymbolForm) =>
    context.resolve(one) === undefined && !locals.includes(one.name);
  const given = options.flatMap((form) => (form.type === "list" ? [] : symbolsIn(form)));
  const names = [...given, ...body.flatMap(symbolsIn).filter(isFree)].flatMap(({ ns, name }) =>
    ns === null && /^[a-z+*_][^.]*$/.test(name) && !isSpecialName(name) ? name : [],
  );
  return [...new Set(names)];
}

function routeForm(
  method: string,
  path: Form,
  handler: Form,
  schemas: ReadonlyMap<string, Form>,
  others: readonly Form[],
  call: Form,
  forms: readonly Form[],
): Form {
  const build = at(call);
  const make = (pathValue: Value, body: Value, described: Value, ...thunks: Value[]) => {
    const byName = new Map(Array.from(schemas.keys(), (name, i) => [name, thunks[i] ?? null]));
    const route = new ApiRoute(method, pathValue, body, byName, call, forms);
    // The library evaluates the options, as often as it likes.
    release([body, described, ...thunks], route.origin);
    return Discovery.note(route);
  };
  const thunks = Array.from(schemas.values(), (form) => at(form).call("fn*", build.vector(), form));
  return build.native(ROUTE_MAKER, make, [
    path,
    handler,
    build.call("fn*", build.vector(), build.vector(...others)),
    ...thunks,
  ]);
}

function restructured(method: string): Macro {
  return ([path, binding, ...tail], call, context) => {
    if (!path || !binding) throw malformed(call, "a path and bindings");
    const build = at(call);
    const [options, body] = splitOptions(tail);
    const request = build.symbol("+compojure-api-request+");
    const unknown = () =>
      build.native(
        "the request",
        () => new Unknown(Kind.any, { cause: "open", name: "the request" }),
        [],
      );
    const part = (source: string) =>
      build.core(
        "get",
        build.core("get", request, build.literal(PARAMETERS)),
        build.literal(keyword(source)),
      );
    const lets = patternsIn(binding).flatMap((pattern) => [pattern, unknown()]);
    const letks: Form[] = [];
    const schemas = new Map<string, Form>();
    const [described, custom]: [Form[], Form[]] = [[], []];
    for (const [key, value] of options) {
      const name = keywordOf(key)?.full ?? "";
      const source = WHOLE.get(name) ?? BY_KEY.get(name);
      if (source) {
        const [pattern, schema] = itemsOf(value);
        if (!isVector(value) || (WHOLE.has(name) && !schema))
          throw malformed(call, "a vector of bindings", value);
        // Each of two options for one source is coerced by its own schema.
        const map = schemas.has(source) ? unknown() : part(source);
        const local = build.fresh();
        const keyed = BY_KEY.has(name) ? keywordBindings(value, value.items, local) : undefined;
        if (keyed) letks.push(local, map, ...keyed.bindings);
        else lets.push(pattern ?? local, map);
        if (!schemas.has(source)) schemas.set(source, keyed?.schema ?? schema ?? value);
      } else if (READ_OPTIONS.includes(name)) schemas.set(name, value);
      else (DESCRIPTIVE.test(name) ? described : custom).push(value);
    }
    const guessed = namesBoundBy(custom, body, context).flatMap((name) => [
      build.symbol(name),
      unknown(),
    ]);
    const result = method === "context" ? [build.vector(...body)] : body;
    const handler = build.core(
      "fn",
      build.vector(request),
      build.core("let", build.vector(...guessed, ...lets, ...letks), ...result),
    );
    return routeForm(
      method,
      path,
      handler,
      schemas,
      described,
      call,
      custom.length > 0 ? [] : body,
    );
  };
}

/** Routes that share no path and no parameters. */
function group(routes: readonly Form[], call: CollectionForm, middleware?: Form): Form {
  const build = at(call);
  const body = build.core("fn", build.vector(build.fresh()), build.vector(...routes));
  const options = new Map(middleware ? [["middleware", middleware]] : []);
  return routeForm("context", build.literal(""), body, options, [], call, routes);
}

const METHODS = ["GET", "POST", "PUT", "DELETE", "HEAD", "OPTIONS", "PATCH", "ANY"];

export const compojureApiMacros: Macros = {
  ...Object.fromEntries(METHODS.map((name) => [name, restructured(name.toLowerCase())])),
  context: restructured("context"),
  defroutes: ([name, ...routes], call) =>
    at(call).call("def", definedName(name, call), group(routes, call)),
  defapi: ([name, ...forms], call) =>
    at(call).call(
      "def",
      definedName(name, call),
      at(call).call("compojure.api.sweet/api", ...forms),
    ),
  middleware: (forms, call) => group(forms.slice(1), call, forms[0]),
};
