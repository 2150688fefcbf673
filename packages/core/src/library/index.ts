import { clojureEdn } from "./clojure-edn.ts";
import { clojureMath } from "./clojure-math.ts";
import { clojureSet } from "./clojure-set.ts";
import { clojureSpecModels } from "./clojure-spec/index.ts";
import { clojureString, jvmClojureString, scriptClojureString } from "./clojure-string/index.ts";
import { clojureWalk } from "./clojure-walk.ts";
import { clojurescriptMacros } from "./clojurescript.ts";
import { coreModels } from "./core/index.ts";
import { javaClasses } from "./java/index.ts";
import { javascriptGlobals } from "./js/globals.ts";
import { googString } from "./js/goog-string.ts";
import { malliModels } from "./malli/index.ts";
import type { Model } from "./model.ts";
import { polymorphism } from "./polymorphism/index.ts";
import { thirdPartyModels } from "./third-party/index.ts";

/** Every model of a namespace or host class. */
export const models: readonly Model[] = [
  ...coreModels,
  polymorphism,
  clojurescriptMacros,
  ...thirdPartyModels,
  ...clojureSpecModels,
  ...malliModels,
  clojureEdn,
  clojureMath,
  clojureString,
  jvmClojureString,
  scriptClojureString,
  ...javaClasses,
  ...javascriptGlobals,
  googString,
  clojureSet,
  clojureWalk,
];
