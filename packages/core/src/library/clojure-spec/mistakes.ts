import { excerpt } from "../../base/source.ts";
import type { Macro } from "../../expand/macro.ts";
import { type Form, isKeyword, itemsOf, keywordOf, pairsOf } from "../../reader/form.ts";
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

/** The macro of this name, reporting the calls that clojure.spec would refuse. */
export function refusing(name: string, macro: Macro): Macro {
  const mistakeIn = MISTAKES.get(name);
  if (!mistakeIn) return macro;
  return (args, call, context) => {
    const [span, why] = mistakeIn(args, call) ?? [];
    const message = `This \`s/${name}\` is malformed. ${why}`;
    if (span) context.report({ rule: "invalid-spec", premises: [], span, message });
    if (mistakeIn === unqualified) reportStrayOptions(name, args, [...KEY_LISTS, "gen"], context);
    return macro(args, call, context);
  };
}
