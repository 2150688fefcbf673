import { Source } from "../base/source.ts";
import { type Form, headOf, itemsOf, keywordOf, stringOf, symbolText } from "../reader/form.ts";
import { Reader } from "../reader/reader.ts";
import type { Build } from "./build.ts";

// What can be told of a file at a glance, with no macro expanded and no other file read.

/** A script may set a flag or add dependencies before its `ns` form. */
const MAX_OPENING_FORMS = 4;

/** What the `ns` or `in-ns` form that opens a file says. */
export interface Header {
  readonly namespace: string | undefined;
  /** True for `in-ns`: the file is a part of a namespace that another file starts. */
  readonly isPart: boolean;
  /** The namespaces that it loads. An npm module keeps its opening quote: `"react`. */
  readonly requires: readonly string[];
  /** The namespaces that ClojureScript loads on the JVM for it. */
  readonly requiresMacros: readonly string[];
  /** The packages and classes that it imports. */
  readonly imports: readonly string[];
}

const NO_HEADER: Header = {
  namespace: undefined,
  isPart: false,
  requires: [],
  requiresMacros: [],
  imports: [],
};

interface Libspec {
  readonly name: string;
  readonly options: readonly string[];
}

function libspecsIn(spec: Form, prefix = ""): Libspec[] {
  const [first, ...rest] = "items" in spec ? spec.items : [spec];
  const module = stringOf(first);
  const name = module === undefined ? symbolText(first) : `"${module}`;
  if (name === undefined) return [];
  if (rest.length > 0 && !keywordOf(rest[0])) {
    return rest.flatMap((part) => libspecsIn(part, `${prefix}${name}.`));
  }
  const options = rest.flatMap((option) => keywordOf(option)?.name ?? []);
  return options.join() === "as-alias" ? [] : [{ name: prefix + name, options }];
}

function nsHeader([, name, ...clauses]: readonly Form[]): Header {
  const under = (...keys: string[]) =>
    clauses
      .filter((clause) => keys.includes(keywordOf(itemsOf(clause)[0])?.name ?? ""))
      .flatMap((clause) => itemsOf(clause).slice(1));
  const required = under("require", "use").flatMap((spec) => libspecsIn(spec));
  const forMacros = [
    ...under("require-macros", "use-macros").flatMap((spec) => libspecsIn(spec)),
    ...required.filter(({ options }) => options.some((option) => option.endsWith("-macros"))),
  ];
  return {
    namespace: symbolText(name),
    isPart: false,
    requires: required.map((each) => each.name),
    requiresMacros: forMacros.map((each) => each.name),
    imports: under("import").flatMap((spec) => symbolText(itemsOf(spec)[0] ?? spec) ?? []),
  };
}

export function headerOf(text: string, { platform, features }: Build): Header {
  if (!/\((?:clojure\.core\/)?(?:in-)?ns\s/.test(text)) return NO_HEADER;
  const context = { platform, features, namespace: () => "user", alias: (name: string) => name };
  const reader = new Reader(new Source("", text), context);
  for (let count = 0; count < MAX_OPENING_FORMS; count++) {
    const form = reader.next();
    if (!form || reader.errors.length > 0) break;
    const head = headOf(form)?.replace("clojure.core/", "");
    if (head === "ns") return nsHeader(itemsOf(form));
    if (head === "in-ns") {
      return { ...NO_HEADER, namespace: symbolText(itemsOf(itemsOf(form)[1])[1]), isPart: true };
    }
  }
  return NO_HEADER;
}

/** The text with its strings, comments and characters blanked out. */
export function codeOf(text: string): string {
  return text.replace(/"[^"\\]*(?:\\[\s\S][^"\\]*)*"?|;.*|\\./g, " ");
}

/**
 * The features that a file's reader conditionals have code for. The `:default` of
 * `#?(:clj a :default b)` is code for ClojureScript, and the other way round.
 */
export function featuresIn(text: string): Set<string> {
  const features = new Set<string>();
  if (!text.includes("#?")) return features;
  // One entry for each open bracket: the features so far, if it opens a conditional.
  const open: (string[] | undefined)[] = [];
  for (const [token] of codeOf(text).matchAll(/#\?@?\s*\(|[()[\]{}]|:[^\s,()[\]{}]+/g)) {
    if (token.startsWith(":")) open.at(-1)?.push(token.slice(1));
    else if (!")]}".includes(token)) open.push(token.startsWith("#") ? [] : undefined);
    else {
      const arms = open.pop() ?? [];
      for (const arm of arms) features.add(arm);
      if (arms.includes("default") && arms.includes("clj")) features.add("cljs");
      if (arms.includes("default") && arms.includes("cljs")) features.add("clj");
    }
  }
  return features;
}

/** The classpath name of a namespace's file, less the extension: `a/b_c` for `a.b-c`. */
export function resourceOf(namespace: string): string {
  return namespace.replaceAll("-", "_").replaceAll(".", "/");
}
