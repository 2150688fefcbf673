import type { NativeDefinition } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { run, spendOnSize } from "../../values/run.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { HostObject, type Value } from "../../values/value.ts";
import { reversed } from "../clojure-string/index.ts";
import { strOf } from "../core/text.ts";
import type { Functions, Model } from "../model.ts";
import { member, overload } from "./members.ts";
import { charSequenceMethods } from "./string.ts";

/** Java's StringBuilder, and Closure's StringBuffer. */
class StringBuilder extends HostObject {
  readonly className = "java.lang.StringBuilder";
  /** Undefined once something unknown is in it, or unknown code can reach it. */
  private content: string | undefined;

  constructor(content: string) {
    super();
    this.content = content;
  }

  override text(): string {
    if (this.content === undefined) throw UNDECIDED;
    return this.content;
  }

  change(edit: (content: string) => string): StringBuilder {
    try {
      this.content = edit(this.text());
    } catch (caught) {
      if (caught !== UNDECIDED) throw caught;
      this.content = undefined;
    }
    return this;
  }

  override share(): void {
    this.content = undefined;
  }
}

function editing(edit: (content: string, args: Value[]) => string): NativeDefinition {
  const call = (target: Value, ...args: Value[]) =>
    overload(StringBuilder, target).change((content) => edit(content, args));
  return { arity: [1, Infinity], returns: Kind.object, lenient: true, call };
}

export const append = editing((content, [value = null, ...more]) => {
  if (value === null || more.length > 0) throw UNDECIDED;
  const text = strOf(value);
  spendOnSize(text.length);
  return content + text;
});

export const stringBuilderMethods: Functions = {
  ...charSequenceMethods,
  append,
  reverse: editing(reversed),
};

function newBuilder(initial: Value = ""): StringBuilder {
  if (typeof initial === "string") return new StringBuilder(initial);
  if (typeof initial === "number" && initial >= 0 && run.platform === "clj")
    return new StringBuilder("");
  throw UNDECIDED;
}

export const stringBuilderClass: Model = {
  namespaces: ["java.lang.StringBuilder", "goog.string.StringBuffer"],
  functions: { new: member([0, 1], Kind.object, newBuilder) },
};
