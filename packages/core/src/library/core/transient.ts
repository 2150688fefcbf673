import { failure } from "../../values/errors.ts";
import { call } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { get } from "../../values/lookup.ts";
import { run } from "../../values/run.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { HostObject, Obj, type Value } from "../../values/value.ts";

/** A transient collection: a persistent one that is replaced in place. */
export class Transient extends HostObject {
  private state: "live" | "spent" | "shared" = "live";

  constructor(private current: Obj) {
    super();
  }

  get className(): string {
    const { className } = this.current;
    return `${className}$${className.replace("clojure.lang.Persistent", "Transient")}`;
  }

  content(): Obj {
    if (this.state === "shared") throw UNDECIDED;
    if (this.state === "live") return this.current;
    throw failure("java.lang.IllegalAccessError", "Transient used after persistent! call");
  }

  replace(content: Value): Transient {
    if (!(content instanceof Obj) || content.unknown) throw UNDECIDED;
    this.current = content;
    return this;
  }

  finish(): Obj {
    const content = this.content();
    this.state = "spent";
    return content;
  }

  override lookup(key: Value): Value | undefined {
    return this.content().lookup?.(key);
  }

  override invoke(args: Value[]): Value {
    const [key = null, fallback] = args;
    // Unlike a persistent set, a transient one takes a fallback.
    if (args.length === 2 && this.content().kind === Kind.set) return get(this, key, fallback);
    // In ClojureScript a transient vector looks a key up, where a persistent one throws.
    if (run.platform === "cljs" && this.content().kind === Kind.vector) throw UNDECIDED;
    return call(this.content(), args);
  }

  override share(): void {
    this.state = "shared";
  }

  override parts(): Value[] {
    return [this.current];
  }
}
