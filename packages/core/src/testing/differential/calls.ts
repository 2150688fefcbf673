import { unperformedFunctions } from "../../library/core/effects.ts";
import { coreModels } from "../../library/core/index.ts";
import { models } from "../../library/index.ts";
import { signatures } from "../../library/signatures/index.ts";
import { Native } from "../../values/fn.ts";
import type { Platform } from "../../values/run.ts";
import { showAll } from "../evaluate.ts";
import type { Draw } from "./draw.ts";
import { OPERANDS, SCRIPT_OPERANDS, SORTS, type Sort } from "./operands.ts";

/** An expression, and what gra makes of it. */
export interface Trial {
  readonly text: string;
  readonly answer: string;
}

const NAMESPACES = /^clojure\.(string|set|walk|edn|math)$/;

/** Their results differ from run to run. */
const RANDOM = /\/(rand|rand-int|rand-nth|random|random-sample|random-uuid|shuffle|gensym)$/;

/** Their results may be too long to print. */
const ENDLESS = /\/(range|repeat|repeatedly|replicate|iterate|cycle)$/;

/** The pure functions that gra computes on a platform. */
export function implementedFunctions(platform: Platform): Native[] {
  const standard = models.filter(
    (model) => coreModels.includes(model) || NAMESPACES.test(model.namespaces[0] ?? ""),
  );
  const natives = standard
    .filter((model) => (model.platform ?? platform) === platform)
    .flatMap(({ namespaces, functions = {} }) =>
      Object.entries(functions)
        .filter(([name, it]) => it.call && !it.effect && it !== unperformedFunctions[name])
        .map(([simple, it]) => {
          const name = `${namespaces[0]}/${simple}`;
          return new Native(name, { takes: signatures[platform].get(name), ...it });
        }),
    )
    .filter(({ name }) => !RANDOM.test(name));
  return [...new Map(natives.map((fn) => [fn.name, fn])).values()];
}

/**
 * An expression as the platform spells it. The compiler orders a small set literal by the JVM's
 * hashes and nbb as it is written, so ClojureScript's sets are made by calls.
 */
export function spelledFor(platform: Platform, text: string): string {
  if (platform === "clj") return text;
  return text
    .replaceAll("clojure.lang.PersistentQueue/EMPTY", "cljs.core/PersistentQueue.EMPTY")
    .replace(/#\{((?:[^{}]|\{[^{}]*\})*)\}/g, "(set [$1])");
}

export function trialsOf(texts: readonly string[], platform: Platform): Trial[] {
  const answers = showAll(texts.join("\n"), { platform });
  if (answers.length !== texts.length) throw new Error(`gra misread one of:\n${texts.join("\n")}`);
  return texts.map((text, i) => ({ text, answer: answers[i] ?? "" }));
}

/** Calls with arguments of any sort. Most throw, so only the first few are kept whatever they give. */
const BLIND_CALLS = 150;
const BLIND_CALLS_KEPT = 25;
/** Calls with the sorts of arguments that a blind call got a value from. */
const GUIDED_CALLS = 40;

/** Calls of one function: right and wrong ones, in the same measure whatever it takes. */
export function callsOf(fn: Native, draw: Draw, platform: Platform): Trial[] {
  const operands = platform === "clj" ? OPERANDS : SCRIPT_OPERANDS;
  const counts = [0, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 4, 5].filter((count) => fn.accepts(count));
  const write = (sorts: readonly Sort[]) => {
    const call = `(${[fn.name, ...sorts.map((sort) => draw<string>(operands[sort]))].join(" ")})`;
    return spelledFor(platform, ENDLESS.test(fn.name) ? `(take 5 ${call})` : call);
  };
  const shapes = Array.from({ length: BLIND_CALLS }, () =>
    Array.from({ length: draw(counts) }, () => draw(SORTS)),
  );
  const blind = trialsOf(shapes.map(write), platform);
  const hasValue = (trial?: Trial) => !trial?.answer.startsWith("#gra/");
  const fitting = shapes.filter((_, i) => hasValue(blind[i]));
  const guided = Array.from({ length: GUIDED_CALLS }, () =>
    draw(fitting.length ? fitting : shapes),
  );
  const all = [
    ...blind.slice(0, BLIND_CALLS_KEPT),
    ...blind.filter(hasValue).slice(0, GUIDED_CALLS),
    ...trialsOf(guided.map(write), platform),
  ];
  return Array.from(new Map(all.map((trial) => [trial.text, trial])).values());
}
