import type { Span } from "../base/source.ts";
import { isSlipFor, nearest } from "../base/spelling.ts";
import type { Finding } from "../evidence/finding.ts";
import type { BodyIndex } from "../execute/body-index.ts";
import { specOfKey } from "../execute/keys.ts";
import type { Node } from "../expand/tree.ts";
import type { Project } from "../project/project.ts";
import { Keyword, keyword } from "../values/names.ts";
import { respell } from "./missing-key.ts";
import type { RuleDefinition } from "./rule.ts";

export const unspeccedKeyRule: RuleDefinition = {
  name: "unspecced-key",
  ceiling: "note",
  summary: "A qualified key has no spec, though others in its namespace have one.",
  description: "The key may be misspelt. If it is not, nothing checks the values that it is given.",
  example: `(s/def :customer/name string?)

(>defn customer [text]
  [string? => map?]
  {:customer/nickname text})`,
  advice: "Correct the key, or give it a spec.",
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
function isSlip({ source }: Span, key: Keyword, meant: Keyword): boolean {
  if (!isSlipFor(key.name, meant.name)) return false;
  const words = source.text.split(/[\s,()[\]{}/:"]+/);
  return words.indexOf(key.name) === words.lastIndexOf(key.name);
}

function draftFor(project: Project, key: Keyword, { node: { span }, isRead }: KeyUse): Finding[] {
  const { index } = project;
  const siblings =
    key.ns === null ? [] : [...index.keysIn("spec", key.ns), ...index.keysIn("malli", key.ns)];
  if (siblings.length === 0 || specOfKey(key)) return [];
  const near = nearest(key.text(), siblings, key.name.length > 5 ? 2 : 1);
  const meant = near === undefined ? undefined : keyword(near.slice(1));
  const text = meant && respell(span, key, meant);
  const hint = meant ? ` Did you mean \`${near}\`?` : "";
  const message = `\`${key.text()}\` has no spec, though other keys in its namespace have one.${hint}`;
  const fixes = text ? [{ span, title: `Change to ${near}`, text }] : [];
  const rule = isRead && meant && isSlip(span, key, meant) ? "missing-key" : "unspecced-key";
  return [{ rule, premises: [], span, message, fixes }];
}

/** A read of such a key that looks like a slip is a `missing-key`, whatever map it is read from. */
export function unspeccedKeys(project: Project, bodyIndex: BodyIndex): Finding[] {
  const seen = new Set<Keyword>();
  return bodyIndex.nodes
    .flatMap(({ node }) => keyUses(node))
    .flatMap((use) => {
      const key = use.node.op === "const" ? use.node.value : null;
      if (!(key instanceof Keyword) || seen.has(key) || !bodyIndex.owns(use.node.span)) return [];
      seen.add(key);
      return draftFor(project, key, use);
    });
}
