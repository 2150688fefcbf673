import { type Keyword, keyword, keywordIn, splitName } from "../values/names.ts";
import type { Platform } from "../values/run.ts";
import { Invalid, shown } from "./invalid.ts";
import { isDigit } from "./scanner.ts";

/** What reading depends on, apart from the text. */
export interface ReaderContext {
  readonly platform: Platform;
  /** What reader conditionals match besides the platform, such as `bb`. */
  readonly features?: readonly string[];
  /** The namespace that `::name` belongs to. */
  namespace(): string;
  /** The namespace that `::alias/name` belongs to. */
  alias(name: string): string | undefined;
}

function hasValidParts(name: string, platform: Platform): boolean {
  if (name === "/") return true;
  if (name === "" || name.startsWith("/") || name.endsWith(":")) return false;
  // ClojureScript's reader takes `bed::depth`.
  if (platform === "clj" ? name.includes("::") : name.startsWith("::")) return false;
  // Only the last slash may not follow a colon, so `http://host/path` is a name.
  if (name[name.lastIndexOf("/") - 1] === ":") return false;
  return !name.endsWith("/") || name.endsWith("//");
}

function numbersItsName(name: string): boolean {
  const slash = name.lastIndexOf("/");
  return slash > 0 && isDigit(name.charCodeAt(slash + 1));
}

function isValidSymbol(token: string, platform: Platform = "clj"): boolean {
  // `String/1` is an array class.
  return hasValidParts(token, platform) && (!numbersItsName(token) || /\/[1-9]$/.test(token));
}

export function resolveAlias(alias: string, context: ReaderContext): string | Invalid {
  const found = context.alias(alias);
  if (found !== undefined) return found;
  // ClojureScript also takes the full name of a required namespace.
  if (context.platform === "cljs" && alias.includes(".")) return alias;
  return new Invalid(`${shown(alias)} is not an alias in ${context.namespace()}.`);
}

export function readKeyword(token: string, context: ReaderContext): Keyword | Invalid {
  const resolved = token.startsWith("::");
  const name = token.slice(resolved ? 2 : 1);
  const refused = name.startsWith(":") || (context.platform === "clj" && numbersItsName(name));
  if (refused || !hasValidParts(name, context.platform))
    return new Invalid(`${shown(token)} is not a valid keyword.`);
  if (!resolved) return keyword(name);
  const slash = name.indexOf("/");
  if (slash <= 0) return keywordIn(context.namespace(), name);
  const ns = resolveAlias(name.slice(0, slash), context);
  return ns instanceof Invalid ? ns : keywordIn(ns, name.slice(slash + 1));
}

type NameParts = readonly [ns: string | null, name: string];

const MAX_KNOWN_SYMBOLS = 200_000;
const knownSymbols: Record<Platform, Map<string, NameParts>> = { clj: new Map(), cljs: new Map() };

/** V8 keeps one copy of each property name, and compares two of them by address. */
function interned(text: string): string {
  return Object.keys({ [text]: true })[0] ?? text;
}

/**
 * The namespace and name of a valid symbol. Symbols that are spelt alike share their strings, so
 * looking one up in a table compares no characters.
 */
export function partsOfSymbol(token: string, platform: Platform): NameParts | undefined {
  const known = knownSymbols[platform];
  let parts = known.get(token);
  if (parts) return parts;
  const isPlain = !token.includes("/") && !token.includes(":");
  if (!isPlain && !isValidSymbol(token, platform)) return undefined;
  const [ns, name] = splitName(token);
  parts = [ns && interned(ns), interned(name)];
  if (known.size >= MAX_KNOWN_SYMBOLS) known.clear();
  known.set(interned(token), parts);
  return parts;
}
