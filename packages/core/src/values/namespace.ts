import { HostObject, type Printer } from "./value.ts";

/** What `*ns*` holds while a macro runs. Only its name is known. */
export class NamespaceValue extends HostObject {
  readonly className = "clojure.lang.Namespace";

  constructor(readonly name: string) {
    super();
  }

  override text(): string {
    return this.name;
  }

  override print(out: Printer): void {
    out.text(`#object[${this.className} ${this.name}]`);
  }
}
