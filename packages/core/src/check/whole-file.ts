import { type Premise, strengthOf } from "../base/premises.ts";
import { isSlipFor } from "../base/spelling.ts";
import { type Finding, withPremises } from "../evidence/finding.ts";
import { suggests } from "../library/name-guesses.ts";
import type { Module } from "../project/module.ts";

// Code that people use mostly loads. So where a file seems not to, and by more than a slip, it is
// likelier that gra has the wrong picture of it: something unseen defines its names, or it is no code.

/** This many different mistakes in one file are no longer a slip. */
const MANY = 3;

const IS_LOADED: Premise = {
  kind: "is-loaded",
  text: "this file is loaded, though nothing requires it",
};

function isCertain({ premises, rule }: Finding): boolean {
  return rule !== "not-checked" && strengthOf(premises) === strengthOf([]);
}

function isRequired({ project: { files, build }, header }: Module): boolean {
  return files.all().some((path) => {
    const { requires, requiresMacros } = files.header(path, build);
    return [...requires, ...requiresMacros].includes(header.namespace ?? "");
  });
}

/**
 * A broken file that nothing requires: off the source paths, in a folder such as `fixtures`, or a
 * scratch pad that has no `ns` and cannot even be read.
 */
function mayBeNoCode(modules: readonly Module[], certain: readonly Finding[]): boolean {
  const refused = certain.filter(({ fromRuns, rule }) => !fromRuns || rule === "arity");
  const [first] = modules;
  if (!first || refused.length === 0) return false;
  const { path } = first.source;
  // The folders that the namespace itself names say nothing: `src/acme/templates/mail.clj`.
  const folders = path.split("/").slice(0, -(first.header.namespace?.split(".").length ?? 1));
  const isAmongSamples = folders.some((folder) => suggests(folder, "samples"));
  const isFull = new Set(refused.map(({ cause, span }) => cause ?? span.start)).size >= MANY;
  const isNameless = !first.header.namespace;
  const isMalformed = refused.some(({ rule }) => rule === "syntax");
  const isSuspect = isAmongSamples
    ? isFull || isNameless || isMalformed
    : isFull && ((isNameless && isMalformed) || !first.project.repository.loading.isOnAPath(path));
  return isSuspect && !modules.some(isRequired);
}

/** Nothing runs when such a namespace is loaded, so a file that wants more of it is out of date. */
function onlyDefines(module: Module, namespace: string): boolean {
  const units = module.homeOf(namespace, module.project)?.namespaces.get(namespace)?.statements();
  return units?.every(({ role }) => role.type !== "form") ?? true;
}

type Missing = NonNullable<Finding["missing"]>;

function premisesOfName(module: Module, { from, name }: Missing, all: Missing[]): Premise[] {
  const count = new Set(all.filter((one) => one.from === from).map((one) => one.name)).size;
  if (count >= MANY && !onlyDefines(module, from)) {
    const text = `nothing unseen defines the ${count} names that \`${from}\` lacks here`;
    return [{ kind: "nothing-defines", text }];
  }
  if (/^[A-Z]/.test(name) && module.project.files.isUsedUnimported(name))
    return [{ kind: "nothing-defines", text: `\`${name}\` is no class of Java's default package` }];
  const quoter = module.project.files.quoterOf(name);
  if (quoter === null) return [];
  return [{ kind: "is-misspelt", text: `${quoter}, which quotes the name, does not define it` }];
}

/** Adds the premises that only show when the findings of a file are seen together. */
export function withPremisesOfFile<T extends Finding>(
  findings: readonly T[],
  modules: readonly Module[],
): readonly T[] {
  const certain = findings.filter(isCertain);
  const [module] = modules;
  if (!module || certain.length === 0) return findings;
  if (mayBeNoCode(modules, certain))
    return findings.map((one) => (isCertain(one) ? withPremises(one, [IS_LOADED]) : one));
  const unexplained = new Set(
    certain.flatMap(({ missing }) => {
      if (!missing) return [];
      const { name, meant } = missing;
      return meant === name || (meant !== undefined && isSlipFor(name, meant)) ? [] : [missing];
    }),
  );
  const all = [...unexplained];
  const known = new Map<string, Premise[]>();
  return findings.map((one) => {
    if (!one.missing || !unexplained.has(one.missing)) return one;
    const key = `${one.missing.from}/${one.missing.name}`;
    const premises = known.get(key) ?? premisesOfName(module, one.missing, all);
    known.set(key, premises);
    return withPremises(one, premises);
  });
}
