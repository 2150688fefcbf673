import { nearest } from "../../base/spelling.ts";
import type { Diagnostic } from "../../expand/macro.ts";
import type { Node } from "../../expand/tree.ts";
import { Keyword } from "../../values/names.ts";
import { SOURCES } from "./wire.ts";

const PARTS = [...Object.keys(SOURCES), "multipart", "fragment", "request", "cookie"];

/** The entries of a map literal whose keys are keywords. */
function entriesOf(node: Node | undefined) {
  const items = node?.op === "map" ? node.items : [];
  return items.flatMap((key, i) =>
    i % 2 === 0 && key.op === "const" && key.value instanceof Keyword
      ? [{ name: key.value.full, span: key.span, value: items[i + 1] }]
      : [],
  );
}

/** The keys in an endpoint's `:parameters` that name no part of a request, as in `{:id int?}`. */
export function strayParameters(endpoint: Node): Omit<Diagnostic, "rule">[] {
  const entries = entriesOf(endpoint);
  if (!entries.some(({ name }) => name === "handler")) return [];
  return entriesOf(entries.find(({ name }) => name === "parameters")?.value)
    .filter(({ name }) => !PARTS.includes(name) && !name.includes("/"))
    .map(({ name, span }) => {
      const meant = nearest(name.replace(/-params$/, ""), PARTS, 1);
      const advice = meant
        ? `Did you mean \`:${meant}\`?`
        : "Put it inside `:path`, `:query` or `:body`.";
      return {
        premises: [{ kind: "is-misspelt" }],
        span,
        message: `reitit ignores \`:${name}\` in \`:parameters\`, so what follows it checks nothing. ${advice}`,
        replacement: meant && `:${meant}`,
      };
    });
}
