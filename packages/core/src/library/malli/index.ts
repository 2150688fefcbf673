import { generatorOf } from "../../specs/generator.ts";
import { translate } from "../../specs/malli/translate.ts";
import type { Value } from "../../values/value.ts";
import type { Model } from "../model.ts";
import { given, malliCore } from "./core.ts";
import { malliEdn } from "./edn.ts";
import { malliLite } from "./lite.ts";
import { registryModels } from "./registry.ts";
import { malliUtil } from "./util.ts";

const generator = (schema: Value, options: Value) => generatorOf(translate(given(schema, options)));

/** `m/=>` and `mx/defn` make contracts, and are modelled with the other ways of writing one. */
export const malliModels: readonly Model[] = [
  malliCore,
  malliUtil,
  ...registryModels,
  malliEdn,
  malliLite,
  { namespaces: ["malli.generator"], functions: { generator: { arity: [1, 2], call: generator } } },
];
