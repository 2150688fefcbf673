import { prepend } from "../../values/chunks.ts";
import { call } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import {
  CHUNK_SIZE,
  EMPTY_LIST,
  LazySeq,
  printItems,
  Seq,
  type Step,
  seq,
} from "../../values/seq.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { isUnknown, truthy } from "../../values/unknown.ts";
import { HostObject, type Printer, type Value } from "../../values/value.ts";
import type { Functions } from "../model.ts";
import { comp } from "./functions.ts";
import { inStep } from "./mapping.ts";
import { closure, holds, MANY, walkable } from "./operands.ts";
import { Reduced } from "./reduction.ts";

// Transducers applied on demand.

function* outputs(transducer: Value, colls: readonly Value[]): Generator<Value> {
  const ready: Value[] = [];
  const collect = closure("sequence", [], [0, 2], (result = null, item?: Value) => {
    if (item !== undefined) ready.push(item);
    return result;
  });
  const step = call(transducer, [collect]);
  if (isUnknown(step)) throw UNDECIDED;
  // A step whose result is unknown may have handed on items that `collect` never saw.
  const advance = (...row: Value[]) => {
    const result = call(step, [null, ...row]);
    if (isUnknown(result)) throw UNDECIDED;
    return result;
  };
  const sources = colls.map((coll) => (coll instanceof Seq ? coll : seq(coll)));
  for (const row of inStep(sources, 1)) {
    const result = advance(...row);
    yield* ready.splice(0);
    if (result instanceof Reduced) break;
  }
  advance();
  yield* ready;
}

/** The first item is computed at once, and the others a chunk at a time. */
function inChunks(source: Iterator<Value>, head: IteratorResult<Value>, held: Value[]): Value {
  if (head.done) return EMPTY_LIST;
  const body = () => {
    const batch = [head.value];
    let next = source.next();
    for (; !next.done && batch.length < CHUNK_SIZE; next = source.next()) batch.push(next.value);
    return prepend(batch, inChunks(source, next, held));
  };
  return new LazySeq(body, held);
}

export function sequence(first: Value, ...colls: Value[]): Value {
  if (colls.length === 0) return first instanceof Seq ? first : (seq(first) ?? EMPTY_LIST);
  if (isUnknown(first)) throw UNDECIDED;
  const source = outputs(first, colls.map(walkable));
  return inChunks(source, source.next(), [first, ...colls]);
}

/** What `eduction` gives: it is sequential, but no collection, and each walk starts afresh. */
export class Eduction extends HostObject {
  readonly className = "clojure.core.Eduction";

  constructor(
    private readonly transducer: Value,
    private readonly coll: Value,
  ) {
    super();
  }

  step(): Step | null {
    return seq(sequence(this.transducer, this.coll));
  }

  override items(): Iterable<Value> {
    return outputs(this.transducer, [this.coll]);
  }

  override parts(): Value[] {
    return [this.transducer, this.coll];
  }

  override equals(): boolean {
    throw UNDECIDED;
  }

  override text(): string {
    throw UNDECIDED;
  }

  override print(out: Printer): void {
    printItems(out, "(", this.items(), ")");
  }
}

/** The result of `halt-when`, which the completing arity must leave unchanged. */
class HaltedResult extends Reduced {}

function haltWhen(predicate: Value, finish: Value = null): Value {
  const held = [predicate, finish];
  return closure("halt-when", held, 1, (next) =>
    closure("halt-when", [...held, next], [0, 2], (...args) => {
      const [result = null, item] = args;
      if (item === undefined)
        return result instanceof HaltedResult ? result.value : call(next, args);
      if (!holds(predicate, item)) return call(next, args);
      return new Reduced(
        new HaltedResult(truthy(finish) ? call(finish, [call(next, [result]), item]) : item),
      );
    }),
  );
}

export const pipelineFunctions: Functions = {
  sequence: { arity: [1, MANY], returns: Kind.seq, lenient: true, call: sequence },
  eduction: {
    arity: [1, MANY],
    returns: Kind.object,
    call: (...args) => new Eduction(comp(...args.slice(0, -1)), args.at(-1) ?? null),
  },
  "halt-when": { arity: [1, 2], returns: Kind.fn, lenient: true, call: haltWhen },
};
