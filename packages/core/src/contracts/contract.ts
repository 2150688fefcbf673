import type { Span } from "../base/source.ts";
import type { Spec, SpecFailure } from "../specs/spec.ts";
import { Kind } from "../values/kind.ts";
import { Obj, type Printer, type Value } from "../values/value.ts";

/** A such-that clause, `:pre`, `:post` or `:fn`: a test of the arguments, or of them and the result. */
export interface Condition {
  readonly text: string;
  readonly span: Span;
  /**
   * Evaluates the test on the arguments as they were passed; `result` is nil for a test of the
   * arguments alone. It gives an Unknown or throws `UNDECIDED` if it cannot tell.
   */
  test(args: readonly Value[], result: Value): Value;
  /** Present where the test is that some value satisfies a spec. */
  explain?(args: readonly Value[], result: Value): readonly SpecFailure[];
}

/** What a contract says about calls with some number of arguments. */
export interface Clause {
  readonly minArgs: number;
  readonly maxArgs: number;
  /** The contract as written: where problems with the contract itself point. */
  readonly span: Span;
  /** A spec of the whole argument list, as a vector. Undefined if any arguments will do. */
  readonly args: Spec | undefined;
  /** The list that `args` is held against, where that is not simply the arguments as passed. */
  checkedArgs?(args: readonly Value[]): readonly Value[];
  readonly requires: readonly Condition[];
  readonly ret: Spec | undefined;
  readonly ensures: readonly Condition[];
  /** Marked `^:pure`. */
  readonly pure: boolean;
  /** The `:pure-fn`: called in place of the body. */
  readonly standIn?: Value;
  /** From `:pre`, `:post` or assertions, which need not say what each argument is. */
  readonly fromAssertions?: true;
  /** From plain opening `assert`s: callers are held to it, but no samples are drawn from it. */
  readonly guardOnly?: true;
  /** An assertion inside a body. It is a guard, and a fault only where it can never pass. */
  readonly inline?: true;
}

/** What every way of writing a contract yields: the value registered in the `contract` table. */
export class Contract extends Obj {
  constructor(
    readonly clauses: readonly Clause[],
    /** The library's registry that holds it, where a later contract of the function replaces it. */
    readonly registry?: string,
  ) {
    super();
  }

  get kind(): Kind {
    return Kind.object;
  }

  get className(): string {
    return "gra.Contract";
  }

  clauseFor(count: number): Clause | undefined {
    return this.clauses.find((clause) => clause.minArgs <= count && count <= clause.maxArgs);
  }

  print(out: Printer): void {
    out.text("#object[contract]");
  }
}
