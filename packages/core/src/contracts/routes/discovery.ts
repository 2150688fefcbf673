import type { Premise } from "../../base/premises.ts";
import { Closure } from "../../eval/closure.ts";
import { VarRef } from "../../eval/var.ts";
import { call } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { Observer } from "../../values/observer.ts";
import { attempt, spend } from "../../values/run.ts";
import { items, Seq } from "../../values/seq.ts";
import { isUnknown, Unknown } from "../../values/unknown.ts";
import { isObj, type Value } from "../../values/value.ts";
import { TracedFn } from "../traced-fn.ts";

// Routes are data that code builds, often in a function of a database and a configuration. gra
// finds them by running that code on unknown arguments.

const MAX_STEPS = 300_000;
const MAX_VALUES = 20_000;

/** The function with source that a value is, or that it wraps. */
export function closureOf(value: Value): Closure | undefined {
  let inner = value instanceof VarRef ? value.deref() : value;
  while (inner instanceof TracedFn) inner = inner.body;
  return inner instanceof Closure ? inner : undefined;
}

/** One run of the code that builds routes. It takes every test of an Unknown to be true. */
export class Discovery extends Observer {
  private hasDecided = false;

  override decide(): boolean {
    this.hasDecided = true;
    return true;
  }

  /** Undefined if the code throws, or is too much for gra. */
  run<T>(body: () => T): T | undefined {
    return attempt(body, { observer: this, steps: MAX_STEPS });
  }

  /** What a function gives for unknown arguments, in its longest arity. */
  resultOf(fn: Closure): Value {
    const length = Math.max(...fn.template.node.arities.map(({ params }) => params.length));
    const unknown = () => new Unknown(Kind.any, { cause: "open", name: "an argument" });
    return this.run(() => call(fn, Array.from({ length }, unknown))) ?? null;
  }

  /** The values of one class in a value, in the functions that it holds, and in what made an Unknown. */
  find<T extends Value>(root: Value, isWanted: (value: Value) => value is T): T[] {
    const found: T[] = [];
    const seen = new Set([root]);
    this.run(() => {
      for (const value of seen) {
        spend(1);
        if (isWanted(value)) found.push(value);
        else if (isObj(value) && seen.size < MAX_VALUES) {
          const parts = value instanceof Seq ? this.run(() => [...items(value)]) : value.parts?.();
          for (const part of isUnknown(value) ? value.inputs : (parts ?? [])) seen.add(part);
        }
      }
    });
    return found;
  }

  /** A handler may have closed over a value that one of this run's decisions chose. */
  premisesOf(handler: Closure): Premise[] {
    if (!this.hasDecided || handler.parts().every(isUnknown)) return [];
    return [
      { kind: "goes-this-way", text: "the tests in the code that builds the route are true" },
    ];
  }
}
