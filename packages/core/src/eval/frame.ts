import type { Local } from "../expand/tree.ts";
import { Sym } from "../values/names.ts";
import type { Value } from "../values/value.ts";

/** The locals of one call, by slot. */
export type Frame = Value[];

/** A compiled tree. */
export type Code = (frame: Frame) => Value;

/** What `recur` gives, after it has stored the new values of its loop's locals. */
export const RECUR: Value = new Sym(null, "recur");

/** Gives each local of one function a slot. */
export class FrameLayout {
  private readonly slots = new Map<Local, number>();

  get size(): number {
    return this.slots.size;
  }

  has(local: Local): boolean {
    return this.slots.has(local);
  }

  slot(local: Local): number {
    const known = this.slots.get(local);
    if (known !== undefined) return known;
    this.slots.set(local, this.slots.size);
    return this.slots.size - 1;
  }
}

/** Where in a function a node stands. */
export interface CompileContext {
  readonly layout: FrameLayout;
  /** Whether the node's value is the function's result. */
  readonly returns: boolean;
  /** The slots that a `recur` here stores to. */
  readonly targets: readonly number[];
}

/** Evaluates each of the codes in order. An array literal is much cheaper than one that grows. */
export function evaluateAll(codes: readonly Code[]): (frame: Frame) => Value[] {
  const [a, b, c, d] = codes;
  if (!a) return () => [];
  if (!b) return (frame) => [a(frame)];
  if (!c) return (frame) => [a(frame), b(frame)];
  if (!d) return (frame) => [a(frame), b(frame), c(frame)];
  return (frame) => codes.map((code) => code(frame));
}
