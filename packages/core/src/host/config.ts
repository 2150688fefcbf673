import { existsSync, lstatSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Severity } from "../base/problem.ts";
import { excerpt, type Span } from "../base/source.ts";
import { nearest } from "../base/spelling.ts";
import type { Settings } from "../execute/settings.ts";
import {
  entryOf,
  type Form,
  isMap,
  itemsOf,
  keywordOf,
  pairsOf,
  stringOf,
  symbolText,
} from "../reader/form.ts";
import { type NameExclusion, projectExclusions } from "../reader/kondo-config.ts";
import { rules } from "../rules/index.ts";
import type { Platform } from "../values/run.ts";
import { readEdnFile } from "./discovery/edn-file.ts";
import { isSafePattern, MAX_PATTERNS, MAX_WILDCARDS } from "./discovery/git-ignore.ts";
import type { Root } from "./discovery/roots.ts";
import { isInside } from "./disk/paths.ts";
import { realAsFarAsItGoes } from "./request.ts";
import { UsageError } from "./usage-error.ts";

/** The newest format of `gra.edn`. A file without `:version` has the first. */
const VERSION = 1;

/** A project's own settings must not be able to make a check endless. */
const MAX_SAMPLES = 100_000;

export const KONDO_CONFIG = ".clj-kondo/config.edn";

const MAX_OVERRIDES = 100;

const LEVELS = ["off", "note", "warning", "error"] as const;
const THRESHOLDS = ["error", "warning", "note", "never"] as const;

/** The highest severity that each rule may report. */
export type Levels = ReadonlyMap<string, (typeof LEVELS)[number]>;

/** Levels for the files that some patterns match. */
interface Override {
  readonly paths: readonly string[];
  readonly levels: Levels;
}

/** What `gra.edn` says. */
export interface Config extends Partial<Settings> {
  readonly paths?: readonly string[];
  readonly exclude?: readonly string[];
  readonly platforms?: readonly Platform[];
  readonly failOn?: Severity | "never";
  /** From the project's root, like each entry of `classpath`. */
  readonly baseline?: string;
  readonly classpath?: readonly string[];
  readonly lintAs?: readonly (readonly [string, string])[];
  /** The macros of `lintAs` that are not there by clj-kondo's settings alone. */
  readonly ownLintAs?: readonly string[];
  /** From clj-kondo's configuration. */
  readonly nameExclusions?: readonly NameExclusion[];
  readonly levels?: Levels;
  /** A later one outranks an earlier one, and all outrank `levels`. */
  readonly overrides?: readonly Override[];
}

function refuse(span: Span | undefined, message: string): never {
  const place = span?.source.locate(span.start);
  throw new UsageError(`gra.edn${place ? `:${place.line}:${place.column}` : ""}: ${message}`);
}

function expected(form: Form, what: string): never {
  return refuse(form, `Expected ${what}, but found ${excerpt(form, 60)}.`);
}

function oneOf<T extends string>(form: Form, names: readonly T[], what: string): T {
  const written = keywordOf(form)?.full;
  const found = names.find((name) => name === written);
  if (found !== undefined) return found;
  const guess = nearest(written ?? symbolText(form) ?? stringOf(form) ?? "", names);
  const advice = guess ? `Did you mean :${guess}?` : `Use one of :${names.join(" :")}.`;
  return refuse(form, `${excerpt(form, 60)} is not ${what}. ${advice}`);
}

function integer(form: Form, least: number, most: number): number {
  const value = form.type === "literal" ? form.value : undefined;
  if (typeof value === "number" && value >= least && value <= most) return value;
  return expected(form, `a whole number from ${least} to ${most}`);
}

function flag(form: Form): boolean {
  const value = form.type === "literal" ? form.value : undefined;
  return typeof value === "boolean" ? value : expected(form, "true or false");
}

function several(form: Form): readonly Form[] {
  return "items" in form && form.type !== "map" ? form.items : expected(form, "a vector");
}

function entries(form: Form): [Form, Form][] {
  return isMap(form) ? pairsOf(form.items) : expected(form, "a map");
}

function text(form: Form): string {
  return stringOf(form) ?? expected(form, "a string");
}

