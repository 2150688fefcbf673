import type { CallNode } from "../execute/body-index.ts";
import type { Detail } from "../execute/fault.ts";
import type { Node } from "../expand/tree.ts";
import { Fn } from "../values/fn.ts";
import { run } from "../values/run.ts";

/** Which argument a standard function calls, and with how many arguments, given its own count. */
type Callback = (count: number) => readonly [position: number, count: number] | undefined;

function callbacks(names: string, callback: Callback): [string, Callback][] {
  return names.split(" ").map((name) => [`clojure.core/${name}`, callback]);
}

const CALLBACKS = new Map<string, Callback>([
  ...callbacks("map mapv mapcat pmap", (count) => (count > 1 ? [0, count - 1] : undefined)),
  ...callbacks("filter filterv remove keep some every? not-any? run! group-by", () => [0, 1]),
  ...callbacks("take-while drop-while partition-by sort-by", () => [0, 1]),
  ...callbacks("map-indexed keep-indexed reduce", () => [0, 2]),
  ...callbacks("reduce-kv", () => [0, 3]),
  ...callbacks("update-vals update-keys", () => [1, 1]),
  ...callbacks("swap!", (count) => [1, count - 1]),
  ...callbacks("update update-in", (count) => [2, count - 2]),
]);

/** The name of a function that does not take this many arguments; null if it has none. */
function refuses(fn: Node, count: number): string | null | undefined {
  if (fn.op === "fn") {
    const fits = fn.arities.some(({ params, rest }) =>
      rest ? params.length <= count : params.length === count,
    );
    return fits ? undefined : null;
  }
  const value = fn.op === "var" ? fn.variable.value() : null;
  return value instanceof Fn && !value.accepts(count) ? value.name : undefined;
}

/** A function that `map` and the like could only call with the wrong number of arguments. */
export function wrongIndirectCount({ callee, args }: CallNode): Detail | undefined {
  // JavaScript lets a function ignore the arguments that it does not need.
  if (callee.op !== "var" || run.platform === "cljs") return undefined;
  const [position = -1, count = 0] = CALLBACKS.get(callee.variable.name)?.(args.length) ?? [];
  const fn = args[position];
  const name = fn && refuses(fn, count);
  if (name === undefined) return undefined;
  return { rule: "arity", callee: name, count, by: callee.variable.name };
}
