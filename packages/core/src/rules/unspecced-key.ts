import type { Node } from "../expand/tree.ts";
import { specOfKey } from "../explore/keys.ts";
import type { Outline } from "../explore/outline.ts";
import type { Project } from "../project/project.ts";
import { Keyword, keyword } from "../values/names.ts";
import type { Draft } from "./draft.ts";
import { respell } from "./missing-key.ts";
import { nearest } from "./nearest.ts";
import type { Rule } from "./rule.ts";

export const unspeccedKeyRule: Rule = {
  name: "unspecced-key",
  severity: "note",
  summary: "A qualified key has no spec, though others in its namespace have one.",
  description: "The key may be misspelt. If it is not, nothing checks the values that it is given.",
  example: `(s/def :customer/name string?)

(>defn customer [text]
  [string? => map?]
  {:customer/nickname text})`,
  advice: "Correct the key, or give it a spec.",
};

function keyNodes(node: Node): readonly Node[] {
  if (node.op === "map") return node.items.filter((_, i) => i % 2 === 0);
  if (node.op !== "call") return [];
  const name = node.callee.op === "var" ? node.callee.variable.name : "";
  if (name === "clojure.core/assoc") return node.args.filter((_, i) => i % 2 === 1);
  return name === "clojure.core/get" || name === "clojure.core/update"
    ? node.args.slice(1, 2)
    : [node.callee];
}

export function unspeccedKeys(project: Project, outline: Outline): Draft[] {
  const seen = new Set<Keyword>();
  return outline.nodes
    .flatMap(({ node }) => keyNodes(node))
    .flatMap((node): Draft[] => {
      const key = node.op === "const" ? node.value : null;
      if (!(key instanceof Keyword) || key.ns === null || seen.has(key) || !outline.owns(node.span))
        return [];
      seen.add(key);
      const siblings = [
        ...project.index.keysIn("spec", key.ns),
        ...project.index.keysIn("malli", key.ns),
      ];
      if (siblings.length === 0 || specOfKey(key)) return [];
      const meant = nearest(key.text(), siblings, key.name.length > 5 ? 2 : 1);
      const text = meant && respell(node.span, key, keyword(meant.slice(1)));
      const hint = meant ? ` Did you mean \`${meant}\`?` : "";
      const message = `\`${key.text()}\` has no spec, though other keys in its namespace have one.${hint}`;
      const fixes = text ? [{ span: node.span, title: `Change to ${meant}`, text }] : [];
      return [{ rule: "unspecced-key", severity: "note", span: node.span, message, fixes }];
    });
}
