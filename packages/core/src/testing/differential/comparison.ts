import { execFileSync } from "node:child_process";
import { javaStringHash } from "../../values/hash.ts";
import type { Platform } from "../../values/run.ts";
import { showAll } from "../evaluate.ts";
import { callsOf, implementedFunctions, spelledFor, type Trial, trialsOf } from "./calls.ts";
import { type Draw, drawFrom } from "./draw.ts";
import { expression } from "./expressions.ts";
import { refusedCalls } from "./refusals.ts";

const SEED = Number(process.env.GRA_TEST_SEED ?? 1);
const NESTED_EXPRESSIONS = 6000;
const BATCH = 200;
const TIMEOUT_MS = 600_000;

/** A program that reads one expression from each line, and prints what `gra eval` should. */
export interface Oracle {
  readonly platform: Platform;
  readonly command: string;
  readonly args: readonly string[];
  /** The oracle's answer says nothing about an expression that holds one of these texts. */
  readonly leftOut?: readonly string[];
}

export interface Comparison {
  readonly compared: number;
  readonly unknownShare: number;
  /** One line for each wrong answer. */
  readonly wrong: readonly string[];
  readonly summary: string;
}

function ask({ command, args }: Oracle, texts: readonly string[]): string[] {
  const options = { input: texts.join("\n"), maxBuffer: 2 ** 28, timeout: TIMEOUT_MS };
  const lines = execFileSync(command, args, options).toString().trimEnd().split("\n");
  if (lines.length === texts.length) return lines;
  throw new Error(`the oracle gave ${lines.length} answers to ${texts.length} expressions`);
}

/**
 * Exceptions agree by being thrown. A host object prints with its address or its compiled name, and
 * JavaScript respells a pattern that is empty or holds a slash or a line break.
 */
function comparable(line: string): string {
  if (line.startsWith("#gra/throws")) return "throws";
  return line
    .replace(/(?:#object|#error |js\/).*/s, "#object")
    .replaceAll("\n", " ")
    .replace(/#"(?:[^"\\]|\\.)*"/g, (pattern) =>
      pattern.replace("(?:)", "").replaceAll("\\/", "/").replaceAll("\\n", " "),
    );
}

/**
 * Whether a part of the expression, or its order, is unknown to gra. That part may throw in the oracle, while gra
 * has an answer for the whole, as for `(get {} (conj {} \c))`.
 */
function hasUnknownPart(text: string, platform: Platform): boolean {
  const open: number[] = [];
  return Array.from(text.matchAll(/[()]/g)).some(({ 0: bracket, index }) => {
    if (bracket === "(") open.push(index);
    const part = bracket === ")" && text.slice(open.pop(), index + 1);
    return (
      part &&
      showAll(`${part} (when (coll? ${part}) (seq ${part}))`, { platform }).some((line) =>
        line.startsWith("#gra/unknown"),
      )
    );
  });
}

function nestedTrials(draw: Draw, platform: Platform): Trial[] {
  const texts = new Set<string>();
  while (texts.size < NESTED_EXPRESSIONS) texts.add(expression(draw, draw([3, 4, 5])));
  const all = [...texts].map((text) => spelledFor(platform, text));
  const batches = Array.from({ length: all.length / BATCH }, (_, i) => i * BATCH);
  return batches.flatMap((start) => trialsOf(all.slice(start, start + BATCH), platform));
}

/** How many calls the signatures refuse, and those of them that an oracle lets through. */
export function holdSignaturesTo(oracle: Oracle): { refused: number; wrong: string[] } {
  const texts = refusedCalls(oracle.platform);
  const truths = ask(oracle, texts);
  const wrong = texts.flatMap((text, i) =>
    comparable(truths[i] ?? "") === "throws" ? [] : [`${text} is ${truths[i]}`],
  );
  return { refused: texts.length, wrong };
}

/** Calls each pure function, evaluates nested expressions, and holds gra's answers to an oracle's. */
export function compareWith(oracle: Oracle): Comparison {
  const { platform } = oracle;
  const functions = implementedFunctions(platform);
  // Each function has its own seed, so adding one leaves the calls of the others as they were.
  const calls = functions.flatMap((fn) =>
    callsOf(fn, drawFrom(SEED + javaStringHash(fn.name)), platform),
  );
  const drawn = [...calls, ...nestedTrials(drawFrom(SEED), platform)];
  const trials = drawn.filter(({ text }) => !oracle.leftOut?.some((part) => text.includes(part)));
  const answered = trials.filter(({ answer }) => !answer.startsWith("#gra/unknown"));
  const truths = ask(
    oracle,
    answered.map(({ text }) => text),
  );
  const given = answered
    .map((trial, i) => ({ ...trial, truth: truths[i] ?? "" }))
    .filter(({ truth }) => truth !== "#oracle/none");
  const compared = given.filter(
    ({ text, answer, truth }) =>
      comparable(truth) !== "throws" ||
      comparable(answer) === "throws" ||
      !hasUnknownPart(text, platform),
  );
  const wrong = compared.filter(({ answer, truth }) => comparable(answer) !== comparable(truth));
  const thrown = compared.filter(({ truth }) => comparable(truth) === "throws").length;
  const unknown = trials.length - answered.length + given.length - compared.length;
  const total = compared.length + unknown;
  return {
    compared: compared.length,
    unknownShare: unknown / total,
    wrong: wrong.map(({ text, answer, truth }) => `${text} is ${truth}, not ${answer}`),
    summary:
      `${functions.length} functions, ${total} calls: ${thrown} throw, ${unknown} unknown, ` +
      `${wrong.length} wrong; ${drawn.length - total} more left out`,
  };
}
