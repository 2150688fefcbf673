import { Kind } from "./kind.ts";
import { run, spend, spendOnSize } from "./run.ts";
import { ArraySeq, printItems, Sequential, type Step } from "./seq.ts";
import type { Printer, Value } from "./value.ts";

/** A persistent queue. It is a `list?`, though not a `seq?`. */
export class Queue extends Sequential {
  constructor(readonly array: readonly Value[]) {
    super();
  }

  get kind(): Kind {
    return Kind.list;
  }

  get className(): string {
    return "clojure.lang.PersistentQueue";
  }

  private successor(array: readonly Value[]): Queue {
    spendOnSize(array.length);
    const next = new Queue(array);
    if (this.meta) next.meta = this.meta;
    return next;
  }

  conj(value: Value): Queue {
    return this.successor([...this.array, value]);
  }

  pop(): Queue {
    return this.successor(this.array.slice(1));
  }

  step(): Step | null {
    return this.array.length > 0 ? new ArraySeq(this.array) : null;
  }

  items(): readonly Value[] {
    spend(this.array.length);
    return this.array;
  }

  override parts(): readonly Value[] {
    return this.array;
  }

  override print(out: Printer): void {
    if (run.platform === "cljs") printItems(out, "#queue [", this.items(), "]");
    else out.text(`#object[${this.className}]`);
  }
}
