import type { Model } from "../library/model.ts";
import { guardrailsModels } from "./guardrails/index.ts";

/** Every way of writing a contract. These come after the library's models, and may wrap them. */
export const contractModels: readonly Model[] = [...guardrailsModels];
