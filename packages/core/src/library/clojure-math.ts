import { Kind } from "../values/kind.ts";
import { javaMathFunctions, mathConstants } from "./java/math.ts";
import type { Model } from "./model.ts";

function hyphenated(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

export const clojureMath: Model = {
  namespaces: ["clojure.math"],
  values: mathConstants,
  functions: {
    ...Object.fromEntries(
      Object.entries(javaMathFunctions).map(([name, method]) => [hyphenated(name), method]),
    ),
    "IEEE-remainder": { arity: 2, returns: Kind.double | Kind.long },
  },
};
