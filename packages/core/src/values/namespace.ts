import { Kind } from "./kind.ts";
import { Obj, type Printer } from "./value.ts";

/** What `*ns*` holds while a macro runs. Only its name is known. */
export class NamespaceValue extends Obj {
  constructor(readonly name: string) {
    super();
  }

  get kind(): Kind {
    return Kind.object;
  }

  get className(): string {
    return "clojure.lang.Namespace";
  }

  override text(): string {
    return this.name;
  }

  print(out: Printer): void {
    out.text(`#object[${this.className} ${this.name}]`);
  }
}
