import { abridge } from "../base/abridge.ts";
import type { Fact } from "../base/problem.ts";
import type { Brief } from "../execute/fault.ts";
import type { Namespace } from "../project/namespace.ts";

// Rules word a problem with full names and whole values. For a person, each piece of code in those
// words is then spelt as their file would spell it, and shortened.

/** How many characters one piece of code may take. */
const WIDTHS = { headline: 36, fact: 64, message: 120 };
/** Only hostile source makes a longer text, and none of that is worth reading. */
const MAX_TEXT = 8000;

/** Code between backticks. A string or a character in it may hold one. */
const CODE = /`((?:"(?:[^"\\]|\\.)*"|\\.|[^`"\\])*(?:"[^`"]*…)?)`/g;
/** A string, a map's namespace, or a qualified keyword or symbol. */
const NAME =
  /"(?:[^"\\]|\\.)*"|#:([^\s:{]+)\{|(:{0,2})([^\s,"()[\]{}'@~^#:/]+)\/([^\s,"()[\]{}]+)/g;

export type Names = Pick<Namespace, "name" | "aliases" | "refers">;

function mapCode(text: string, change: (code: string) => string): string {
  if (text.length > MAX_TEXT) return text;
  return text.replace(CODE, (_, code) => `\`${change(code)}\``);
}

/** The text with any code that is long, or was cut, shortened by its structure. */
export function withShortCode(text: string): string {
  return mapCode(text, (code) => abridge(code, WIDTHS.message));
}

/** `::sc/id` for `:com.example.statecharts/id`, and `f` for a var of the file's own. */
export function aliased(code: string, { name: own, aliases, refers }: Names): string {
  // A namespace that is required is an alias of itself.
  const aliasOf = (ns: string) =>
    [...aliases].find(([alias, full]) => full === ns && alias.length < ns.length)?.[0];
  const respell = (whole: string, mapNs?: string, colons = "", ns = "", name = "") => {
    if (mapNs !== undefined) {
      const alias = mapNs === own ? "" : aliasOf(mapNs);
      return alias === undefined ? whole : `#::${alias}{`;
    }
    if (ns === "" || colons === "::") return whole;
    const isVar = colons === "";
    const referred = refers.get(name);
    const isReferred = referred ? referred.namespace === ns : ns === "clojure.core";
    if (ns === own || (isVar && isReferred)) return isVar ? name : `::${name}`;
    const alias = aliasOf(ns);
    return alias === undefined ? whole : `${isVar ? "" : "::"}${alias}/${name}`;
  };
  return code.length > MAX_TEXT ? code : code.replace(NAME, respell);
}

function lowered(sentence: string): string {
  const isName = /^(?:Clojure|Java|Malli|Guardrails|Squint|Babashka|Reagent|\w[A-Z])/.test(
    sentence,
  );
  return (isName ? sentence : sentence.charAt(0).toLowerCase() + sentence.slice(1)).replace(
    /\.$/,
    "",
  );
}

/** For a rule that gives only a message: its first sentence, and the others as facts. */
export function briefOfMessage(message: string): Brief {
  const masked = mapCode(message, (code) => "x".repeat(code.length));
  const ends = [...masked.matchAll(/[.?] (?=[A-Z`])/g)].map(({ index }) => index + 2);
  const [headline = "", ...rest] = [0, ...ends].map((start, i) =>
    lowered(message.slice(start, ends[i]).trimEnd()),
  );
  return {
    headline,
    facts: rest.map((text) => ({ label: text.endsWith("?") ? "help" : "info", text })),
  };
}

export function readable({ headline, facts = [] }: Brief, names: Names) {
  const spell = (text: string, width: number) =>
    mapCode(text, (code) => abridge(aliased(code, names), width));
  return {
    headline: spell(headline, WIDTHS.headline),
    facts: facts.map(({ label, text }): Fact => ({ label, text: spell(text, WIDTHS.fact) })),
  };
}
