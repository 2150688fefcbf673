import { abridge } from "../base/abridge.ts";
import { premisesOfAbsentMacros } from "../evidence/absent-macros.ts";
import type { BodyIndex, CallNode } from "../execute/body-index.ts";
import type { Fault, Wording } from "../execute/fault.ts";
import type { Node } from "../expand/tree.ts";
import { Throwable } from "../values/errors.ts";
import { describe } from "../values/print.ts";
import type { Thrown } from "../values/signals.ts";
import { expressionPhrase, isLiteral } from "./expressions.ts";
import { whenPhrase } from "./phrases.ts";
import type { RuleDefinition } from "./rule.ts";

export const throwsRule: RuleDefinition<"throws"> = {
  name: "throws",
  ceiling: "error",
  isAboutContracts: true,
  summary: "A function throws by accident, on arguments that its contract or its code suggests.",
  description:
    "A standard function, a `case` or a multimethod throws, and nothing catches it. `throw`, " +
    "`assert` and `s/assert` are guards, and are not reported. Integer overflow is reported " +
    "only under `--strict`. The problem points at the call in the function's own body, and " +
    "names the helpers on the way. With no contract, it is an error if the call throws whenever " +
    "it is reached, and otherwise a warning or a note that shows where the bad value is made.",
  example: `(>defn average [numbers]
  [(s/coll-of int?) => number?]
  (/ (reduce + numbers) (count numbers)))`,
  advice: "Handle the case, or narrow the argument's spec so that callers are held to it.",
  needs: "own-contract",
  on: {
    threw({ thrown, isAccident }, run) {
      if (!isAccident || thrown.refused) return undefined;
      const at = run.locate(thrown);
      return {
        at,
        thrown,
        premises: premisesOfAbsentMacros,
        word: (fault, bodyIndex) => word(thrown, fault, bodyIndex),
      };
    },
  },
};

/** These are calls that a macro made up: the user wrote no such call. */
const MADE_UP = /^gra\/|^clojure\.core\/(?:case|condp)$|^[^/]*$/;

/** The call at the fault's place, if that very call threw, and not one further in. */
function throwingCall({ culprit }: Thrown, { chain, site }: Fault, bodyIndex: BodyIndex) {
  const call = chain.length === 0 ? bodyIndex.callAt(site) : undefined;
  const isSame = call?.callee.op === "var" && call.callee.variable.name === culprit?.name;
  return isSame && call.args.length === culprit?.args.length ? call : undefined;
}

/** The one argument that is nil, where a value of the wrong type was refused. */
function nilArgument({ kind, culprit }: Thrown, call: CallNode | undefined): Node | undefined {
  const nils = call?.args.filter((arg, i) => culprit?.args[i] === null && !isLiteral(arg)) ?? [];
  return kind === "type" && nils.length === 1 ? nils[0] : undefined;
}

function word(thrown: Thrown, fault: Fault, bodyIndex: BodyIndex): Wording {
  const { error, culprit } = thrown;
  const name = error instanceof Throwable ? error.className.replace(/^.*\./, "") : "an exception";
  const reason =
    error instanceof Throwable && typeof error.message === "string"
      ? abridge(describe(error.message, 400), 160).slice(1, -1)
      : undefined;
  const isCall =
    culprit && !MADE_UP.test(culprit.name) && (thrown.stack === null || culprit.args.length > 0);
  const head = culprit?.name.replace("clojure.core/", "");
  const args = culprit?.args.map((arg) => abridge(describe(arg), 60)) ?? [];
  const call = isCall ? `(${[head, ...args].join(" ")})` : undefined;
  const written = throwingCall(thrown, fault, bodyIndex);
  const isAsWritten = written?.args.every(isLiteral) === true;

  const subject = call
    ? isAsWritten
      ? `\`${call}\` throws`
      : `It is possible to call \`${call}\`, which throws`
    : "It is possible to throw";
  const message = `${subject} ${name}${reason ? ` (${reason})` : ""}${whenPhrase(fault.path)}.`;
  const mayBeNil = name !== "ClassCastException" && expressionPhrase(nilArgument(thrown, written));
  if (mayBeNil) {
    const headline = `${mayBeNil} can be nil, and then \`${head}\` throws ${name}`;
    return { message, brief: { headline }, value: call };
  }
  const headline = call
    ? `${isAsWritten ? "" : "this can call "}\`${call}\`${isAsWritten ? "" : ", which"} throws ${name}`
    : `this can throw ${name}`;
  const facts = reason ? [{ label: "because", text: reason }] : [];
  return { message, brief: { headline, facts }, value: call };
}
