import { type Form, headOf, itemsOf, stringOf } from "../reader/form.ts";
import { resourceOf } from "./header.ts";
import type { Module } from "./module.ts";
import type { Namespace } from "./namespace.ts";

// A namespace may be spread over files: one has the `ns` form and `(load "part")`, and each part
// opens with `in-ns`. Every file has a Namespace of its own, which refers to the others by name.

/** Makes the vars in a namespace's other files visible without a prefix. */
function referToRest(namespace: Namespace): void {
  const { name, wildcards } = namespace;
  if (wildcards.some((each) => each.namespace === name)) return;
  wildcards.unshift({ namespace: name, except: new Set() });
}

/** Gives a part's namespace the aliases and names that the file with the `ns` form has set up. */
export function inherit(module: Module, part: Namespace): void {
  const main = module.mainOf(part.name)?.namespaces.get(part.name);
  if (!main || main === part) return;
  for (const [alias, name] of main.aliases) part.aliases.set(alias, name);
  for (const [local, referred] of main.refers) part.refers.set(local, referred);
  for (const [simple, full] of main.imports) part.imports.set(simple, full);
  for (const name of main.excludedFromCore) part.excludedFromCore.add(name);
  part.wildcards.splice(0, part.wildcards.length, ...main.wildcards);
  referToRest(part);
}

/** Carries out a top-level `(load "part")`. A name with no `/` before it is beside the namespace. */
export function loadParts(module: Module, form: Form): void {
  if (headOf(form)?.replace("clojure.core/", "") !== "load") return;
  const { current, project } = module;
  const folder = resourceOf(current.name).replace(/[^/]*$/, "");
  for (const name of itemsOf(form).flatMap((item) => stringOf(item) ?? [])) {
    const resource = name.startsWith("/") ? name.slice(1) : folder + name;
    const path = project.nearest(project.filesAt(resource), module.source.path);
    if (path === undefined) continue;
    module.parts.push(path);
    referToRest(current);
    // What both files define has two values, one after the other.
    for (const defined of project.module(path).namespaces.get(current.name)?.vars.keys() ?? []) {
      if (current.vars.has(defined)) current.unstable.add(defined);
    }
  }
}

/** A namespace as each of its files gives it, starting with `module`. */
export function partsOf(module: Module, name: string): Namespace[] {
  const { project, header } = module;
  const modules = new Set([module, (header.isPart && module.mainOf(name)) || module]);
  for (const { parts } of modules) for (const path of parts) modules.add(project.module(path));
  return [...modules].flatMap(({ namespaces }) => namespaces.get(name) ?? []);
}
