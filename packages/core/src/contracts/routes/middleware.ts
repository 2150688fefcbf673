import { type Node, walk } from "../../expand/tree.ts";
import { MapValue } from "../../values/map.ts";
import { Keyword, keyword } from "../../values/names.ts";
import { spend } from "../../values/run.ts";
import { isUnknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";
import { closureOf } from "./discovery.ts";

/** Middleware of these libraries leaves coerced parameters, and bodies that are data, alone. */
const HARMLESS = /^(?:reitit|ring\.middleware|buddy\.auth)\./;

const MAX_HELPER_DEPTH = 2;

/** The name of a library's middleware, from its var or, where gra has its source, its `:name`. */
export function nameOfMiddleware(middleware: Value): string {
  if (isUnknown(middleware)) return middleware.origin.name;
  const name = middleware instanceof MapValue ? middleware.entry(keyword("name"))?.value : null;
  return name instanceof Keyword ? name.full : "";
}

/** Whether middleware may read or write this key: its code names the key, or gra cannot see it. */
export function mayTouch(middleware: Value, key: Keyword): boolean {
  const seen = new Set<Node>();
  const names = (root: Node, depth: number): boolean => {
    let found = false;
    if (seen.has(root)) return false;
    seen.add(root);
    walk(root, (node) => {
      spend(1);
      // `{:status 403 :body "No"}` is a response of the middleware's own, and no change to another.
      if (
        node.op === "map" &&
        node.items.some((item) => item.op === "const" && item.value === keyword("status"))
      )
        return false;
      if (node.op === "const" && node.value === key) found = true;
      const helper =
        node.op === "var" && depth < MAX_HELPER_DEPTH && closureOf(node.variable.value());
      if (helper && names(helper.template.node, depth + 1)) found = true;
      return !found;
    });
    return found;
  };
  if (HARMLESS.test(nameOfMiddleware(middleware))) return false;
  const closure = closureOf(middleware);
  if (closure) return names(closure.template.node, 0);
  if (middleware instanceof MapValue) {
    const parts = ["wrap", "compile", "enter", "leave"].map((name) =>
      middleware.entry(keyword(name)),
    );
    return parts.some((part) => part && mayTouch(part.value, key));
  }
  // `[wrap-thing options…]`
  if (middleware instanceof Vector) return mayTouch(middleware.at(0) ?? null, key);
  return middleware !== null;
}
