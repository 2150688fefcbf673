import type { Span } from "../base/source.ts";
import type {
  CollectionForm,
  Form,
  LiteralForm,
  RegistrationForm,
  SymbolForm,
} from "../reader/form.ts";
import { Native, type NativeDefinition } from "../values/fn.ts";
import { splitName } from "../values/names.ts";
import type { Branch } from "../values/observer.ts";
import { run, spend } from "../values/run.ts";
import { isObj, type Value } from "../values/value.ts";
import type { Table } from "../values/world.ts";

/** Gives a value the metadata that is written before its form, if it can hold any. */
export const attachMeta = new Native("clojure.core/with-meta", {
  arity: 2,
  lenient: true,
  call: (value, meta) => (isObj(value) && value.withMeta ? value.withMeta(meta) : value),
});

/** Makes forms that stand at one place in the user's source: problems in them point there. */
export class Builder {
  constructor(private readonly place: Span) {}

  collection(type: CollectionForm["type"], items: readonly Form[]): CollectionForm {
    spend(1 + (items.length >> 1));
    const { source, start, end } = this.place;
    return { type, source, start, end, items, generated: true };
  }

  list(...items: Form[]): CollectionForm {
    return this.collection("list", items);
  }

  vector(...items: Form[]): CollectionForm {
    return this.collection("vector", items);
  }

  symbol(text: string): SymbolForm {
    const { source, start, end } = this.place;
    const [ns, name] = splitName(text);
    return { type: "symbol", source, start, end, ns, name, generated: true };
  }

  /** A local's name that no other code can spell. */
  fresh(): SymbolForm {
    return this.symbol(`local ${run.nextSerial()}`);
  }

  /** The same symbol, standing here. */
  reference(local: Pick<SymbolForm, "ns" | "name">): SymbolForm {
    const { source, start, end } = this.place;
    return { type: "symbol", source, start, end, ns: local.ns, name: local.name, generated: true };
  }

  literal(value: Value): LiteralForm {
    const { source, start, end } = this.place;
    return { type: "literal", source, start, end, value, generated: true };
  }

  /** A special form or a call, by the full name of its head: `call("let*", …)`. */
  call(head: string, ...args: Form[]): CollectionForm {
    return this.collection("list", args.toSpliced(0, 0, this.symbol(head)));
  }

  /** A call of a function or macro in `clojure.core`, whatever the user has shadowed. */
  core(name: string, ...args: Form[]): CollectionForm {
    return this.call(`clojure.core/${name}`, ...args);
  }

  /** A call of a function that the macro supplies, which may close over forms. */
  native(name: string, body: NonNullable<NativeDefinition["call"]>, args: readonly Form[]): Form {
    const callee = new Native(name, { arity: args.length, lenient: true, call: body });
    return this.list(this.literal(callee), ...args);
  }

  /** An `if`. `branch` says how a path tells it; null hides it from paths and coverage. */
  test(branch: Branch | null, test: Form, then: Form, otherwise: Form): CollectionForm {
    const { type, source, start, end, items } = this.call("if", test, then, otherwise);
    return { type, source, start, end, items, generated: true, branch };
  }

  register(table: Table, key: string | null, form: Form): RegistrationForm {
    const { source, start, end } = this.place;
    return { type: "registration", source, start, end, table, key, form, generated: true };
  }
}

export function at(place: Span): Builder {
  return new Builder(place);
}
