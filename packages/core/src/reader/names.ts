import { type Keyword, keyword, keywordIn } from "../values/names.ts";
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
  if (name.includes(":/")) return false;
  return !name.endsWith("/") || name.endsWith("//");
}

function numbersItsName(name: string): boolean {
  const slash = name.lastIndexOf("/");
  return slash > 0 && isDigit(name.charCodeAt(slash + 1));
}

export function isValidSymbol(token: string, platform: Platform = "clj"): boolean {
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
