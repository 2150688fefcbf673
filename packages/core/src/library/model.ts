import type { Macro } from "../expand/macro.ts";
import type { NativeDefinition } from "../values/fn.ts";
import type { Platform } from "../values/run.ts";
import type { Value } from "../values/value.ts";

export type Functions = Readonly<Record<string, NativeDefinition>>;
export type Macros = Readonly<Record<string, Macro>>;

/**
 * What gra knows of a namespace or host class without its source. Several models may share a
 * namespace. A name that no model has comes from the source if that is at hand, else is Unknown.
 */
export interface Model {
  /**
   * Namespaces, or full class names (`java.lang.Math`, `js/Math`, `js`). A `cljs.x` namespace is
   * looked up as `clojure.x`. A class's functions are its static methods, and `new`.
   */
  readonly namespaces: readonly string[];
  /** Omitted for both platforms. A platform's own model wins over a shared one. */
  readonly platform?: Platform;
  readonly functions?: Functions;
  readonly macros?: Macros;
  /** Vars that are not functions, and static fields. */
  readonly values?: Readonly<Record<string, () => Value>>;
  /** Public names that have no model: they resolve, to an Unknown. */
  readonly otherFunctions?: readonly string[];
  /** Public macros that have no model: their calls are opaque. */
  readonly otherMacros?: readonly string[];
  /** True if the namespace has no public name beyond those that its models give. */
  readonly complete?: true;
}
