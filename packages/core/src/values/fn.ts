import { absorb, share } from "./cell.ts";
import {
  arityError,
  failure,
  illegalArgument,
  typeError,
  typeNameOf,
  wrongType,
} from "./errors.ts";
import { describeKind, Kind } from "./kind.ts";
import { run, spend } from "./run.ts";
import { Thrown, UNDECIDED, Undecided } from "./signals.ts";
import { isUnknown, Unknown } from "./unknown.ts";
import {
  copyWithMeta,
  isObj,
  kindOf,
  Obj,
  type Printer,
  type UnknownOrigin,
  type Value,
} from "./value.ts";

/** Anything that `fn?` is true of. */
export abstract class Fn extends Obj {
  abstract readonly name: string;
  /** The body of a `future` or `go` block: whoever gets it certainly calls it. */
  declare started?: true;
  abstract accepts(count: number): boolean;
  abstract override invoke(args: Value[]): Value;

  get kind(): Kind {
    return Kind.fn;
  }

  get className(): string {
    return "clojure.lang.AFunction";
  }

  override withMeta(meta: Value): Fn {
    return copyWithMeta(this, meta);
  }

  override text(): string {
    throw UNDECIDED;
  }

  print(out: Printer): void {
    out.text(`#object[${this.name}]`);
  }
}

/** For a number of arguments, the kinds without which a call throws whatever else it is given. */
export interface Signature {
  (count: number): readonly Kind[];
  /** What it throws on the JVM, where that is not the exception of a failed cast. */
  readonly throws?: string | undefined;
}

/** A function that is written in TypeScript. */
export interface NativeDefinition {
  /** A count, a range such as `[1, Infinity]`, or a test for counts with gaps. */
  arity: number | readonly [min: number, max: number] | ((count: number) => boolean);
  /** The kind of the result, whatever the arguments are. Used when the result is an Unknown. */
  returns?: Kind | ((args: readonly Value[]) => Kind);
  /**
   * Where the call cannot be computed, it still throws for an argument that cannot have its kind.
   * A standard function gets this from `library/signatures/`.
   */
  takes?: Signature | undefined;
  /** Reaching the function is an effect. `call` must not perform it. */
  effect?: true;
  /**
   * By default an Unknown argument gives an Unknown result, and `call` is not run. With this flag
   * `call` gets the Unknown. Either way `call` may throw `UNDECIDED` to give an Unknown.
   */
  lenient?: true;
  /**
   * Given at least this many arguments, a lenient function begins by walking the last. For an Unknown
   * there `call` is not run, which spares the cost of throwing `UNDECIDED`.
   */
  walksLast?: number | undefined;
  /** `call` may differ from the real function in ways that gra does not know of. */
  approximate?: boolean;
  /** Omitted for a function of which only the arity and the kind of result are known. */
  call?: (...args: Value[]) => Value;
}

/** More arguments than this overflow the host's stack when they are spread. */
const MAX_SPREAD = 20_000;

const NOTHING: readonly Value[] = [];
const NO_KINDS: readonly Kind[] = [];

function firstUnknown(args: readonly Value[]): Unknown | undefined {
  for (let i = 0; i < args.length; i++) {
    const arg = args[i];
    if (isUnknown(arg)) return arg;
  }
  return undefined;
}

function hasUnknownItems(value: Value | undefined): boolean {
  return isUnknown(value) && (value.kind & Kind.seqable) !== 0;
}

function isReachable(arg: Value): boolean {
  return isObj(arg) && (arg.kind === Kind.fn || arg.share !== undefined);
}

export class Native extends Fn {
  readonly definition: NativeDefinition;

  constructor(
    readonly name: string,
    definition: NativeDefinition,
    /** The values that `call` closes over, for a function made at run time such as `partial`'s. */
    private readonly held: readonly Value[] = NOTHING,
  ) {
    super();
    // Definitions come in many shapes, and reading from one shape is much faster.
    const { arity, returns, takes, effect, lenient, walksLast, approximate, call } = definition;
    this.definition = { arity, returns, takes, effect, lenient, walksLast, approximate, call };
  }

  accepts(count: number): boolean {
    const { arity } = this.definition;
    if (typeof arity === "number") return count === arity;
    return typeof arity === "function" ? arity(count) : arity[0] <= count && count <= arity[1];
  }

  override parts(): readonly Value[] {
    return this.held;
  }

