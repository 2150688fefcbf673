import type { Premise } from "../base/premises.ts";
import type { Span } from "../base/source.ts";
import type { CollectionForm, Form, SymbolForm } from "../reader/form.ts";
import type { Platform } from "../values/run.ts";

/** What a built-in macro may ask about the place where it is used. */
export interface MacroContext {
  readonly platform: Platform;
  /** The name of the namespace. */
  readonly namespace: string;
  /**
   * The full name of the var or class that a symbol means here, with `clojure.` for `cljs.`:
   * `clojure.spec.alpha/keys`, `java.util.Date`. Undefined for a local or an unresolved name.
   */
  resolve(symbol: SymbolForm): string | undefined;
  /** The symbol as syntax quote spells it here. Locals do not count, and it never fails. */
  qualify(symbol: SymbolForm): string;
  /** The names of the locals in scope. */
  locals(): readonly string[];
  /** Reports a mistake that does not stop the expansion. */
  report(diagnostic: Diagnostic): void;
  /** Pays for running a macro's source. Throws `Exhausted` once a form has had its share. */
  spend(steps: number): void;
}

export interface Diagnostic {
  readonly rule: string;
  readonly namesLimit?: boolean;
  readonly premises: readonly Premise[];
  readonly span: Span;
  readonly message: string;
  /** Text that would probably be right in place of the span. */
  readonly replacement?: string;
  /** No other replacement is as likely. */
  readonly certain?: boolean;
  /** The same text for all mistakes that one change would mend. */
  readonly cause?: string | undefined;
  /** Where the macro that it is about is defined. */
  readonly definition?: Span;
  /** For a name that was not found: the namespace that lacks it, and the nearest known name. */
  readonly missing?: { readonly from: string; readonly name: string; readonly meant?: string };
}

/** Whether a diagnostic says that Clojure would refuse the form. */
export function isRefusal({ rule, premises }: Diagnostic): boolean {
  return rule !== "not-checked" && premises.length === 0;
}

/** Thrown by a macro whose call Clojure would refuse. It becomes a `syntax` error. */
export class Malformed {
  constructor(
    readonly span: Span,
    readonly message: string,
  ) {}
}

/**
 * A macro written in TypeScript. It gets the arguments and the whole call, and gives a form that
 * is expanded again. The special forms that it may use are:
 *
 * - `if`, `do`, `let*`, `loop*`, `recur`, `fn*`, `letfn*`, `quote`, `var`, `def`, `throw`, `try`,
 *   `new`, `.` and `set!`, as in Clojure
 * - `(gra/unknown "name" form…)`: evaluates the forms, hands their values to unknown code (which
 *   may call the functions among them with anything), and gives an Unknown
 * - `(gra/opaque form…)`: forms that may not be ordinary code; nothing in them is blamed
 * - `(gra/state-machine form…)`: like `do`, but a `recur` may stand anywhere, and an `if` be any length
 * - `(gra/expected form…)`: like `do`, but faults in the forms are expected, and not reported
 */
export type Macro = (args: readonly Form[], call: CollectionForm, context: MacroContext) => Form;
