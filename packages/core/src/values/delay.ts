import { share } from "./cell.ts";
import { call } from "./fn.ts";
import { Kind } from "./kind.ts";
import { deferred } from "./seq.ts";
import { UNDECIDED } from "./signals.ts";
import type { UnknownOrigin } from "./value.ts";
import { Obj, type Printer, type Value } from "./value.ts";

/** What `delay` gives. */
export class Delay extends Obj {
  private readonly body: () => Value;
  private outcome: { value: Value } | { thrown: unknown } | undefined;
  private sharedAs: UnknownOrigin | undefined;

  /** `thunk` is a function of no arguments. */
  constructor(private readonly thunk: Value) {
    super();
    this.body = deferred(() => call(thunk, []));
  }

  get kind(): Kind {
    return Kind.cell;
  }

  get className(): string {
    return "clojure.lang.Delay";
  }

  get realized(): boolean {
    if (this.sharedAs) throw UNDECIDED;
    return this.outcome !== undefined;
  }

  force(): Value {
    if (!this.outcome) {
      this.outcome = { thrown: UNDECIDED };
      try {
        this.outcome = { value: this.body() };
      } catch (thrown) {
        this.outcome = { thrown };
      }
      if (this.sharedAs) share(this.parts(), this.sharedAs);
    }
    if ("thrown" in this.outcome) throw this.outcome.thrown;
    return this.outcome.value;
  }

  override share(origin: UnknownOrigin): void {
    this.sharedAs = origin;
  }

  override parts(): Value[] {
    return [this.outcome && "value" in this.outcome ? this.outcome.value : this.thunk];
  }

  print(out: Printer): void {
    out.text(`#object[${this.className}]`);
  }
}
