import type { Value } from "../values/value.ts";
import { coreContractsModels } from "./core-contracts/index.ts";
import { defnModel } from "./defn.ts";
import { fdefModel } from "./fdef.ts";
import { guardrailsModels } from "./guardrails/index.ts";
import { malliModels } from "./malli.ts";
import type { ContractModel, DeferredCall } from "./model.ts";
import { orchestraModel } from "./orchestra.ts";
import { packModels } from "./packs/index.ts";
import { reagentModel } from "./reagent.ts";
import { compojureApiModel } from "./routes/compojure-api.ts";
import { reititModels } from "./routes/reitit.ts";
import { schemaModels } from "./schema/index.ts";
import { clojureTestModels } from "./tests/clojure-test.ts";
import { fulcroSpecModels } from "./tests/fulcro-spec.ts";

/**
 * Every way of writing a contract. These come after the library's models, and may wrap them. Where
 * several can answer a question, the first one does.
 */
export const contractModels: readonly ContractModel[] = [
  ...schemaModels,
  ...malliModels,
  ...guardrailsModels,
  defnModel,
  fdefModel,
  orchestraModel,
  ...coreContractsModels,
  ...packModels,
  ...clojureTestModels,
  ...fulcroSpecModels,
  ...reititModels,
  compojureApiModel,
  reagentModel,
];

const deferring = contractModels.flatMap(({ deferredCall }) => deferredCall ?? []);

export function deferredCallOf(items: readonly Value[]): DeferredCall | undefined {
  return deferring.map((callOf) => callOf(items)).find((call) => call);
}
