import { contractModels } from "../contracts/index.ts";
import { type MacroResolution, type Resolution, Unexpandable } from "../expand/environment.ts";
import { type Macro, Malformed } from "../expand/macro.ts";
import { splitName } from "../values/names.ts";
import { hasOwnLibrary } from "./dialects.ts";
import { canonicalNamespace, type Modelled, modelOf } from "./models.ts";
import type { Module } from "./module.ts";
import { partsOf } from "./parts.ts";
import { userMacro } from "./user-macro.ts";
import { isFlagged, type Var } from "./var.ts";

// Where several things know a name, the order is: a built-in macro, `:lint-as`, the project's
// source, a built-in function, a dependency's source.

function modelResolution(from: Module, name: string, modelled: Modelled): Resolution {
  if (modelled.type === "macro") return { type: "macro", name, expand: modelled.expand };
  const variable =
    modelled.type === "other" ? from.project.absent(name, "model") : modelled.variable;
  return { type: "var", name, variable };
}

function modelled(from: Module, name: string): Modelled | undefined {
  const [namespace, simple] = splitName(name);
  return modelOf(from.project.platform, namespace ?? "")?.member(simple);
}

/** `(defthing x)`, linted as `defn`, is malformed as a `defn`, but may be a valid `defthing`. */
function lookAlike(expand: Macro, hasSameArities: boolean): Macro {
  return (args, call, context) => {
    try {
      const marked = args.map((arg, i) =>
        i === 0 && arg.type === "symbol" && !hasSameArities
          ? { ...arg, isLookAlike: true as const }
          : arg,
      );
      return expand(marked, { ...call, isLookAlike: true }, context);
    } catch (caught) {
      throw caught instanceof Malformed ? new Unexpandable(undefined) : caught;
    }
  };
}

/** `(defthing x 1)`, linted as `def`, defines `x`. Its value need not be 1, so it is left unknown. */
const ONLY_DEFINES = new Set(["clojure.core/def", "clojure.core/defonce", "def"]);

function lintedAs(from: Module, name: string): MacroResolution | undefined {
  const target = from.project.sources.lintAs.get(name);
  if (target === undefined) return undefined;
  const model = ONLY_DEFINES.has(target) ? undefined : modelled(from, target);
  if (model && model.type !== "macro") return undefined;
  // A team tells clj-kondo what a macro looks like, and tells gra what it is.
  const isVouchedFor = from.project.sources.ownLintAs?.includes(name) ?? false;
  const expand = model?.expand && lookAlike(model.expand, isVouchedFor);
  return { type: "macro", name, expand, readAs: target };
}

/** A likeness for clj-kondo only says which names a macro binds: it may yet quote or drop its forms. */
function outranksSource({ project }: Module, { name, readAs = "" }: MacroResolution): boolean {
  const namespace = splitName(readAs)[0] ?? "";
  if (namespace === "clojure.core") return false;
  if (project.sources.ownLintAs?.includes(name)) return true;
  const isStandard = /^(?:clojure|cljs)\./.test(namespace);
  return !isStandard && contractModels.some(({ namespaces }) => namespaces.includes(namespace));
}

export function absentResolution(from: Module, name: string): Resolution {
  return (
    lintedAs(from, name) ?? { type: "var", name, variable: from.project.absent(name, "absent") }
  );
}

export function varResolution(from: Module, variable: Var): Resolution {
  const { name } = variable;
  // SCI calls a function with this flag as a macro.
  if (!variable.macro && isFlagged(variable.definition, "sci/macro")) {
    return { type: "macro", name, expand: undefined };
  }
  if (!variable.macro) return { type: "var", name, variable };
  const model = modelled(from, name);
  if (model?.type === "macro" && model.expand) return modelResolution(from, name, model);
  const alike = lintedAs(from, name);
  if (alike?.expand && outranksSource(from, alike)) return alike;
  // With `:lint-as {my/defapi clojure.core/defn}`, the source of `defapi` is still tried first.
  return { type: "macro", name, expand: userMacro(variable, alike?.expand), variable };
}

/** Of a namespace's files, the first that gives the name a value, else one that declares it. */
function varIn(home: Module | undefined, namespace: string, name: string): Var | undefined {
  if (home?.parts.length === 0 && !home.header.isPart)
    return home.namespaces.get(namespace)?.vars.get(name);
  const vars = (home ? partsOf(home, namespace) : []).flatMap((part) => part.vars.get(name) ?? []);
  return vars.find(({ hasValue }) => hasValue) ?? vars[0];
}

/** The var of this name, or in ClojureScript the macro that the JVM's side of the namespace has. */
function sourceVar(from: Module, namespace: string, name: string): Var | undefined {
  const { project } = from;
  const home = from.homeOf(namespace);
  const found = varIn(home, namespace, name);
  if (project.platform === "clj") return found;
  const isFunction = found !== undefined && !found.macro;
  // Where a function and a macro share a name, a call means the macro, if the macros are loaded.
  const hasMacros = [from, home].some((it) => it?.header.requiresMacros.includes(namespace));
  if (isFunction && !hasMacros) return found;
  const macro = varIn(from.homeOf(namespace, project.jvm), namespace, name);
  if (macro?.macro) return macro;
  // A macro that only ClojureScript's side has is a var too, which SCI and its kin can expand.
  return found;
}

export function publicResolution(
  from: Module,
  namespace: string,
  name: string,
  skipPrivate = false,
): Resolution | undefined {
  const model = modelOf(from.project.platform, namespace);
  const member = model?.member(name);
  if (model?.isStandard && member?.type === "function") {
    return { type: "var", name: member.variable.name, variable: member.variable };
  }
  const full = `${canonicalNamespace(from.project.platform, namespace)}/${name}`;
  const isStandard = full.startsWith("clojure.");
  if (member && (isStandard || (member.type === "macro" && member.expand))) {
    return modelResolution(from, full, member);
  }
  if (model?.complete && isStandard) {
    const mayHaveMore = hasOwnLibrary(from.project.build) && !full.startsWith("clojure.core/");
    return mayHaveMore ? absentResolution(from, full) : undefined;
  }
  if (member && !from.project.hasOwn(namespace)) return modelResolution(from, full, member);
  const variable = sourceVar(from, namespace, name);
  const isHidden = skipPrivate && variable?.isPrivate && !from.namespaces.has(namespace);
  if (variable) return isHidden ? undefined : varResolution(from, variable);
  return member && modelResolution(from, full, member);
}
