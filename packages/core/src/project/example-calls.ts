import { suggests } from "../library/name-guesses.ts";
import { formToValue, readData } from "../reader/data.ts";
import { type Form, isCollection, type SymbolForm } from "../reader/form.ts";
import { printed } from "../values/print.ts";
import { attempt, type Platform } from "../values/run.ts";
import { toArray } from "../values/seq.ts";
import type { Value } from "../values/value.ts";
import { Vector } from "../values/vector.ts";
import type { Index } from "./file-index.ts";
import type { Namespace } from "./namespace.ts";
import { findStrictUses } from "./result-uses.ts";

// The literal arguments that callers, tests and `comment` blocks use are where a search starts.
// They go into the index as text, so that a check need not read the callers' files.

const MAX_WRITTEN_LENGTH = 600;
const MAX_PER_FILE = 4;
const MAX_PER_FUNCTION = 12;
/** These add an argument to each call that they are given. */
const THREADS = /(?<!as)->>?$|^doto$/;

function isData(form: Form): boolean {
  if (form.type === "literal") return true;
  return (
    (form.type === "vector" || form.type === "map" || form.type === "set") &&
    form.items.every(isData)
  );
}

function isDataOrHead(form: Form, position: number): boolean {
  return position === 0 || isData(form);
}

/** Gives the index the calls in one file whose arguments are all literal, or whose result is needed. */
export class ExampleCalls {
  private readonly counts = new Map<string, number>();

  constructor(private readonly isOwn: (namespace: string) => boolean) {}

  note(namespace: Namespace, form: Form): void {
    this.noteLiteralCalls(namespace, form);
    findStrictUses(form, (head) => {
      const callee = this.calleeOf(namespace, head);
      if (callee !== undefined) namespace.provides.add(`strict-use ${callee}`);
    });
  }

  private noteLiteralCalls(namespace: Namespace, form: Form, isThreaded = false): void {
    if (!isCollection(form)) return;
    const { items } = form;
    const head = form.type === "list" && items[0]?.type === "symbol" ? items[0] : undefined;
    // The arguments in `(is (thrown? Exception (area :blue)))` are not meant to work.
    if (head && suggests(head.name, "changes-body")) return;
    const isShort = form.end - form.start < MAX_WRITTEN_LENGTH;
    if (!head || isThreaded || !isShort || !items.every(isDataOrHead)) {
      const threads = head !== undefined && items.length > 2 && THREADS.test(head.name);
      for (let i = 0, item = items[0]; item; item = items[++i])
        if (isCollection(item)) this.noteLiteralCalls(namespace, item, threads && i > 1);
      return;
    }
    const args = items.slice(1);
    const callee = this.calleeOf(namespace, head);
    const count = this.counts.get(callee ?? "") ?? 0;
    if (callee === undefined || count >= MAX_PER_FILE) return;
    this.counts.set(callee, count + 1);
    const text = attempt(() => printed(new Vector(args.map((arg) => formToValue(arg)))));
    if (text !== undefined) namespace.provides.add(`call ${callee} ${text}`);
  }

  /** The full name of a function of the project's own, found without reading any other file. */
  private calleeOf(from: Namespace, { ns, name }: SymbolForm): string | undefined {
    if (ns === null && from.vars.has(name)) return `${from.name}/${name}`;
    const target = ns === null ? from.refers.get(name) : { namespace: from.aliases.get(ns), name };
    const isOwn = target?.namespace !== undefined && this.isOwn(target.namespace);
    return isOwn ? `${target.namespace}/${target.name}` : undefined;
  }
}

export function exampleCalls(
  { index, platform }: { index: Index; platform: Platform },
  name: string,
): Value[][] {
  const texts = index.callsOf(name).toSorted().slice(0, MAX_PER_FUNCTION);
  return texts.flatMap((text) => readData(text, platform).values.map(toArray));
}

/** Whether some caller in the project would probably crash if the function returned nil. */
export function hasStrictUse({ index }: { index: Index }, name: string): boolean {
  return index.providers(`strict-use ${name}`).length > 0;
}
