import { coreMacros } from "../../expand/macros/index.ts";
import { Queue } from "../../values/queue.ts";
import type { Functions, Model } from "../model.ts";
import { arrangingFunctions } from "./arranging.ts";
import { buildingFunctions } from "./building.ts";
import { cellFunctions } from "./cells.ts";
import { unperformedFunctions } from "./effects.ts";
import { cljsEqualityFunctions, equalityFunctions } from "./equality.ts";
import { functionFunctions } from "./functions.ts";
import { generatorFunctions } from "./generators.ts";
import { lookupFunctions } from "./lookups.ts";
import { mappingFunctions } from "./mapping.ts";
import { mapFunctions } from "./maps.ts";
import { metadataFunctions } from "./metadata.ts";
import { partitionFunctions } from "./partitions.ts";
import { pipelineFunctions } from "./pipelines.ts";
import { cljsPredicateFunctions, predicateFunctions } from "./predicates.ts";
import { PUBLIC_NAMES } from "./public-names.ts";
import { reducingFunctions } from "./reducing.ts";
import { scalarFunctions } from "./scalars.ts";
import { seqFunctions } from "./seqs.ts";
import { sliceFunctions } from "./slices.ts";
import { sortedFunctions } from "./sorted.ts";
import { sortingFunctions } from "./sorting.ts";
import { transientFunctions } from "./transients.ts";

const functions: Functions = {
  ...unperformedFunctions,
  ...arrangingFunctions,
  ...buildingFunctions,
  ...cellFunctions,
  ...equalityFunctions,
  ...functionFunctions,
  ...generatorFunctions,
  ...lookupFunctions,
  ...mapFunctions,
  ...mappingFunctions,
  ...metadataFunctions,
  ...partitionFunctions,
  ...pipelineFunctions,
  ...predicateFunctions,
  ...reducingFunctions,
  ...seqFunctions,
  ...sliceFunctions,
  ...sortedFunctions,
  ...sortingFunctions,
  ...transientFunctions,
  ...scalarFunctions,
};

const scriptNames = new Set(PUBLIC_NAMES.cljs.vars);
const jvmOnly = new Set(PUBLIC_NAMES.clj.vars.filter((name) => !scriptNames.has(name)));

function functionsWhere(test: (name: string) => boolean): Functions {
  return Object.fromEntries(Object.entries(functions).filter(([name]) => test(name)));
}

const namespaces = ["clojure.core"];
const emptyQueue = () => new Queue([]);

export const coreModels: readonly Model[] = [
  {
    namespaces,
    functions: functionsWhere((name) => !jvmOnly.has(name)),
    macros: coreMacros,
    complete: true,
  },
  {
    namespaces,
    platform: "clj",
    functions: functionsWhere((name) => jvmOnly.has(name)),
    otherFunctions: PUBLIC_NAMES.clj.vars,
    otherMacros: PUBLIC_NAMES.clj.macros,
  },
  {
    namespaces,
    platform: "cljs",
    functions: { ...cljsPredicateFunctions, ...cljsEqualityFunctions },
    values: { "PersistentQueue.EMPTY": emptyQueue },
    otherFunctions: PUBLIC_NAMES.cljs.vars,
    otherMacros: PUBLIC_NAMES.cljs.macros,
  },
  { namespaces: ["clojure.lang.PersistentQueue"], values: { EMPTY: emptyQueue } },
];
