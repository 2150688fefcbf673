import { bitFunctions } from "./core/bits.ts";
import { classFunctions } from "./core/classes.ts";
import { coercions } from "./core/coercions.ts";
import { printingFunctions } from "./core/printing.ts";

// gra computes plain data exactly: collections, strings, keywords, longs and doubles. It has fewer
// classes than the host, holds a Short like a Long, and knows libraries only in outline. So a model
// is approximate unless it is listed here.

const ON_PLAIN_DATA = /^(?:clojure\.(?:core|string|set|walk|test)|fulcro-spec\.\w+)\//;
const STANDARD = /^clojure\.(?:core|string|set|walk|test|edn|math|spec\.alpha)\//;

/** The functions of clojure.core whose result turns on a host class, or on an open extension. */
const ON_HOST_CLASSES = new Set(
  [
    ...Object.keys({ ...bitFunctions, ...classFunctions, ...coercions, ...printingFunctions }),
    ..."inst? inst-ms char? float? double? satisfies? isa? hash format identical?".split(" "),
  ].map((name) => `clojure.core/${name}`),
);

/** Whether the model of a function, given by its full name, computes just what the function does. */
export function hasExactResults(name: string): boolean {
  // Its verdict is that of the spec's predicates, and every contract rests on it already.
  if (name === "clojure.spec.alpha/valid?") return true;
  return ON_PLAIN_DATA.test(name) && !ON_HOST_CLASSES.has(name);
}

/** A library's function may take other arguments in the version that a project has. */
export function hasExactArities(name: string): boolean {
  return STANDARD.test(name);
}
