import { share } from "../../values/cell.ts";
import { call } from "../../values/fn.ts";
import { printed } from "../../values/print.ts";
import { attempt, resultOrThrown } from "../../values/run.ts";
import { Thrown, UNDECIDED } from "../../values/signals.ts";
import { isUnknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import { CallChecker, type TracedFn } from "../traced-fn.ts";
import { verdictOn } from "../verdict.ts";

/** Notes whatever might throw unseen: unknown code, an inexact model, an effect or an enforced contract. */
class Watcher extends CallChecker {
  certain = true;

  call(callee: TracedFn, args: Value[]): Value {
    const clauses = callee.clausesFor(args.length);
    this.certain &&= clauses.every((clause) => verdictOn(clause, args) === "valid");
    const result = call(callee.body, args);
    this.certain &&= clauses.every((clause) => verdictOn(clause, args, result) === "valid");
    return result;
  }

  override effect(): void {
    this.certain = false;
  }

  override calledUnknown(): void {
    this.certain = false;
  }

  override approximated(): void {
    this.certain = false;
  }

  override mayThrow(): void {
    this.certain = false;
  }

  override escaped(): void {
    this.certain = false;
  }
}

function observe(body: Value): Value | Thrown | undefined {
  const outcome = resultOrThrown(() => call(body, []));
  if (outcome instanceof Thrown) return isUnknown(outcome.error) ? undefined : outcome;
  printed(outcome);
  return outcome;
}

/** How a function of no arguments ends, with no fault reported. Throws `UNDECIDED` unless sure. */
export function outcomeOf(body: Value): Value | Thrown {
  const observer = new Watcher();
  const outcome = attempt(() => observe(body), { observer });
  if (outcome !== undefined && observer.certain) return outcome;
  share([body], { cause: "open", name: "an assertion" });
  throw UNDECIDED;
}
