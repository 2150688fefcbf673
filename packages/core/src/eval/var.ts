import type { Variable } from "../expand/tree.ts";
import { call } from "../values/fn.ts";
import { Kind } from "../values/kind.ts";
import { Unknown } from "../values/unknown.ts";
import { Obj, type Printer, type Value } from "../values/value.ts";

/** What `#'name` gives. */
export class VarRef extends Obj {
  override meta: Value = new Unknown(Kind.map, { cause: "open", name: "a var's metadata" });

  constructor(private readonly variable: Pick<Variable, "name" | "value">) {
    super();
  }

  get name(): string {
    return this.variable.name;
  }

  get kind(): Kind {
    return Kind.object;
  }

  get className(): string {
    return "clojure.lang.Var";
  }

  deref(): Value {
    return this.variable.value();
  }

  override invoke(args: Value[]): Value {
    return call(this.deref(), args);
  }

  override equals(other: Value): boolean {
    return other instanceof VarRef && other.name === this.name;
  }

  print(out: Printer): void {
    out.text(`#'${this.name}`);
  }
}
