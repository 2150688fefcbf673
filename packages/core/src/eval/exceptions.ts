import type { TryNode } from "../expand/tree.ts";
import { Kind } from "../values/kind.ts";
import { run } from "../values/run.ts";
import { Thrown, UNDECIDED } from "../values/signals.ts";
import { Unknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";
import type { Code } from "./frame.ts";

export interface Handler {
  readonly className: string;
  readonly slot: number;
  readonly code: Code;
}

/** An exception from unknown code, which the observer has assumed to be of one class. */
export class UnknownException extends Unknown {
  constructor(assumedClass: string, name: string) {
    super(Kind.error, { cause: "function", name });
    this.instanceOf = assumedClass;
  }
}

function catches(handler: Handler, error: Value): boolean {
  if (handler.className === ":default" || handler.className === "java.lang.Throwable") return true;
  const verdict = run.world.isInstance(error, handler.className);
  if (error instanceof UnknownException) return verdict === true;
  if (verdict === undefined) throw UNDECIDED;
  return verdict;
}

function guard(node: TryNode, body: Code, handlers: readonly Handler[]): Code {
  const classes = handlers.map((handler) => handler.className);
  return (frame) => {
    const { observer, stack } = run;
    let thrown: Thrown;
    observer.trying(classes);
    try {
      return body(frame);
    } catch (caught) {
      if (!(caught instanceof Thrown)) throw caught;
      thrown = caught;
    } finally {
      observer.trying(null);
    }
    const handler = handlers.find((candidate) => catches(candidate, thrown.error));
    if (!handler) throw thrown;
    run.stack = stack;
    run.site = node.span;
    frame[handler.slot] = thrown.error;
    return handler.code(frame);
  };
}

export function compileTry(
  node: TryNode,
  body: Code,
  handlers: readonly Handler[],
  cleanup?: Code,
): Code {
  const guarded = handlers.length > 0 ? guard(node, body, handlers) : body;
  if (!cleanup) return guarded;
  return (frame) => {
    const { stack } = run;
    let result: Value;
    try {
      result = guarded(frame);
    } catch (caught) {
      if (caught instanceof Thrown) {
        run.stack = stack;
        cleanup(frame);
      }
      throw caught;
    }
    const { returnSite } = run;
    cleanup(frame);
    run.returnSite = returnSite;
    return result;
  };
}

/** For the argument of what may be a threading macro: a call with too few arguments is no fault. */
export function forgivingArity(body: Code): Code {
  return (frame) => {
    const { stack } = run;
    try {
      return body(frame);
    } catch (caught) {
      if (!(caught instanceof Thrown && caught.kind === "arity")) throw caught;
      run.stack = stack;
      return new Unknown(Kind.any, { cause: "macro", name: "a macro" });
    }
  };
}
