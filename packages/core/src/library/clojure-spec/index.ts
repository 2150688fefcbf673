import type { Model } from "../model.ts";
import { specFunctions } from "./functions.ts";
import { generatorModels } from "./generators.ts";
import { specMacros } from "./macros.ts";

/** `s/fdef` makes a contract, and is modelled with the other ways of writing one. */
export const clojureSpecModels: readonly Model[] = [
  { namespaces: ["clojure.spec.alpha"], macros: specMacros, functions: specFunctions },
  ...generatorModels,
];
