import { Kind } from "./kind.ts";
import { run } from "./run.ts";
import { Thrown, type ThrownKind, UNDECIDED, type Undecided } from "./signals.ts";
import { classNameOf, isObj, kindOf, Obj, type Printer, type Value } from "./value.ts";

/** An exception object. */
export class Throwable extends Obj {
  constructor(
    private readonly name: string,
    /** A string, nil or an Unknown. */
    readonly message: Value,
    /** The map of an `ex-info`, else nil. */
    readonly data: Value = null,
    readonly cause: Value = null,
  ) {
    super();
  }

  get kind(): Kind {
    return Kind.error;
  }

  get className(): string {
    return this.name;
  }

  override parts(): Value[] {
    return [this.data, this.cause];
  }

  print(out: Printer): void {
    out.text(`#error {:type ${this.name}}`);
  }
}

/** A value's type as its platform names it, for a message. */
export function typeNameOf(value: Value): string {
  if (run.platform === "clj" || value === null) return classNameOf(value);
  const kind = kindOf(value);
  if (kind & Kind.number) return "number";
  if (kind & Kind.boolean) return "boolean";
  if (kind & Kind.fn) return "function";
  if (kind & Kind.string) return "string";
  if (kind & Kind.inst) return "js/Date";
  if (kind & Kind.regex) return "js/RegExp";
  return classNameOf(value).replace(/^(?:clojure\.lang|java\.\w+)\.(?:.*[.$])?/, "cljs.core/");
}

const OF_WRONG_TYPE = new Set(["java.lang.NullPointerException", "java.lang.ClassCastException"]);

/** The exception that a standard function throws, for the caller to `throw`. */
export function failure(
  className: string,
  message: string | null,
  kind: ThrownKind = OF_WRONG_TYPE.has(className) ? "type" : "value",
): Thrown {
  const name = run.platform === "cljs" ? "js/Error" : className;
  return new Thrown(new Throwable(name, message), kind, run.site, run.stack);
}

/** What to throw for an argument of the wrong type. An Unknown is never of the wrong type. */
export function wrongType(value: Value, expected: string): Thrown | Undecided {
  if (isObj(value) && value.unknown) return UNDECIDED;
  const className = value === null ? "NullPointerException" : "ClassCastException";
  const message = `expected ${expected}, got ${typeNameOf(value)}`;
  return failure(`java.lang.${className}`, message);
}

/** What JavaScript itself throws, for a call of what is no function or a member of nil. */
export function typeError(message: string): Thrown {
  return new Thrown(new Throwable("js/TypeError", message), "type", run.site, run.stack);
}

export function illegalArgument(message: string, kind?: ThrownKind): Thrown {
  return failure("java.lang.IllegalArgumentException", message, kind);
}

export function arityError(count: number, name: string, callee?: Value): Thrown {
  const message = `Wrong number of args (${count}) passed to: ${name}`;
  const error = new Throwable("clojure.lang.ArityException", message);
  const thrown = new Thrown(error, "arity", run.site, run.stack);
  thrown.refused = { name, count, callee };
  return thrown;
}
