import { share } from "../../values/cell.ts";
import { call } from "../../values/fn.ts";
import { printed } from "../../values/print.ts";
import { attempt, scoped } from "../../values/run.ts";
import { asSignal, Thrown, UNDECIDED } from "../../values/signals.ts";
import { isUnknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import { CallChecker, type TracedFn } from "../traced-fn.ts";
import { verdictOnArguments, verdictOnResult } from "../verdict.ts";

export type CheckOutcome =
  | { readonly type: "returned"; readonly value: Value }
  | { readonly type: "thrown"; readonly error: Value };

/** Notes whatever might throw unseen: unknown code, an effect, or a contract that is enforced. */
class Watcher extends CallChecker {
  certain = true;

  call(callee: TracedFn, args: Value[]): Value {
    const clauses = callee.clausesFor(args.length);
    this.certain &&= clauses.every((clause) => verdictOnArguments(clause, args) === "valid");
    const result = call(callee.body, args);
    this.certain &&= clauses.every((clause) => verdictOnResult(clause, args, result) === "valid");
    return result;
  }

  override effect(): void {
    this.certain = false;
  }

  override calledUnknown(): void {
    this.certain = false;
  }

  override escaped(): void {
    this.certain = false;
  }
}

function observe(body: Value): CheckOutcome | undefined {
  try {
    const value = call(body, []);
    return attempt(() => printed(value)) === undefined ? undefined : { type: "returned", value };
  } catch (caught) {
    const signal = asSignal(caught);
    const isKnown = signal instanceof Thrown && !isUnknown(signal.error);
    return isKnown ? { type: "thrown", error: signal.error } : undefined;
  }
}

/** How a function of no arguments ends, with no fault reported. Throws `UNDECIDED` unless sure. */
export function outcomeOf(body: Value): CheckOutcome {
  const watcher = new Watcher();
  const outcome = scoped({ observer: watcher }, () => observe(body));
  if (outcome && watcher.certain) return outcome;
  share([body], { cause: "open", name: "an assertion" });
  throw UNDECIDED;
}
