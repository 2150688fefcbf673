import type { Span } from "../base/source.ts";
import type { Reads } from "../query/graph.ts";
import type { Value } from "./value.ts";

/**
 * What top-level forms register, wherever in the project they stand. The keys are:
 * - `contract`: the full name of the function
 * - `method`, `extension`: the full name of the multimethod or protocol
 * - `hierarchy`: the empty string
 * - any other table is a spec library's registry: the name as printed, such as `:shop/order`
 */
export type Table = string;

export interface Registered {
  /** An Unknown if the registration could not be evaluated. */
  readonly value: Value;
  readonly span: Span;
}

/** The project, as evaluation sees it. Every answer is computed on first use. */
export interface World {
  /** Where what a run reads of the project is recorded. */
  readonly reads?: Reads;
  /** What `perWorld` remembers. */
  readonly tables?: (Map<unknown, unknown> | undefined)[];
  readonly platform: "clj" | "cljs";
  /** True where all registrations are in sight, and a var's function carries its contracts. */
  readonly forChecks?: boolean;
  /** Everything registered under a key, in a stable order. */
  registered(table: Table, key: string): readonly Registered[];
  /** What macros see under a key: the JVM's registrations, with those of a library's namespace. */
  registeredForMacros(table: Table, key: string, library: string): readonly Registered[];
  /** The value of a var, given its full name; an Unknown if there is none to be had. */
  varValue(name: string): Value | undefined;
  /** Whether a value is an instance of a host class; undefined if gra cannot tell. */
  isInstance(value: Value, className: string): boolean | undefined;
}

export const EMPTY_WORLD: World = {
  platform: "clj",
  registered: () => [],
  registeredForMacros: () => [],
  varValue: () => undefined,
  isInstance: () => undefined,
};
