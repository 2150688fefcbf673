import type { Model } from "../model.ts";
import { derive, hierarchyFunctions } from "./hierarchy.ts";
import { multimethodFunctions, multimethodMacros } from "./multimethod.ts";
import { protocolFunctions } from "./protocol.ts";
import { protocolMacros } from "./protocol-macros.ts";
import { typeMacros } from "./type-macros.ts";

/** The part of `clojure.core` about multimethods, hierarchies, protocols and types. */
export const polymorphism: Model = {
  namespaces: ["clojure.core"],
  functions: { ...hierarchyFunctions, ...multimethodFunctions, ...protocolFunctions },
  macros: { derive, ...multimethodMacros, ...protocolMacros, ...typeMacros },
};
