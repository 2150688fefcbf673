import type { Platform } from "../../values/run.ts";
import type { Layout } from "./layout.ts";

const COMPILERS = new Set([
  "org.clojure/clojurescript",
  "thheller/shadow-cljs",
  "com.bhauman/figwheel-main",
]);

/** The platforms that a project builds for, which its `.cljc` files are checked on. */
export function platformsBuilt(files: readonly string[], builds: Layout["builds"]): Platform[] {
  const compiles = builds.some(
    ({ buildsClojureScript, dependencies, extraDependencies }) =>
      buildsClojureScript ||
      [...dependencies, ...extraDependencies].some(({ library }) => COMPILERS.has(library)),
  );
  if (!compiles && !files.some((file) => file.endsWith(".cljs"))) return ["clj"];
  const onlyShadow = builds.length > 0 && builds.every(({ name }) => name === "shadow-cljs.edn");
  return onlyShadow && !files.some((file) => file.endsWith(".clj")) ? ["cljs"] : ["clj", "cljs"];
}
