import type { SymbolForm } from "../reader/form.ts";
import type { Platform } from "../values/run.ts";
import type { Value } from "../values/value.ts";
import type { Macro } from "./macro.ts";
import type { Local, Variable } from "./tree.ts";

/** What a symbol that is not a local means in a namespace. */
export type Resolution =
  | { readonly type: "var"; readonly name: string; readonly variable: Variable }
  | MacroResolution
  | ClassResolution
  /** A static method or field, or a JavaScript global. */
  | {
      readonly type: "member";
      readonly name: string;
      readonly variable: Variable;
      readonly field: boolean;
    }
  | Unresolved;

export interface Unresolved {
  readonly type: "unresolved";
  readonly message: string;
  /** The namespace that lacks it. */
  readonly from: string;
  /** Whether it is the symbol's alias that is unknown, or its name. */
  readonly part: "ns" | "name";
  /** The names that it may be a misspelling of. */
  readonly known: readonly string[];
}

export interface MacroResolution {
  readonly type: "macro";
  readonly name: string;
  /** Undefined for a macro that gra cannot expand. It may also throw `Unexpandable`. */
  readonly expand: Macro | undefined;
  /** Present for a macro whose source gra has. */
  readonly variable?: Variable;
  /** The macro that `:lint-as` reads it as. */
  readonly readAs?: string;
}

export interface ClassResolution {
  readonly type: "class";
  readonly name: string;
  value(): Value;
  /** A static member, or the constructor as `new`. */
  member(name: string): Variable;
}

/** Thrown by a user's macro that gra could not run to its end. */
export class Unexpandable {
  constructor(
    /** The budget that ran out, if that was the cause. */
    readonly limit: string | undefined,
  ) {}
}

/** The namespace in which a form is expanded. */
export interface Environment {
  readonly platform: Platform;
  readonly name: string;
  lookup(symbol: SymbolForm): Resolution;
  qualify(symbol: SymbolForm): string;
  /** The function that calls an instance method, or reads the field `-name`. */
  method(name: string): Value;
}

/** What the expander found one occurrence of a symbol to be. */
export type SymbolUse =
  | { readonly type: "local"; readonly usage: "def" | "ref"; readonly local: Local }
  | { readonly type: "definition"; readonly name: string; readonly macro: boolean }
  | { readonly type: "special" | "method" | "quote" }
  | Resolution;
