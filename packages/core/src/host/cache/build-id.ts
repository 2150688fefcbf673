import { randomUUID } from "node:crypto";

/** A hash of the whole bundle, which the build puts here. */
declare const GRA_BUILD: string | undefined;

/** Differs between any two builds of gra. Source that runs unbundled may change at any time. */
export const BUILD_ID = `${typeof GRA_BUILD === "string" ? GRA_BUILD : randomUUID()} ${process.versions.v8}`;
