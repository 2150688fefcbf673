import { excerpt } from "../../base/source.ts";
import type { MacroContext } from "../../expand/macro.ts";
import {
  entryOf,
  type Form,
  isKeyword,
  isList,
  isMap,
  isVector,
  itemsOf,
  pairsOf,
  symbolText,
} from "../../reader/form.ts";
import type { PrePost } from "./pre-post.ts";

// A `:pre` or `:post` that loads, and checks nothing.

type Mistake = readonly [span: Form, message: string, replacement?: string];

const written = ({ source, start, end }: Form) => source.text.slice(start, end);

/** `{:pre (pos? n)}` asserts `pos?` and then `n`, and never makes the call. */
function ofList(key: string, tests: Form): Mistake {
  const message =
    `\`:${key}\` takes a vector of tests.` +
    " This list is never called: each of its parts is asserted by itself.";
  return [tests, message, `[${written(tests)}]`];
}

const binds = (pattern: Form, name: string): boolean =>
  symbolText(pattern) === name || itemsOf(pattern).some((part) => binds(part, name));

function ofTest(key: string, test: Form, params: Form, context: MacroContext): Mistake[] {
  const nameOf = (form: Form | undefined) =>
    (form?.type === "symbol" && !binds(params, form.name) && context.resolve(form)) || "";
  const [head] = isList(test) ? test.items : [];
  if (nameOf(head) === "clojure.spec.alpha/conform") {
    const message = "`s/conform` gives `::s/invalid` for a value that fails, which passes as true.";
    return [[test, `${message} Use \`s/valid?\`.`]];
  }
  const isPredicate = /^clojure\.core\/.+\?$/.test(nameOf(test));
  if (!isPredicate && symbolText(head) !== "fn*" && nameOf(head) !== "clojure.core/fn") return [];
  const message =
    `\`${excerpt(test, 60)}\` is a function, and so always true.` +
    ` Each test in \`:${key}\` is an expression, such as a call of it.`;
  return [
    isPredicate && key === "post" ? [test, message, `(${written(test)} %)`] : [test, message],
  ];
}

function isConditionMap(form: Form): boolean {
  const entries = isMap(form) ? pairsOf(form.items) : [];
  const isCondition = ([key, tests]: [Form, Form]) =>
    (isKeyword(key, "pre") || isKeyword(key, "post")) && isVector(tests);
  return entries.length > 0 && entries.every(isCondition);
}

export function reportIdleConditions(
  params: Form,
  { map, body }: PrePost,
  context: MacroContext,
): void {
  const idle = ["pre", "post"].flatMap((key) => {
    const tests = entryOf(map, key);
    if (isList(tests) && tests.items[0]?.type === "symbol") return [ofList(key, tests)];
    return isVector(tests)
      ? itemsOf(tests).flatMap((test) => ofTest(key, test, params, context))
      : [];
  });
  const late = "These conditions check nothing here. They go straight after the parameters.";
  const misplaced = body.slice(0, -1).filter(isConditionMap);
  const all = [...idle, ...misplaced.map((form): Mistake => [form, late])];
  for (const [span, message, replacement] of all) {
    if (span.generated) continue;
    const premises = [{ kind: "is-misspelt" } as const];
    context.report({ rule: "invalid-spec", premises, span, message, replacement });
  }
}
