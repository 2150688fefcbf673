import type { Problem } from "@gra/core";

/** A call of one of `Service`'s methods. */
export interface Call {
  readonly id: number;
  readonly method: string;
  readonly args: unknown[];
}

export type Reply =
  | { readonly type: "result"; readonly id: number; readonly value: unknown }
  | { readonly type: "failure"; readonly id: number; readonly message: string };

/** What the checking thread says without being asked. */
export type Event =
  | {
      readonly type: "problems";
      readonly path: string;
      /** Of the buffer that was checked; undefined for a file on disk. */
      readonly version: number | undefined;
      readonly problems: Problem[];
    }
  | { readonly type: "refreshed" }
  | { readonly type: "complaint"; readonly message: string; readonly detail?: string | undefined };
