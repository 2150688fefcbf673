import type { Span } from "../base/source.ts";
import type { OpenKeys } from "../samples/open-keys.ts";
import type { Keyword } from "../values/names.ts";
import type { Branch } from "../values/observer.ts";
import type { Unknown } from "../values/unknown.ts";
import type { UnknownOrigin, Value } from "../values/value.ts";

/** The origin of what stands in for the result of a callee that broke its own contract. */
export const BROKEN: UnknownOrigin = { cause: "open", name: "a broken contract" };

/** Something that a run took for granted. */
export type Assumption =
  | {
      readonly type: "test";
      readonly test: Unknown;
      /** Its place on the tape. */
      readonly decision: number;
      readonly branch: Branch | undefined;
      readonly site: Span | null;
      readonly way: boolean;
    }
  | { readonly type: "throws"; readonly callee: string; readonly way: boolean }
  | {
      readonly type: "absent";
      readonly key: Keyword;
      readonly keys: OpenKeys;
      readonly site: Span;
      readonly way: boolean;
    }
  | {
      readonly type: "drawn";
      readonly callee: string;
      readonly args: readonly Value[];
      readonly value: Value;
      readonly origin: UnknownOrigin;
    }
  /** A `:pure-fn` was called in place of the callee. */
  | { readonly type: "stand-in"; readonly callee: string }
  /** A function that was handed on, or returned, is called. `isStarted` by `future` and its kin. */
  | { readonly type: "called"; readonly span: Span; readonly isStarted: boolean }
  /** A library makes the call that some data describes. `text` follows "assuming". */
  | { readonly type: "deferred"; readonly text: string };

export interface UnknownCall {
  readonly origin: UnknownOrigin;
  readonly site: Span | null;
  readonly args: readonly Value[];
}
