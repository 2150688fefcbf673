import type { Premise } from "../base/premises.ts";
import { isSlipFor } from "../base/spelling.ts";
import type { Diagnostic } from "../expand/macro.ts";
import type { Module } from "../project/module.ts";
import { sourceOfUnseenNames } from "../project/unseen-names.ts";
import type { RuleDefinition } from "./rule.ts";

export const unresolvedSymbolRule: RuleDefinition<"unresolved-symbol"> = {
  name: "unresolved-symbol",
  ceiling: "error",
  onOnePlatform(platform, { project, source }) {
    // `(defn install! [] (alter-var-root …))` compiles there, and may be meant for the JVM alone.
    if (platform === "cljs")
      return [{ kind: "is-called", text: "this code is run in ClojureScript" }];
    const isPresumed = project.repository.loading.isPresumedOn("clj", source.path);
    return isPresumed ? [{ kind: "is-called", text: "something loads this file on the JVM" }] : [];
  },
  summary: "A name that Clojure would refuse.",
  description:
    "The symbol is no local, var or class, or its alias is not required. If its namespace has" +
    " a top-level call that gra does not understand, which may define more names, it is a warning" +
    " for a near miss of a known name, and otherwise a note. It is a warning too if the project" +
    " quotes the name, and a note if a file misses three names of a namespace that runs code as it loads." +
    " clj-kondo's exclusions and ignore" +
    " markers for unresolved names apply. In shared code, a name that only ClojureScript lacks is" +
    " a warning, since it fails only if that code is run there. So is one that only the JVM lacks," +
    " in a file that only ClojureScript requires.",
  example: `(defn mark-seen [person]
  (assoc persn :seen? true))`,
  advice: "Correct the name, require it, or declare it before its use.",
  premisesOfDiagnostic: premisesOfMissingName,
};

/** What it takes for a name that gra did not find to be missing from the running program too. */
function premisesOfMissingName({ missing }: Diagnostic, module: Module): Premise[] {
  const source = missing && sourceOfUnseenNames(module, missing.from, missing.name);
  if (!missing || source === undefined) return [];
  const { name, meant } = missing;
  const isSlip = meant !== undefined && (meant === name || isSlipFor(name, meant));
  const text = `${source} does not define it`;
  return [{ kind: isSlip ? "is-misspelt" : "nothing-defines", text }];
}
