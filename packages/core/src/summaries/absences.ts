import type { Span } from "../base/source.ts";
import { call } from "../values/fn.ts";
import { Kind } from "../values/kind.ts";
import { Sym } from "../values/names.ts";
import { attempt, UNOBSERVED } from "../values/run.ts";
import type { Value } from "../values/value.ts";
import type { Reason } from "./summary.ts";
import { known, originAt, type Variant } from "./term.ts";

// Where the standard library makes a nil or an empty collection out of ordinary arguments, and how
// it hands one on. `(first xs)` and `(:k m)` are not here: nothing suggests that they find nothing.

function named<T>(namespace: string, names: string, value: T): [string, T][] {
  return names.split(" ").map((name) => [`${namespace}/${name}`, value]);
}

const CORE = "clojure.core";

const MAKES_NIL = new Map<string, Reason>([
  ...named<Reason>(CORE, "re-find re-matches some", "no-match"),
  ...named<Reason>(CORE, "parse-long parse-double parse-uuid", "no-match"),
  // The last separator is sought in a qualified name or a path, which is known to have one.
  ...named<Reason>("clojure.string", "last-index-of", "no-match"),
  ...named<Reason>(CORE, "resolve ns-resolve find-ns", "unresolved"),
  ...named<Reason>("clojure.string", "index-of", "no-index"),
  ...named<Reason>("java.lang.System", "getenv", "unset"),
]);

const ALWAYS_SET = new Set<unknown>(["PATH", "HOME", "USER", "PWD"]);

const FILTERS = new Set(named(CORE, "filter filterv remove keep", true).map(([name]) => name));

/** What these give for a last argument that is nil or empty. */
const HANDS_ON = new Map<string, "nil" | "zero" | "empty">([
  ...named(CORE, "first second last ffirst peek seq next not-empty keys vals", "nil" as const),
  ...named(CORE, "count", "zero" as const),
  ...named(CORE, "map mapv vec sort sort-by distinct reverse doall", "empty" as const),
]);

/** A pattern such as `#"\d*"` finds something in any text. */
function alwaysMatches(callee: Value, [pattern]: readonly (readonly Variant[])[]): boolean {
  const regex = pattern?.[0]?.value;
  if (regex === undefined || pattern?.[0]?.kind !== Kind.regex) return false;
  const matches = (text: string) => attempt(() => call(callee, [regex, text]), UNOBSERVED);
  return matches("") !== null && matches("?") !== null;
}

/** `(conj sizes 0)` and `(cons 0 sizes)`. */
export function addsLiteral(name: string, args: readonly (readonly Variant[])[]): boolean {
  const added = name === `${CORE}/conj` ? args[1] : name === `${CORE}/cons` ? args[0] : undefined;
  return added?.every(({ value }) => value !== undefined && value !== null) ?? false;
}

/** The nils, zeros and empty collections that a standard function's result suggests. */
export function absencesOf(
  name: string,
  callee: Value,
  args: readonly (readonly Variant[])[],
  result: Kind,
  site: Span,
): Variant[] {
  const reason = MAKES_NIL.get(name);
  // Whoever writes `(resolve 'lib/start)` knows that name.
  const sought = args.at(-1)?.[0]?.value;
  const isKnown =
    reason === "unset" ? ALWAYS_SET.has(sought) : reason === "unresolved" && sought instanceof Sym;
  const isComputed = reason === "no-index" && args[1]?.[0]?.value === undefined;
  if (reason && args.length > 0) {
    const origin = originAt(site, isComputed ? "no-match" : reason);
    return isKnown || alwaysMatches(callee, args) ? [] : [known(null, origin)];
  }
  const kind = result === Kind.vector ? result : Kind.lazy;
  // Whoever filters a few items that are written out knows whether one of them always stays.
  const isWritten = args[1]?.every(({ parts, isSeeded }) => parts || isSeeded);
  if (FILTERS.has(name) && args.length === 2 && !isWritten)
    return [{ kind, isEmpty: true, origin: originAt(site, "filtered") }];
  const gives = HANDS_ON.get(name);
  if (!gives || result === Kind.fn) return [];
  return (args.at(-1) ?? []).flatMap(({ kind: given, isEmpty, origin }): Variant[] => {
    if (!origin || !(isEmpty || (given === Kind.nil && gives === "nil"))) return [];
    if (gives === "empty") return [{ kind, isEmpty, origin }];
    return [known(gives === "nil" ? null : 0, origin)];
  });
}
