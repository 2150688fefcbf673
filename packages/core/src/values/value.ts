import { Kind } from "./kind.ts";

/**
 * A Clojure value. A `number` is a long within the safe integers and never -0; a `bigint` is a
 * long outside them. Doubles are `Double`s, except that in ClojureScript a whole one is a `number`.
 */
export type Value = null | boolean | number | bigint | string | Obj;

/** Why a value is not known. A value computed from an Unknown inherits its origin. */
export interface UnknownOrigin {
  /**
   * - `function`, `macro`: gra has neither source nor model for `name`
   * - `spec`: gra could not draw from or evaluate the spec `name`
   * - `limit`: the budget `name` ran out
   * - `open`: a spec or a missing contract allows anything here
   * - `state`: the content of a shared atom or a dynamic var
   */
  readonly cause: "function" | "macro" | "spec" | "limit" | "open" | "state";
  readonly name: string;
  /** A type with its own `assoc` and the like, which need not keep what it is given. */
  readonly isCustom?: true;
}

/** Where printed text goes. */
export interface Printer {
  /** True for `pr`, false for `print`. */
  readonly readably: boolean;
  text(text: string): void;
  value(value: Value): void;
}

/** Every value that is not a JavaScript primitive. */
export abstract class Obj {
  /** One bit, except for an Unknown. */
  abstract get kind(): Kind;
  /** The JVM class, such as `clojure.lang.Keyword`. */
  abstract get className(): string;
  abstract print(out: Printer): void;

  /** Clojure's `=`. The other value is never this one, and never an Unknown. */
  equals(_other: Value): boolean {
    return false;
  }

  /** Clojure's `hash`. Undefined where the JVM hashes by identity. */
  hash(): number | undefined {
    return undefined;
  }

  /** May be false of what is inert. The common collections look, and remember the answer. */
  isInert(): boolean {
    return this.parts === undefined && this.share === undefined;
  }

  /** What `str` gives, where that is not the printed form. */
  text?(): string;
  /** Present on what can be called. */
  invoke?(args: Value[]): Value;
  /** Present on what `get` can read. Undefined means that the key is absent. */
  lookup?(key: Value): Value | undefined;
  /** Present on what `seq` accepts. */
  items?(): Iterable<Value>;
  /** The values that this one holds, without forcing anything. */
  parts?(): Iterable<Value>;
  /** Present on what is mutable: forget the state, since unknown code can now change it. */
  share?(origin: UnknownOrigin): void;
  /** Present on what can carry metadata. */
  withMeta?(meta: Value): Obj;
  declare meta?: Value | undefined;
  /** Present, and true, only on an Unknown. */
  declare readonly unknown?: true;
}

/** An instance of a host class that is no scalar, collection or function. */
export abstract class HostObject extends Obj {
  get kind(): Kind {
    return Kind.object;
  }

  print(out: Printer): void {
    out.text(`#object[${this.className}]`);
  }
}

/** An Unknown, for the files that its class depends on. */
export type UnknownObj = Obj & { readonly unknown: true };

export function isObj(value: Value | undefined): value is Obj {
  return typeof value === "object" && value !== null;
}

/** Whether a value is data all through: a walk over its parts would find no state and no code. */
export function isInert(value: Value): boolean {
  if (typeof value !== "object" || value === null) return true;
  return value.isInert() && (!value.meta || isInert(value.meta));
}

export function areInert(values: readonly Value[]): boolean {
  for (let i = 0; i < values.length; i++) if (!isInert(values[i] ?? null)) return false;
  return true;
}

export function kindOf(value: Value): Kind {
  switch (typeof value) {
    case "number":
    case "bigint":
      return Kind.long;
    case "string":
      return Kind.string;
    case "boolean":
      return value ? Kind.true : Kind.false;
    default:
      return value === null ? Kind.nil : value.kind;
  }
}

export function classNameOf(value: Value): string {
  if (value === null) return "nil";
  if (typeof value === "object") return value.className;
  if (typeof value === "string") return "java.lang.String";
  return typeof value === "boolean" ? "java.lang.Boolean" : "java.lang.Long";
}

/** A shallow copy with other metadata, for the classes that implement `withMeta`. */
export function copyWithMeta<T extends Obj>(value: T, meta: Value): T {
  const copy: T = Object.assign(Object.create(Object.getPrototypeOf(value)), value);
  copy.meta = meta;
  return copy;
}
