import type { Premise } from "../base/premises.ts";
import { excerpt, type Span } from "../base/source.ts";
import { Closure } from "../eval/closure.ts";
import { BodyIndex } from "../execute/body-index.ts";
import type { BodyPlace, CallFrame } from "../execute/call-frame.ts";
import type { Node } from "../expand/tree.ts";
import { Keyword } from "../values/names.ts";

const indexes = new WeakMap<Node, BodyIndex>();

function indexOf({ callee: { body } }: CallFrame): BodyIndex | undefined {
  if (!(body instanceof Closure)) return undefined;
  const { node } = body.template;
  const index = indexes.get(node) ?? new BodyIndex(node, node.span);
  indexes.set(node, index);
  return index;
}

/** Query languages name their columns by keywords, as in `(count :*)` and `(> :age n)`. */
function looksLikeSyntax(site: Span, bodyIndex: BodyIndex): boolean {
  const args = bodyIndex.callAt(site)?.args ?? [];
  return args.some((arg) => arg.op === "const" && arg.value instanceof Keyword);
}

function premisesAt(site: Span, bodyIndex: BodyIndex, mayBeSyntax: boolean): Premise[] {
  // A macro has no value, so `(map lib/safely xs)` shows that it is a function.
  const names = (bodyIndex.at(site)?.within ?? []).filter((name) => !bodyIndex.usesAsValue(name));
  if (names.length > 0 && mayBeSyntax && looksLikeSyntax(site, bodyIndex)) {
    const text = `\`${excerpt(site, 60)}\` is a call, and no syntax of \`${names.at(-1)}\``;
    return [{ kind: "unlikely-value", text }];
  }
  return names.map((name) => ({
    kind: "is-a-function",
    text: `\`${name}\` is a function, and no macro`,
  }));
}

/**
 * In `(lib/safely (/ 1 n))`, with no source for `lib`, `safely` may be a macro that catches the
 * exception, or that adds an argument to the call. That holds in each helper on the way too.
 */
export function premisesOfAbsentMacros(
  { site, chain, helpers }: BodyPlace,
  bodyIndex: BodyIndex,
): Premise[] {
  const inHelpers = chain.flatMap(({ callee, span }, i) => {
    const frame = helpers.find((one) => one.callee.name === callee);
    const index = frame && indexOf(frame);
    return index ? premisesAt(span, index, i === chain.length - 1) : [];
  });
  return [...premisesAt(site, bodyIndex, chain.length === 0), ...inHelpers];
}
