import { excerpt } from "../../base/source.ts";
import type { Macro, MacroContext } from "../../expand/macro.ts";
import { type Form, isKeyword, isVector, itemsOf, keywordOf, pairsOf } from "../../reader/form.ts";
import { reportStrayOptions } from "./options.ts";

// What clojure.spec's macros refuse as they expand.

type MistakeFinder = (args: readonly Form[], call: Form) => [Form, string] | undefined;

const untagged: MistakeFinder = (args, call) => {
  const tag = args.find((form, i) => i % 2 === 0 && !keywordOf(form));
  const isWrong = tag !== undefined || args.length % 2 === 1;
  return isWrong ? [tag ?? call, "It takes a keyword before each spec."] : undefined;
};

const KEY_LISTS = ["req", "opt", "req-un", "opt-un"];

const unqualified: MistakeFinder = (args) => {
  const lists = pairsOf(args).filter(([name]) => KEY_LISTS.some((one) => isKeyword(name, one)));
  const [, lone] = lists.find(([, keys]) => keywordOf(keys)) ?? [];
  if (lone) return [lone, `The keys stand in a vector: \`[${excerpt(lone)}]\`.`];
  const key = lists
    .flatMap(([, keys]) => itemsOf(keys))
    .find((form) => keywordOf(form)?.ns === null);
  return key && [key, `Each key names a spec, so \`${excerpt(key)}\` needs a namespace.`];
};

const MISTAKES = new Map([
  ["or", untagged],
  ["cat", untagged],
  ["alt", untagged],
  ["keys", unqualified],
  ["keys*", unqualified],
]);

const COUNTED = ["count", "min-count", "max-count", "distinct", "kind", "into", "gen-max", "gen"];

/** The options of each macro, and how many arguments stand before them. */
const OPTIONS = new Map<string, [before: number, known: readonly string[]]>([
  ["keys", [0, [...KEY_LISTS, "gen"]]],
  ["keys*", [0, [...KEY_LISTS, "gen"]]],
  ["coll-of", [1, COUNTED]],
  ["every", [1, COUNTED]],
  ["map-of", [2, [...COUNTED, "conform-keys"]]],
  ["every-kv", [2, COUNTED]],
  ["fspec", [0, ["args", "ret", "fn", "gen"]]],
]);

/** `(s/keys [::a ::b])` takes any map. */
function reportBareKeys([span, other]: readonly Form[], context: MacroContext): void {
  if (!isVector(span) || other || span.generated) return;
  context.report({
    rule: "invalid-spec",
    premises: [{ kind: "is-misspelt" }],
    span,
    message:
      "`s/keys` ignores these keys, so it checks nothing. Put `:req` or `:req-un` before them.",
  });
}

/** The macro of this name, reporting the calls that clojure.spec would refuse or pass over. */
export function refusing(name: string, macro: Macro): Macro {
  const mistakeIn = MISTAKES.get(name);
  const [before, known] = OPTIONS.get(name) ?? [];
  if (!mistakeIn && !known) return macro;
  return (args, call, context) => {
    const [span, why] = mistakeIn?.(args, call) ?? [];
    const message = `This \`s/${name}\` is malformed. ${why}`;
    if (span) context.report({ rule: "invalid-spec", premises: [], span, message });
    if (known) reportStrayOptions(name, args.slice(before), known, context);
    if (name === "keys") reportBareKeys(args, context);
    return macro(args, call, context);
  };
}
