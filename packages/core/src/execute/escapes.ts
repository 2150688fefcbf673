import type { Span } from "../base/source.ts";
import { TracedFn } from "../contracts/traced-fn.ts";
import { Closure } from "../eval/closure.ts";
import type { Arity, FnNode } from "../expand/tree.ts";
import { ArgumentSpace, freshArgs } from "../samples/arguments.ts";
import { Fn } from "../values/fn.ts";
import { Kind } from "../values/kind.ts";
import { spend } from "../values/run.ts";
import { LazySeq, Seq, seq } from "../values/seq.ts";
import { isUnknown, Unknown } from "../values/unknown.ts";
import { areInert, isInert, isObj, type Value } from "../values/value.ts";
import { asOverhead } from "./breach.ts";
import type { Subject } from "./subject.ts";

/** The items of a lazy result that are realized. It may be endless. */
const MAX_REALIZED = 32;
/** The parts of a value that are looked through for functions and lazy seqs. */
const MAX_PARTS = 300;

/** Realizes the lazy seqs in a result, as printing it would. */
export function realize(value: Value): void {
  if (isInert(value)) return;
  const seen = new Set([value].filter(isObj));
  for (const next of seen) {
    if (next.kind === Kind.fn) continue;
    const parts = next instanceof Seq ? leadingItems(next) : (next.parts?.() ?? []);
    for (const part of parts)
      if (isObj(part) && !part.isInert() && seen.size < MAX_PARTS) seen.add(part);
  }
}

function leadingItems(items: Seq): Value[] {
  const found: Value[] = [];
  for (let rest: Value = items; found.length < MAX_REALIZED && !isUnknown(rest); ) {
    const step = seq(rest);
    if (!step) break;
    found.push(step.first);
    rest = step.rest;
  }
  return found;
}

const PARAMETER = { cause: "open", name: "a parameter" } as const;

export function unknownArgs(count: number): Value[] {
  const args: Value[] = [];
  while (args.length < count) args.push(new Unknown(Kind.any, PARAMETER));
  return args;
}

/** One arity of a function, with a rest parameter that may hold any number of items. */
export function withUnknownRest(closure: Closure, arity: Arity): Value {
  const rest = new Unknown(Kind.lazy | Kind.nil, PARAMETER);
  return new Entrance((args) => closure.enter(arity, args, rest));
}

class Entrance extends Fn {
  readonly name = "fn";

  constructor(override readonly invoke: (args: Value[]) => Value) {
    super();
  }

  accepts(): boolean {
    return true;
  }
}

/** A call that code outside gra's sight may make. */
interface PossibleCall {
  readonly span: Span;
  readonly isStarted: boolean;
  readonly callee: Value;
  readonly args: Value[];
}

/** The function's own closures and lazy seqs that it handed on or returned. */
export class Escapes {
  private readonly seen = new Set<FnNode | LazySeq>();
  readonly pending: PossibleCall[] = [];
  readonly unrealized: LazySeq[] = [];

  constructor(private readonly subject: Subject) {}

  add(values: readonly Value[]): void {
    if (areInert(values)) return;
    const parts = new Set(values.filter(isObj));
    for (const part of parts) {
      if (part instanceof Closure) this.addClosure(part, part);
      else if (part instanceof TracedFn) {
        if (part.body instanceof Closure && part.name !== this.subject.name)
          this.addClosure(part.body, part);
      } else if (part instanceof LazySeq && !part.realized) {
        if (!this.seen.has(part)) this.unrealized.push(part);
        this.seen.add(part);
      } else if (part.parts && parts.size < MAX_PARTS) {
        spend(1);
        for (const inner of part.parts()) if (isObj(inner) && !inner.isInert()) parts.add(inner);
      }
    }
  }

  private addClosure(closure: Closure, callee: Closure | TracedFn): void {
    const { node } = closure.template;
    if (!this.subject.bodyIndex.owns(node.span)) {
      // A helper's closure may hold the function's own.
      if (callee === closure && !this.seen.has(node)) {
        this.seen.add(node);
        this.add(closure.captured.filter((value) => value instanceof Closure));
      }
      return;
    }
    if (this.seen.has(node) || node.name === this.subject.name) return;
    this.seen.add(node);
    const [span, isStarted] = [node.span, closure.started === true];
    for (const arity of node.arities) {
      const count = arity.params.length;
      const clauses = callee instanceof TracedFn ? callee.clausesFor(count) : [];
      if (clauses.length === 0) {
        const entrance = withUnknownRest(closure, arity);
        this.pending.push({ span, isStarted, callee: entrance, args: unknownArgs(count) });
        continue;
      }
      const { sampler } = this.subject;
      const draw = () => new ArgumentSpace(clauses, { min: count, max: count }, sampler).draw();
      const sample = asOverhead(draw);
      if (sample?.certain) this.pending.push({ span, isStarted, callee, args: freshArgs(sample) });
    }
  }
}
