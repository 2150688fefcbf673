import type { Premise } from "../base/premises.ts";
import type { Span } from "../base/source.ts";
import type { BodyIndex, CallNode } from "../execute/body-index.ts";
import { asOverhead } from "../execute/breach.ts";
import { here } from "../execute/call-frame.ts";
import type { RunView } from "../execute/detector.ts";
import type { Fault, Wording } from "../execute/fault.ts";
import { registeredSpecOf } from "../execute/keys.ts";
import { explain } from "../specs/explain.ts";
import { validate } from "../specs/validate.ts";
import { MapValue, OpenMap } from "../values/map.ts";
import { Keyword } from "../values/names.ts";
import { isUnknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";
import { isLiteral } from "./expressions.ts";
import { valuePhrase, whenPhrase } from "./phrases.ts";
import type { RuleDefinition } from "./rule.ts";
import { specPlaces, specWording } from "./spec-wording.ts";

export const keySpecRule: RuleDefinition<"key-spec"> = {
  name: "key-spec",
  ceiling: "warning",
  isAboutContracts: true,
  summary: "A qualified key is given a value that breaks the key's spec.",
  description:
    "It is a warning in a map that has a spec or is the function's result. Elsewhere it is a " +
    "note, since queries and transactions reuse such keys with other values.",
  example: `(s/def :customer/id pos-int?)

(>defn guest []
  [=> map?]
  {:customer/id "guest"})`,
  advice: "Give the key a value that fits, or use another key.",
  needs: "own-contract",
  on: {
    assigned({ key, value: given, site, depth }, run) {
      const { clauses, bodyIndex } = run.subject;
      if (depth > 0 || clauses.length === 0 || !bodyIndex.owns(site)) return undefined;
      if (!(key instanceof Keyword) || key.ns === null) return undefined;
      const value = isUnknown(given) ? given.settled : given;
      const spec = asOverhead(() => registeredSpecOf(key));
      if (!spec || asOverhead(() => validate(spec, value)) !== "invalid") return undefined;
      return {
        at: here(site),
        isSecondary: true,
        values: [value],
        failures: asOverhead(() => explain(spec, value)),
        pointAt: (call) => valueAfter(call, key),
        premises: (fault) => (isInMapThatMatters(key, fault, run) ? [] : [SAME_MEANING]),
        word: (fault, index) => word(key, fault, index),
      };
    },
  },
};

const ASSIGNS = /^clojure\.core\/(?:assoc|update)/;

const SAME_MEANING: Premise = {
  kind: "is-meant-to-hold",
  text: "the key means the same in this map, which has no spec",
};

/** The `v` of `(assoc m key v)` or `(assoc-in m [… key] v)`. */
function valueAfter({ args }: CallNode, key: Keyword): Span | undefined {
  const at = args.findIndex((arg) => {
    const last = arg.op === "vector" ? arg.items.at(-1) : arg;
    return last?.op === "const" && last.value === key;
  });
  return at < 0 ? undefined : args[at + 1]?.span;
}

function holds(value: Value, key: Keyword, held: Value | undefined, depth = 0): boolean {
  if (!(value instanceof MapValue) || depth > 3) return false;
  if (value.entry(key)?.value === held) return true;
  return value.entries().some((entry) => holds(entry.value, key, held, depth + 1));
}

/** Whether the call replaces the key of an argument that has a spec, or the result holds the entry. */
function isInMapThatMatters(key: Keyword, { site, span, values }: Fault, run: RunView): boolean {
  const isUpdate =
    site !== span && run.args.some((arg) => arg instanceof OpenMap && arg.entry(key));
  return isUpdate || holds(run.trace.result, key, values?.[0]);
}

function word(key: Keyword, fault: Fault, bodyIndex: BodyIndex): Wording {
  const { values: [value = null] = [], failures = [], path } = fault;
  const spec = key.text();
  const at = bodyIndex.at(fault.span)?.node;
  // Where the problem points at a whole call of `assoc`, the arguments do not show the value.
  const isAssoc =
    at?.op === "call" && at.callee.op === "var" && ASSIGNS.test(at.callee.variable.name);
  const node = isAssoc && fault.span === fault.site ? undefined : at;
  const gives = isLiteral(node)
    ? `\`${spec}\` is given ${valuePhrase(value)}`
    : `It is possible to give \`${spec}\` ${valuePhrase(value, "a value like ")}`;
  const opening = `${gives}, which breaks the key's spec${whenPhrase(path)}.`;
  const bad = { role: `\`${spec}\``, key, value, spec, failures, node, bodyIndex };
  return { ...specWording(opening, bad), related: specPlaces(fault) };
}
