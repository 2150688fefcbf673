import type { Premise } from "../../base/premises.ts";
import { type Node, walk } from "../../expand/tree.ts";
import { MapValue } from "../../values/map.ts";
import { Keyword, keyword } from "../../values/names.ts";
import { spend } from "../../values/run.ts";
import { isUnknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";
import { closureOf } from "./discovery.ts";
import { SOURCES, type Source } from "./wire.ts";

/** Middleware of these libraries leaves coerced parameters, and bodies that are data, alone. */
const HARMLESS = /^(?:reitit|ring\.middleware|buddy\.auth)\./;

const MAX_HELPER_DEPTH = 2;

/** The name of a library's middleware, from its var or, where gra has its source, its `:name`. */
export function nameOfMiddleware(middleware: Value): string {
  if (isUnknown(middleware)) return middleware.origin.name;
  const name = middleware instanceof MapValue ? middleware.entry(keyword("name"))?.value : null;
  return name instanceof Keyword ? name.full : "";
}

/** The functions that middleware consists of, with or without their source. */
function functionsOf(middleware: Value): Value[] {
  if (middleware === null || HARMLESS.test(nameOfMiddleware(middleware))) return [];
  // `[wrap-thing options…]`
  if (middleware instanceof Vector) return functionsOf(middleware.at(0) ?? null);
  if (!(middleware instanceof MapValue)) return [middleware];
  return ["wrap", "compile", "enter", "leave"].flatMap((name) =>
    functionsOf(middleware.entry(keyword(name))?.value ?? null),
  );
}

/** Whether a function's source, or that of its helpers, names one of these keys. */
function namesAny(fn: Value, keys: readonly Value[]): boolean {
  const seen = new Set<Node>();
  const names = (root: Node | undefined, depth: number): boolean => {
    let found = false;
    if (!root || seen.has(root)) return false;
    seen.add(root);
    walk(root, (node) => {
      spend(1);
      // `{:status 403 :body "No"}` is a response of the middleware's own, and no change to another.
      if (
        node.op === "map" &&
        node.items.some((item) => item.op === "const" && item.value === keyword("status"))
      )
        return false;
      if (node.op === "const" && keys.includes(node.value)) found = true;
      const helper =
        node.op === "var" && depth < MAX_HELPER_DEPTH && closureOf(node.variable.value());
      if (helper && names(helper.template.node, depth + 1)) found = true;
      return !found;
    });
    return found;
  };
  return names(closureOf(fn)?.template.node, 0);
}

/** Whether middleware may read or write this key: its code names the key, or gra cannot see it. */
export function mayTouch(middleware: Value, key: Keyword): boolean {
  return functionsOf(middleware).some((fn) => !closureOf(fn) || namesAny(fn, [key]));
}

/** Middleware that reads the parameters as they were sent may refuse a request, wherever it stands. */
export function premisesOfScreening(
  chain: readonly Value[],
  sources: readonly Source[],
): Premise[] {
  const keys = sources.flatMap((source) =>
    source === "header" ? [SOURCES.header] : [SOURCES[source], "params"],
  );
  const screens = chain.flatMap(functionsOf).some((fn) => namesAny(fn, keys.map(keyword)));
  const text = "middleware that reads the parameters lets the request through as it is";
  return screens ? [{ kind: "call-returns", text }] : [];
}

/** Most middleware reads some header, which matters only to a handler that takes parameters from them. */
export function sourcesReadBy(handler: Value, sources: Iterable<Source>): Source[] {
  return [...sources].filter((one) => one !== "header" || namesAny(handler, [keyword(one)]));
}
