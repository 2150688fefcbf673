import type { Platform } from "../values/run.ts";

/** The platforms that a file is checked on, given those of the project's `.cljc` files. */
export function platformsOf(path: string, shared: readonly Platform[]): readonly Platform[] {
  if (path.endsWith(".cljc")) return shared;
  return path.endsWith(".cljs") ? ["cljs"] : ["clj"];
}
