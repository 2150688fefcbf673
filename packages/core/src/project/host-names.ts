import type { Resolution } from "../expand/environment.ts";
import type { Variable } from "../expand/tree.ts";
import { classValue } from "../library/java/classes.ts";
import { modelOf } from "./models.ts";
import type { Module } from "./module.ts";
import { varResolution } from "./resolutions.ts";

export function memberResolution(
  from: Module,
  owner: string,
  name: string,
): Resolution & { variable: Variable } {
  const full = `${owner}/${name}`;
  const member = modelOf(from.project.platform, owner)?.member(name);
  const variable =
    member && "variable" in member ? member.variable : from.project.absent(full, "model");
  return { type: "member", name: full, variable, field: member?.type === "value" };
}

function hostClass(from: Module, name: string): Resolution {
  const member = (simple: string) => memberResolution(from, name, simple).variable;
  return { type: "class", name, value: () => classValue(name), member };
}

/** A class, a referred global, or the var of a record, type or protocol that a source file made. */
export function classResolution(from: Module, name: string): Resolution {
  if (name.startsWith("js/")) return javascriptResolution(from, name.slice("js/".length));
  const dot = name.lastIndexOf(".");
  if (dot > 0 && !/^(?:javax?|clojure\.lang)\./.test(name)) {
    const namespace = name.slice(0, dot).replaceAll("_", "-");
    const home = from.homeOf(namespace)?.namespaces.get(namespace);
    const variable = home?.vars.get(name.slice(dot + 1));
    if (variable) return varResolution(from, variable);
  }
  return hostClass(from, name);
}

/** `js/Date`, `js/Math.floor`, `js/document`. */
export function javascriptResolution(from: Module, name: string): Resolution {
  const dot = name.lastIndexOf(".");
  if (dot > 0) return memberResolution(from, `js/${name.slice(0, dot)}`, name.slice(dot + 1));
  const isGlobal = modelOf("cljs", "js")?.member(name) !== undefined;
  if (isGlobal || !modelOf("cljs", `js/${name}`)) return memberResolution(from, "js", name);
  return hostClass(from, `js/${name}`);
}
