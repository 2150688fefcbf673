import type { Platform } from "../values/run.ts";

export const PLATFORMS: readonly Platform[] = ["clj", "cljs"];

/** The platforms that may read a file, given those of the project's `.cljc` files. */
export function platformsOf(path: string, shared: readonly Platform[]): readonly Platform[] {
  if (path.endsWith(".cljc")) return shared;
  return path.endsWith(".cljs") ? ["cljs"] : ["clj"];
}
