import { absorb } from "../../values/cell.ts";
import type { NativeDefinition } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { run } from "../../values/run.ts";
import { kindOf, type Value } from "../../values/value.ts";
import type { Functions } from "../model.ts";
import { format } from "./format.ts";
import { joined, printedExactly } from "./text.ts";

function toText(readably: boolean, end: string): NativeDefinition {
  const call = (...args: Value[]) => {
    const parts = args.map((arg) => printedExactly(arg, readably));
    return joined(parts, " ") + end;
  };
  return { arity: [0, Infinity], returns: Kind.string, call };
}

/** Output goes nowhere. No unknown code gets the arguments, but printing would realize lazy seqs. */
function output(
  arity: NativeDefinition["arity"],
  write?: NativeDefinition["call"],
): NativeDefinition {
  const call = (...args: Value[]) => {
    absorb(
      args.filter((arg) => kindOf(arg) & Kind.coll),
      { cause: "function", name: "clojure.core/print" },
    );
    write?.(...args);
    return null;
  };
  return { arity, returns: Kind.nil, effect: true, lenient: true, call };
}

export const printingFunctions: Functions = {
  "pr-str": toText(true, ""),
  "prn-str": toText(true, "\n"),
  "print-str": toText(false, ""),
  "println-str": toText(false, "\n"),
  pr: output([0, Infinity]),
  prn: output([0, Infinity]),
  print: output([0, Infinity]),
  println: output([0, Infinity]),
  printf: output([1, Infinity], (template, ...args) => format(template, args)),
  newline: output((count) => count === 0 || (count === 1 && run.platform === "cljs")),
  flush: output(0),
};