function patterns(form: Form): string[] {
  if (several(form).length > MAX_PATTERNS) expected(form, `at most ${MAX_PATTERNS} patterns`);
  return several(form).map((item) => {
    if (!isSafePattern(text(item)))
      expected(item, `a short pattern with at most ${MAX_WILDCARDS} wildcards and one /**/`);
    return text(item).replaceAll("\\", "/").replace(/^\.\//, "/");
  });
}

function fullName(form: Form): string | undefined {
  return form.type === "symbol" && form.ns !== null ? symbolText(form) : undefined;
}

function macroName(form: Form): string {
  return fullName(form) ?? expected(form, "a name with its namespace, such as clojure.core/let");
}

function platforms(form: Form): Platform[] {
  const names = several(form).map((item) => oneOf<Platform>(item, ["clj", "cljs"], "a platform"));
  return names.length > 0 ? [...new Set(names)].sort() : expected(form, "at least one platform");
}

function levels(form: Form): Levels {
  const names = rules.map((rule) => rule.name);
  return new Map(
    entries(form).map(([rule, level]) => [
      oneOf(rule, names, "a rule"),
      oneOf(level, LEVELS, "a level"),
    ]),
  );
}

function path(form: Form): string {
  return text(form).replaceAll("\\", "/") || expected(form, "a path");
}

function override(form: Form): Override {
  for (const [key] of entries(form)) oneOf(key, ["paths", "rules"], "a key of an override");
  const [paths, levelsThere] = [entryOf(form, "paths"), entryOf(form, "rules")];
  if (!paths || !levelsThere) return expected(form, "a map with :paths and :rules");
  return { paths: patterns(paths), levels: levels(levelsThere) };
}

function overrides(form: Form): Override[] {
  if (several(form).length > MAX_OVERRIDES) expected(form, `at most ${MAX_OVERRIDES} overrides`);
  return several(form).map(override);
}

const KEYS = new Map<string, (form: Form) => Config>([
  ["version", () => ({})],
  ["paths", (form) => ({ paths: several(form).map(text) })],
  ["exclude", (form) => ({ exclude: patterns(form) })],
  ["platforms", (form) => ({ platforms: platforms(form) })],
  ["lint-as", (form) => ({ lintAs: entries(form).map(([a, b]) => [macroName(a), macroName(b)]) })],
  ["rules", (form) => ({ levels: levels(form) })],
  ["overrides", (form) => ({ overrides: overrides(form) })],
  ["baseline", (form) => ({ baseline: path(form) })],
  ["classpath", (form) => ({ classpath: several(form).map(path) })],
  ["fail-on", (form) => ({ failOn: oneOf(form, THRESHOLDS, "a severity") })],
  ["effort", (form) => ({ effort: oneOf(form, ["quick", "normal", "deep"], "an effort") })],
  ["samples", (form) => ({ samples: integer(form, 1, MAX_SAMPLES) })],
  ["seed", (form) => ({ seed: integer(form, -Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER) })],
  ["strict", (form) => ({ strict: flag(form) })],
  ["infer-purity", (form) => ({ inferPurity: flag(form) })],
  ["plain-code", (form) => ({ plainCode: flag(form) })],
]);

function ownConfig({ folder, boundary }: Root): Config {
  const file = join(folder, "gra.edn");
  const forms = existsSync(file) ? readEdnFile(file, boundary) : [];
  if (!Array.isArray(forms)) refuse(forms.span, forms.message);
  const [map, extra] = forms;
  if (!map) return {};
  const settings = entries(map);
  if (extra) refuse(extra, "Every setting must stand in the one map.");
  const version = entryOf(map, "version");
  if (version && integer(version, 1, 1000) > VERSION) {
    refuse(version, `This gra reads settings up to :version ${VERSION}. Upgrade gra.`);
  }
  const names = [...KEYS.keys()];
  const parts = settings.map(([key, value]) => KEYS.get(oneOf(key, names, "a setting"))?.(value));
  const baseline = entryOf(map, "baseline");
  // `gra init` writes this file, so a checked repository must not send it elsewhere.
  if (baseline && !isInside(boundary, realAsFarAsItGoes(resolve(folder, path(baseline))))) {
    expected(baseline, "a file inside the repository");
  }
  return Object.assign({}, ...parts);
}

/** The file is clj-kondo's, so whatever is wrong with it is for clj-kondo to report. */
function kondoConfig({ folder, boundary }: Root): Form | undefined {
  const forms = readEdnFile(join(folder, KONDO_CONFIG), boundary);
  return Array.isArray(forms) ? forms[0] : undefined;
}

function kondoLintAs(kondo: Form | undefined): [string, string][] {
  return pairsOf(itemsOf(entryOf(kondo, "lint-as"))).flatMap(([macro, model]) => {
    const [from, to] = [fullName(macro), fullName(model)];
    return from && to ? [[from, to]] : [];
  });
}

/** Applied where `gra.edn` names none. `gra init` writes it beside a `gra.edn` that it must keep. */
const DEFAULT_BASELINE = ".gra-baseline";

/** Throws a `UsageError` at the first mistake in `gra.edn`. */
export function readConfig(root: Root): Config {
  const config = ownConfig(root);
  const kondo = kondoConfig(root);
  const lintAs = [...kondoLintAs(kondo), ...(config.lintAs ?? [])];
  const hasDefault = lstatSync(join(root.folder, DEFAULT_BASELINE), {
    throwIfNoEntry: false,
  })?.isFile();
  return {
    ...(hasDefault && { baseline: DEFAULT_BASELINE }),
    ...config,
    lintAs,
    ...(config.lintAs && { ownLintAs: config.lintAs.map(([macro]) => macro) }),
    nameExclusions: projectExclusions(kondo),
  };
}
