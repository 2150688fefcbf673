import { Kind } from "./kind.ts";
import { run, spendOnSize } from "./run.ts";
import { Unknown } from "./unknown.ts";
import {
  areInert,
  isInert,
  isObj,
  Obj,
  type Printer,
  type UnknownOrigin,
  type Value,
} from "./value.ts";

/** An atom or a volatile. */
export class Cell extends Obj {
  /** Set once other code can reach the cell: from then on it may hold anything at any time. */
  private sharedAs: UnknownOrigin | undefined;
  /** True for a cell that the function did not make itself: changing it is an effect. */
  foreign = false;
  /** The function that must accept each new content, or nil. */
  validator: Value = null;

  constructor(
    readonly flavour: "atom" | "volatile",
    private content: Value,
  ) {
    super();
    run.hasCells = true;
  }

  get kind(): Kind {
    return Kind.cell;
  }

  get className(): string {
    return this.flavour === "atom" ? "clojure.lang.Atom" : "clojure.lang.Volatile";
  }

  read(): Value {
    return this.content;
  }

  write(value: Value): void {
    if (this.foreign) run.observer.effect(`a change to a shared ${this.flavour}`);
    if (this.sharedAs) share([value, this], this.sharedAs);
    else this.content = value;
  }

  override share(origin: UnknownOrigin): void {
    this.sharedAs = origin;
    this.content = new Unknown(Kind.any, origin);
  }

  override parts(): Value[] {
    return [this.content, this.validator];
  }

  print(out: Printer): void {
    out.text(`#object[${this.className}]`);
  }
}

/** Notes that code which gra cannot follow now holds these values, and may change their state. */
export function share(values: readonly Value[], origin: UnknownOrigin): void {
  if (areInert(values)) return;
  const pending = values.filter(isObj);
  const seen = new Set<Obj>();
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.parts && !seen.has(next)) {
      seen.add(next);
      let size = 0;
      for (const part of next.parts()) {
        if (isObj(part) && !isInert(part)) pending.push(part);
        size++;
      }
      spendOnSize(size);
    }
    if (next.meta && isObj(next.meta) && !isInert(next.meta) && !seen.has(next.meta))
      pending.push(next.meta);
    next.share?.(origin);
  }
}

/** Any code that runs may reach what dynamic vars are bound to. */
export function shareBindings(origin: UnknownOrigin): void {
  if (run.bindings.size > 0) share([...run.bindings.values()], origin);
}

/** Values that go into an Unknown may come out again, or be called or realized, where gra does not see it. */
export function absorb(values: readonly Value[], origin: UnknownOrigin): void {
  if (run.hasCells) share(values, origin);
}
