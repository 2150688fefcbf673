import { excerpt, type Span } from "../base/source.ts";
import { type Node, nativeName, walk } from "../expand/tree.ts";
import type { Module } from "./module.ts";
import type { Project } from "./project.ts";
import type { Unit } from "./unit.ts";
import { Var } from "./var.ts";

// `(sql/bind-queries "books.sql")` defines a function for each query in that file. So a name is
// certainly missing from a namespace only if gra understands each of its top-level calls.

const MAKES_NAMES = new Set([
  ..."intern eval load load-file load-string load-reader refer use alias"
    .split(" ")
    .map((name) => `clojure.core/${name}`),
  ...["intern", "refer", "importClass", "addAlias"].map((name) => `.${name}`),
  "clojure.lang.Var/intern",
  "clojure.lang.RT/var",
]);

/** The definitions that are followed from one top-level form. Beyond them it is not understood. */
const MAX_FOLLOWED = 300;

/** The standard macros are understood, and a name that does not resolve is reported as such. */
function isUnknownMacro(name: string): boolean {
  return name === "a macro" || (name.includes("/") && !name.startsWith("clojure.core/"));
}

function mayMakeNames(node: Node): boolean {
  switch (node.op) {
    case "var":
      return node.variable.home === "absent" || MAKES_NAMES.has(node.variable.name);
    case "const":
      return MAKES_NAMES.has(nativeName(node) ?? "");
    case "region":
      return node.body.op === "unknown" && isUnknownMacro(node.body.name);
    default:
      return false;
  }
}

/** Inside a function, `import` adds to whatever namespace is being loaded. */
function imports(node: Node): boolean {
  return node.op === "unknown" && node.name === "clojure.core/import";
}

function interns(node: Node): boolean {
  const name = node.op === "var" ? node.variable.name : nativeName(node);
  return name === "clojure.core/intern";
}

/** Whether neither a form nor the functions that it reaches can add a name to a namespace. */
function isUnderstood(statement: Unit, cleared: Set<Unit>): boolean {
  // In ClojureScript only a macro can define a name, and a function's body holds none that does.
  const follows = statement.placement.environment.platform === "clj";
  // `(def log (lib/logger))` is there for its value, so only an `intern` in sight counts against it.
  const isDefinition = statement.role.type === "def";
  if (isDefinition && statement.node.op === "fn") return true;
  const reached = new Set([statement]);
  for (const unit of reached) {
    if (reached.size > MAX_FOLLOWED) return isDefinition;
    let isPlain = true;
    walk(unit.node, (node) => {
      isPlain &&= !(isDefinition ? interns(node) : mayMakeNames(node));
      isPlain &&= unit === statement || !imports(node);
      const callees =
        follows && node.op === "var" && node.variable instanceof Var ? node.variable.units : [];
      for (const next of callees) {
        if (!cleared.has(next)) reached.add(next);
      }
      return isPlain && (follows || node.op !== "fn");
    });
    if (!isPlain) return false;
  }
  for (const unit of reached) cleared.add(unit);
  return true;
}

/** A file that gives `intern` this namespace, or computes one and has the name as data. */
function internerOf(project: Project, name: string): string | undefined {
  const { index } = project;
  const names = (text: string) =>
    text.includes(`"${name}"`) ||
    text
      .split(`'${name}`)
      .slice(1)
      .some((rest) => /^[\s)\]}]/.test(rest));
  return (
    index.providers(`interns ${name}`)[0] ??
    index.providers("interns *").find((path) => names(project.files.text(path)))
  );
}

/** In `(def rules (ui/ruleset {counter […]}))`, the macro may define `counter` on its way. */
function mayDefineInPassing({ node: root }: Unit, missing: string): boolean {
  const mentions = ({ source, start, end }: Span) =>
    source.text
      .slice(start, end)
      .split(/[\s,()[\]{}]+/)
      .includes(missing);
  let found = false;
  walk(root, (node) => {
    found ||= node.op === "region" && mayMakeNames(node) && mentions(node.span);
    return !found && node.op !== "fn";
  });
  return found;
}

/** The compiler makes a `def`'s var when it reads the form, even in a function that is never called. */
function holdsDefinition({ node: root }: Unit, missing: string): boolean {
  let found = false;
  walk(root, (node) => {
    found ||= node.op === "def" && node.name.endsWith(`/${missing}`);
    return !found;
  });
  return found;
}

function sourceIn(
  from: Module,
  name: string,
  missing: string,
  project = from.project,
): string | undefined {
  const other = internerOf(project, name);
  if (other !== undefined) return `the code in ${other}`;
  const units = from.homeOf(name, project)?.namespaces.get(name)?.statements() ?? [];
  const cleared = { def: new Set<Unit>(), form: new Set<Unit>() };
  const statement = units.find(
    (unit) =>
      holdsDefinition(unit, missing) ||
      mayDefineInPassing(unit, missing) ||
      !isUnderstood(unit, unit.role.type === "def" ? cleared.def : cleared.form),
  );
  return statement && `\`${excerpt(statement.placement.top, 60)}\``;
}

/** In words: what may give a namespace names that gra has not seen, if anything may. */
export function sourceOfUnseenNames(
  from: Module,
  namespace: string,
  missing: string,
): string | undefined {
  const { project } = from;
  // With `(:use music.live)`, whatever that namespace has may be meant.
  const used = from.namespaces.get(namespace)?.wildcards.map((one) => one.namespace) ?? [];
  for (const name of [namespace, ...used]) {
    // ClojureScript also has the macros of the namespace's JVM side.
    const isAnother = project.platform === "cljs" && !from.namespaces.has(name);
    const source =
      sourceIn(from, name, missing) ??
      (isAnother ? sourceIn(from, name, missing, project.jvm) : undefined);
    if (source !== undefined) return source;
  }
  // What is added to `clojure.core` is there in every namespace that is made afterwards.
  const patch = from.namespaces.has(namespace) ? internerOf(project, "clojure.core") : undefined;
  return patch && `the code in ${patch}`;
}
