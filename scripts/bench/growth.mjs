// Whether cost grows linearly with the size of a file, the length of a function and its branches.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gra } from "./measure.mjs";

const HEADER = "(ns a (:require [com.fulcrologic.guardrails.core :refer [>defn =>]]))";
/** Start-up would hide the cost of one function, so a file holds this many. */
const COPIES = 20;

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join("\n");
const functions = (count, body) => times(count, (i) => `(>defn f${i} [n] [int? => int?] ${body})`);

/** Each shape, its usual size, and the text for a size. */
const SHAPES = [
  ["functions in a file", 100, (size) => functions(size, "(if (pos? n) (dec n) 0)")],
  [
    "faults in a file",
    100,
    (size) => times(size, (i) => `(>defn f${i} [n] [int? => int?] (when (pos? n) n))`),
  ],
  [
    "bindings in a function",
    50,
    (size) =>
      functions(COPIES, `(let [a0 n ${times(size, (i) => `a${i + 1} (inc a${i})`)}] a${size})`),
  ],
  [
    "independent branches in a function",
    10,
    (size) => functions(COPIES, `(+ ${times(size, (i) => `(if (< n ${i}) 0 1)`)})`),
  ],
  [
    "clauses in a `cond`",
    10,
    (size) => functions(COPIES, `(cond ${times(size, (i) => `(= n ${7 * i}) 1`)} :else 0)`),
  ],
  [
    "clauses in a `case`",
    10,
    (size) => functions(COPIES, `(case n ${times(size, (i) => `${7 * i} 1`)} 0)`),
  ],
];

export function* growthRows({ scratch, runs }) {
  const project = join(scratch, "growth");
  mkdirSync(project);
  const cpuSeconds = (text) => {
    writeFileSync(join(project, "a.clj"), `${HEADER}\n${text}`);
    return Math.min(...Array.from({ length: runs }, () => gra(project, "--no-cache").cpuSeconds));
  };
  const startUp = cpuSeconds("");
  for (const [name, size, textOf] of SHAPES) {
    const [usual, tenfold] = [size, 10 * size].map((each) => cpuSeconds(textOf(each)) - startUp);
    const seconds = `${tenfold.toFixed(2)} s against ${usual.toFixed(2)} s`;
    yield {
      work: `${10 * size} ${name} against ${size}, CPU time after start-up`,
      measured: `${(tenfold / usual).toFixed(1)} times (${seconds})`,
      target: "at most 11 times",
      met: tenfold <= 11 * usual,
    };
  }
}
