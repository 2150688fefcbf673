import type { Span } from "../base/source.ts";
import type { TryNode } from "../expand/tree.ts";
import { wrongKind } from "../values/fn.ts";
import { Kind } from "../values/kind.ts";
import { catching, rebind, resultOrThrown, run, scoped } from "../values/run.ts";
import { Thrown, UNDECIDED } from "../values/signals.ts";
import { Unknown } from "../values/unknown.ts";
import { kindOf, type Value } from "../values/value.ts";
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

/** JavaScript throws any value. */
export function throwableKinds(): Kind {
  return run.platform === "clj" ? Kind.error | Kind.object : Kind.any;
}

/** What `(throw error)` throws. */
export function thrownBy(error: Value, site: Span): Thrown {
  if (kindOf(error) & throwableKinds()) return new Thrown(error, "deliberate", site, run.stack);
  run.site = site;
  return wrongKind(error, "a Throwable");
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
    const { observer } = run;
    let outcome: Value | Thrown;
    observer.trying(classes);
    try {
      outcome = resultOrThrown(() => body(frame));
    } finally {
      observer.trying(null);
    }
    if (!(outcome instanceof Thrown)) return outcome;
    const { error } = outcome;
    const handler = handlers.find((candidate) => catches(candidate, error));
    if (!handler) throw outcome;
    run.site = node.span;
    frame[handler.slot] = error;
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
    const { bindings } = run;
    const outcome = catching(
      () => guarded(frame),
      (caught) => {
        if (caught instanceof Thrown) return caught;
        // The cleanup of a body that gra gives up on is not run, but a `binding` in it has ended.
        rebind(bindings);
        throw caught;
      },
    );
    scoped({}, () => cleanup(frame));
    if (outcome instanceof Thrown) throw outcome;
    return outcome;
  };
}

/** For the argument of what may be a threading macro: a call with too few arguments is no fault. */
export function forgivingArity(body: Code): Code {
  return (frame) => {
    const outcome = resultOrThrown(() => body(frame));
    if (!(outcome instanceof Thrown)) return outcome;
    outcome.mayBeCaught = true;
    if (outcome.kind !== "arity") throw outcome;
    return new Unknown(Kind.any, { cause: "macro", name: "a macro" });
  };
}
