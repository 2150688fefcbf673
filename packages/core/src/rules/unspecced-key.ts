import { isClose, isSlipFor, nearest } from "../base/spelling.ts";
import { registeredSpecOf } from "../execute/keys.ts";
import type { Node } from "../expand/tree.ts";
import type { Module } from "../project/module.ts";
import { FLAVOURS } from "../specs/spec.ts";
import { Keyword, keyword } from "../values/names.ts";
import { respelling } from "./phrases.ts";
import type { InspectedForm, RuleDefinition, RuleFinding } from "./rule.ts";

export const unspeccedKeyRule: RuleDefinition<"unspecced-key"> = {
  name: "unspecced-key",
  ceiling: "note",
  summary: "A qualified key has no spec, though others in its namespace have one.",
  description: "The key may be misspelt. If it is not, nothing checks the values that it is given.",
  example: `(s/def :customer/name string?)

(>defn customer [text]
  [string? => map?]
  {:customer/nickname text})`,
  advice: "Correct the key, or give it a spec.",
  yieldsTo: "missing-key",
  inspect: (form) => keysWithoutSpec(form, "other"),
};

interface KeyUse {
  readonly node: Node;
  readonly isRead: boolean;
}

function keyUses(node: Node): KeyUse[] {
  const written = (nodes: readonly Node[], parity: number) =>
    nodes.flatMap((key, i) => (i % 2 === parity ? [{ node: key, isRead: false }] : []));
  if (node.op === "map") return written(node.items, 0);
  if (node.op !== "call") return [];
  const name = node.callee.op === "var" ? node.callee.variable.name : "";
  if (name === "clojure.core/assoc") return written(node.args, 1);
  const second = node.args[1];
  const path =
    second?.op === "vector" && /^clojure.core\/(?:get|update)-in$/.test(name)
      ? second.items
      : undefined;
  const key =
    second && /^clojure.core\/(?:get|update|contains\?)$/.test(name) ? second : node.callee;
  return (path ?? [key]).map((one) => ({ node: one, isRead: true }));
}

/** A key that is one slip away from another, and that its file spells nowhere else. */
function isSlip({ source }: Module, key: Keyword, meant: Keyword): boolean {
  if (!isSlipFor(key.name, meant.name)) return false;
  const words = source.wholeText().split(/[\s,()[\]{}/:"]+/);
  return words.indexOf(key.name) === words.lastIndexOf(key.name);
}

/** The keys with no spec in a function with a contract: the reads that look like slips, or the rest. */
export function keysWithoutSpec(
  { module, bodyIndex, searched }: InspectedForm,
  which: "misspelt" | "other",
): RuleFinding[] {
  if (!searched) return [];
  const { index } = module.project;
  const uses: KeyUse[] = [];
  for (const { node } of bodyIndex.nodes) uses.push(...keyUses(node));
  const seen = new Set<Keyword>();
  return uses.flatMap(({ node, isRead }) => {
    const { span } = node;
    const key = node.op === "const" ? node.value : null;
    if (!(key instanceof Keyword) || seen.has(key) || !bodyIndex.owns(span)) return [];
    seen.add(key);
    const { ns } = key;
    const siblings = ns === null ? [] : FLAVOURS.flatMap((flavour) => index.keysIn(flavour, ns));
    if (siblings.length === 0 || registeredSpecOf(key)) return [];
    const near = nearest(key.text(), siblings, key.name.length > 5 ? 2 : 1);
    const meant = near === undefined ? undefined : keyword(near.slice(1));
    if (which !== (isRead && meant && isSlip(module, key, meant) ? "misspelt" : "other")) return [];
    const close = meant && isClose(key.name, meant.name) ? meant : undefined;
    const hint = close ? ` Did you mean \`${near}\`?` : "";
    const message = `\`${key.text()}\` has no spec, though other keys in its namespace have one.${hint}`;
    const fixes = close && respelling(span, key, close);
    return [{ premises: [], span, message, cause: `no spec ${key.text()}`, fixes }];
  });
}
