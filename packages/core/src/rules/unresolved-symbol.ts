import type { Placement } from "../project/unit.ts";
import type { Draft } from "./draft.ts";
import type { Rule } from "./rule.ts";

export const unresolvedSymbolRule: Rule = {
  name: "unresolved-symbol",
  severity: "error",
  summary: "A name that Clojure would refuse.",
  description:
    "The symbol is no local, var or class, or its alias is not required. A name that an unknown" +
    " macro or an absent library may have defined is never reported.",
  example: `(defn mark-seen [person]
  (assoc persn :seen? true))`,
  advice: "Correct the name, require it, or declare it before its use.",
};

/** A `.cljc` file that only the JVM's side requires, as a macro's helpers are, is never compiled as ClojureScript. */
export function excusingJvmCode({ module, environment }: Placement, draft: Draft): Draft {
  const { project, source } = module;
  const isShared = project.platform === "cljs" && source.path.endsWith(".cljc");
  if (draft.rule !== "unresolved-symbol" || !isShared) return draft;
  const name = `requires ${environment.name}`;
  const isJvmOnly =
    project.index.providers(name).length === 0 && project.jvm.index.providers(name).length > 0;
  return isJvmOnly ? { ...draft, severity: "note" } : draft;
}
