import type { Macro } from "../macro.ts";
import { assert } from "./assert.ts";
import { caseMacro, condp } from "./case.ts";
import { conditionalMacros } from "./conditionals.ts";
import { definitionMacros } from "./defn.ts";
import { dynamicMacros } from "./dynamic.ts";
import { fn, letfn, letMacro, loop } from "./fn.ts";
import { hostMacros } from "./host.ts";
import { iterationMacros } from "./iteration.ts";
import { lazyMacros } from "./lazy.ts";
import { threadingMacros } from "./threading.ts";

/** The macros of `clojure.core`, but for those of multimethods, protocols and types. */
export const coreMacros: Readonly<Record<string, Macro>> = {
  fn,
  let: letMacro,
  letfn,
  loop,
  assert,
  case: caseMacro,
  condp,
  ...conditionalMacros,
  ...definitionMacros,
  ...dynamicMacros,
  ...hostMacros,
  ...iterationMacros,
  ...lazyMacros,
  ...threadingMacros,
};
