import { each, tolerant, wrapping } from "../../library/third-party/modelling.ts";
import type { ContractModel } from "../model.ts";
import { constructorFunctions, constructorMacros, SCHEMAS } from "./constructors.ts";
import { definitionMacros } from "./definitions.ts";
import { defmethod, methodEntryPoints } from "./defmethod.ts";
import { defrecord } from "./defrecord.ts";
import { innerEntryPoints } from "./inner-functions.ts";
import { plumbingModel } from "./plumbing.ts";
import { schemaToolsModels } from "./tools.ts";
import { validationFunctions } from "./validation.ts";

/** Their source would call methods of the `Schema` protocol, which gra's schemas do not implement. */
const UNMODELLED = `Schema spec explain precondition fn-schema schematize-fn make-fn-schema record*
  map-entry find-extra-keys-schema parse-sequence-schema explain-input-schema fn-validation?
  set-fn-validation! set-max-value-length! fn-validator`.split(/\s+/);

function nilable(spec: string, text: string): string | undefined {
  const alias = /schema\.core\s+:as\s+([^\s\]]+)/.exec(text)?.[1];
  return alias && text.includes(`:- ${spec}`) ? `(${alias}/maybe ${spec})` : undefined;
}

/** Plumatic Schema, and the libraries that are built on it. */
export const schemaModels: readonly ContractModel[] = [
  {
    namespaces: ["schema.core"],
    values: SCHEMAS,
    functions: { ...constructorFunctions, ...validationFunctions },
    macros: tolerant({
      ...constructorMacros,
      ...definitionMacros,
      ...each("with-fn-validation without-fn-validation", wrapping),
      defmethod,
      defrecord,
    }),
    otherFunctions: UNMODELLED,
    entryPoints: (form) => [...methodEntryPoints(form), ...innerEntryPoints(form)],
    nilable,
  },
  { namespaces: ["schema.coerce"], otherFunctions: ["coercer", "coercer!"] },
  plumbingModel,
  ...schemaToolsModels,
];
