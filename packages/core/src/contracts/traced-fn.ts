import type { Reads } from "../query/graph.ts";
import { call, Fn } from "../values/fn.ts";
import { Observer } from "../values/observer.ts";
import { run } from "../values/run.ts";
import { isObj, type Value } from "../values/value.ts";
import type { Clause, Contract } from "./contract.ts";
import { countsOf } from "./signature.ts";

const MAX_PARAMETERS = 20;

/** An observer that holds calls to their contracts. Under any other, a contract does nothing. */
export abstract class CallChecker extends Observer {
  abstract call(callee: TracedFn, args: Value[]): Value;
}

/** A function together with its contracts. */
export class TracedFn extends Fn {
  private lastCount = -1;
  private lastClauses: readonly Clause[] = [];

  constructor(
    readonly name: string,
    private readonly itsBody: Value,
    private readonly itsContracts: readonly Contract[],
    /** What its definition read. Whoever looks into the function depends on that. */
    readonly definition?: Reads,
  ) {
    super();
    this.meta = (isObj(itsBody) && itsBody.meta) || undefined;
  }

  /** An Unknown for a library function of which gra has only the contract. */
  get body(): Value {
    this.definition?.use();
    return this.itsBody;
  }

  get contracts(): readonly Contract[] {
    this.definition?.use();
    return this.itsContracts;
  }

  clausesFor(count: number): readonly Clause[] {
    this.definition?.use();
    if (count !== this.lastCount && this.itsContracts.length > 0) {
      this.lastClauses = this.contracts
        .map((contract) => contract.clauseFor(count))
        .filter((clause) => clause !== undefined)
        .filter((clause) => this.fits(clause));
      this.lastCount = count;
    }
    return this.lastClauses;
  }

  /** A clause for no arity of the function is reported once, where it stands, and not at each call. */
  private fits({ args }: Clause): boolean {
    const { minArgs, maxArgs } = countsOf(args);
    for (let count = minArgs; count <= Math.min(maxArgs, minArgs + MAX_PARAMETERS); count++)
      if (this.accepts(count)) return true;
    return false;
  }

  accepts(count: number): boolean {
    const { body } = this;
    return body instanceof Fn ? body.accepts(count) : true;
  }

  invoke(args: Value[]): Value {
    const { observer } = run;
    return observer instanceof CallChecker ? observer.call(this, args) : call(this.body, args);
  }

  override parts(): Value[] {
    return [this.body];
  }
}
