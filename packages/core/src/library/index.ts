import type { Model } from "./model.ts";

/** Every model of a namespace or host class. */
export const models: readonly Model[] = [];