  invoke(args: Value[]): Value {
    const { call, lenient, walksLast, effect, approximate } = this.definition;
    if (!this.accepts(args.length)) {
      // JavaScript lets a function of one arity be called with any number of arguments.
      if (run.platform === "cljs") return this.giveUp(args);
      throw arityError(args.length, this.name, this);
    }
    if (effect) run.observer.effect(this.name);
    else if (approximate) run.observer.approximated(this.name);
    // `catching` written out, to spare each call of a native two closures.
    const { site, stack } = run;
    try {
      if (!call || args.length > MAX_SPREAD) return this.giveUp(args);
      if (!lenient && firstUnknown(args)) return this.giveUp(args);
      if (walksLast !== undefined && args.length >= walksLast && hasUnknownItems(args.at(-1)))
        return this.giveUp(args);
      return call(...args);
    } catch (caught) {
      // What `(comp f g)` makes only passes a call on, and nobody wrote `(comp x)`.
      if (caught instanceof Thrown && this.held.length === 0)
        caught.culprit ??= { name: this.name, args };
      if (!(caught instanceof Undecided)) throw caught;
      run.site = site;
      run.stack = stack;
      return this.giveUp(args);
    }
  }

  private giveUp(args: Value[]): Value {
    if (this.accepts(args.length)) checkKinds(this.name, this.definition.takes, args);
    const { returns = Kind.any, effect, call } = this.definition;
    const kind = typeof returns === "number" ? returns : returns(args);
    const first = firstUnknown(args);
    const origin = first?.origin ?? { cause: call ? "open" : "function", name: this.name };
    // A standard function calls only the functions that it is given directly; an effect keeps all.
    const reachable = effect ? args : args.some(isReachable) ? args.filter(isReachable) : NOTHING;
    if (reachable.length > 0 || this.held.length > 0) release([...reachable, ...this.held], origin);
    absorb(args, origin);
    // `str`, `=` and the type tests take anything.
    const isTotal =
      call && !this.definition.takes && (kind === Kind.boolean || this.name === "clojure.core/str");
    if (!isTotal && (run.platform === "clj" || reachable.length > 0))
      run.observer.mayThrow(this.name);
    const make = () => {
      const result = new Unknown(kind, origin, args);
      result.operation = this.name;
      return result.settled;
    };
    return first && !effect ? first.remember(this, args, make) : make();
  }
}

function refusal(value: Value, wanted: Kind, className: string | undefined): Thrown {
  const given = nameOfKind(value);
  if (className)
    return failure(className, `expected ${describeAccepted(wanted)}, got ${given}`, "type");
  if (wanted !== Kind.seqable) return wrongKind(value, describeAccepted(wanted));
  return illegalArgument(`Don't know how to create ISeq from: ${given}`, "type");
}

/** Throws if an argument, known or not, cannot have the kind that a signature gives it. */
export function checkKinds(name: string, takes: Signature | undefined, args: Value[]): void {
  const kinds = takes?.(args.length) ?? NO_KINDS;
  for (let i = 0; i < kinds.length; i++) {
    const [arg = null, wanted = Kind.any] = [args[i], kinds[i]];
    if (kindOf(arg) & wanted) continue;
    const thrown = refusal(arg, wanted, takes?.throws);
    thrown.culprit = { name, args };
    throw thrown;
  }
}

function describeAccepted(kind: Kind): string {
  if (kind === Kind.some) return "a value";
  if (kind === Kind.seqable) return "a collection";
  const words = describeKind(kind & ~Kind.object & ~(kind & Kind.long ? Kind.char : 0));
  if (words === "any") return "another type";
  return `${/^[aeiou]/.test(words) ? "an" : "a"} ${words.replaceAll("|", " or ")}`;
}

/** The type of a value for a message: for an Unknown, the kinds that it may have. */
export function nameOfKind(value: Value): string {
  return isUnknown(value) ? describeKind(value.kind) : typeNameOf(value);
}

/** What to throw for a value, known or not, that cannot be of the kind that is expected. */
export function wrongKind(value: Value, expected: string): Thrown {
  const isNil = kindOf(value) === Kind.nil;
  const className = isNil ? "NullPointerException" : "ClassCastException";
  return failure(`java.lang.${className}`, `expected ${expected}, got ${nameOfKind(value)}`);
}

/** Hands values to code that gra cannot follow: it may change their state and call them. */
export function release(values: readonly Value[], origin: UnknownOrigin): void {
  share(values, origin);
  run.observer.escaped(values);
}

/** A promise and a ref can be called, and a ClojureScript program may extend a pattern to `IFn`. */
export function callableKinds(): Kind {
  return Kind.callable | Kind.cell | (run.platform === "cljs" ? Kind.regex : 0);
}

/** Calls anything, as `(f & args)` would. */
export function call(callee: Value, args: Value[]): Value {
  spend(1);
  if (isObj(callee) && callee.invoke) return callee.invoke(args);
  if (!isUnknown(callee)) {
    if (run.platform === "clj") throw wrongType(callee, "a function");
    throw typeError(`expected a function, got ${typeNameOf(callee)}`);
  }
  if (!(callee.kind & callableKinds())) throw wrongKind(callee, "a function");
  if (callee.behaviour) return callee.behaviour(args);
  release(args, callee.origin);
  run.observer.calledUnknown(callee, args);
  return callee.derive(Kind.any, [callee, ...args]);
}
