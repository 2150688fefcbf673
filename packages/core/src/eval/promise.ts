import { share } from "../values/cell.ts";
import { Kind } from "../values/kind.ts";
import { resultOrThrown, run } from "../values/run.ts";
import { Thrown, UNDECIDED } from "../values/signals.ts";
import { kindOf, Obj, type Printer, type Value } from "../values/value.ts";

/** What a call of an async function gives. gra runs the whole body at once, so it has settled. */
class SettledPromise extends Obj {
  constructor(readonly outcome: Value | Thrown) {
    super();
  }

  get kind(): Kind {
    return Kind.object;
  }

  get className(): string {
    return "js/Promise";
  }

  override parts(): Value[] {
    return [this.outcome instanceof Thrown ? this.outcome.error : this.outcome];
  }

  print(out: Printer): void {
    out.text("#object[Promise]");
  }
}

/**
 * Runs the body of an async function: a throw becomes a rejection. The code after an `await` really
 * runs after the caller's, so the content of an atom in `reachable` is unknown from here on.
 */
export function promising(reachable: readonly Value[], body: () => Value): Value {
  if (run.hasCells) share(reachable, { cause: "state", name: "an async function" });
  const outcome = resultOrThrown(body);
  return outcome instanceof SettledPromise ? outcome : new SettledPromise(outcome);
}

/** ClojureScript's `await`. Any host object may have a `then` method; other values are their own. */
export function awaited(value: Value): Value {
  const outcome = value instanceof SettledPromise ? value.outcome : value;
  if (outcome instanceof Thrown) throw outcome;
  if ((kindOf(outcome) & Kind.object) === 0) return outcome;
  run.observer.mayThrow("await");
  throw UNDECIDED;
}
