import type { Model } from "../library/model.ts";
import { coreContractsModels } from "./core-contracts/index.ts";
import { defnModel } from "./defn.ts";
import { fdefModel } from "./fdef.ts";
import { guardrailsModels } from "./guardrails/index.ts";
import { malliModels } from "./malli.ts";
import { orchestraModel } from "./orchestra.ts";
import { packModels } from "./packs/index.ts";
import { clojureTestModels } from "./tests/clojure-test.ts";
import { fulcroSpecModels } from "./tests/fulcro-spec.ts";

/** Every way of writing a contract. These come after the library's models, and may wrap them. */
export const contractModels: readonly Model[] = [
  ...guardrailsModels,
  defnModel,
  fdefModel,
  orchestraModel,
  ...malliModels,
  ...coreContractsModels,
  ...packModels,
  ...clojureTestModels,
  ...fulcroSpecModels,
];
