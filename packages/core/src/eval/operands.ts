import type { Value } from "../values/value.ts";
import type { Code, Frame } from "./frame.ts";

/** Evaluates each of the codes in order. An array literal is much cheaper than one that grows. */
export function evaluateAll(codes: readonly Code[]): (frame: Frame) => Value[] {
  const [a, b, c, d] = codes;
  if (!a) return () => [];
  if (!b) return (frame) => [a(frame)];
  if (!c) return (frame) => [a(frame), b(frame)];
  if (!d) return (frame) => [a(frame), b(frame), c(frame)];
  return (frame) => codes.map((code) => code(frame));
}
