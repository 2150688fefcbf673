import { clojureSet } from "./clojure-set.ts";
import { clojureWalk } from "./clojure-walk.ts";
import { coreModels } from "./core/index.ts";
import type { Model } from "./model.ts";

/** Every model of a namespace or host class. */
export const models: readonly Model[] = [...coreModels, clojureSet, clojureWalk];
