import { Evaluation, type EvaluationOptions } from "../ide/evaluation.ts";
import type { Value } from "../values/value.ts";
import { sourcesOf } from "./sources.ts";

/** Each form's value, as `gra eval` prints it. */
export function showAll(text: string, options: EvaluationOptions = {}): string[] {
  return new Evaluation(sourcesOf({}), text, options).lines();
}

/** The last form's value, as `gra eval` prints it. */
export function show(text: string, options: EvaluationOptions = {}): string {
  return showAll(text, options).at(-1) ?? "";
}

/** Runs `body` on the last form's value, inside a run of the project that the text makes. */
export function withValue<T>(
  text: string,
  body: (value: Value) => T,
  options: EvaluationOptions = {},
): T {
  return new Evaluation(sourcesOf({}), text, options).withLast(body);
}
