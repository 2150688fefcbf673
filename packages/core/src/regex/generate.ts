import { spend } from "../values/run.ts";
import { UNDECIDED } from "../values/signals.ts";
import type { CharSet, Term } from "./syntax.ts";

/** How many turns beyond its least a repeat may take: short samples make readable witnesses. */
const EXTRA_TURNS = 4;

function codes(text: string): number[] {
  return Array.from(text, (character) => character.codePointAt(0) ?? 0);
}

const PLAIN = codes("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789");
const PUNCTUATION = codes(" !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~");
const RARE = codes("\t\n\réÉßαЖ中あア한€\u0301");

function membersOf(set: CharSet): number[] {
  const plain = [...PLAIN, ...PUNCTUATION].filter(set.has);
  return plain.length > 0 ? plain : [...set.hints, ...RARE].filter(set.has);
}

/** Text of the term's shape. Anchors and look-arounds are ignored, so it may not match. */
export function draft(root: Term, random: () => number): string {
  const captured = new Map<number, string>();
  // Asking a set costs steps, so a longer memory would make the cost depend on earlier checks.
  const members = new Map<CharSet, number[]>();
  const candidates = (set: CharSet) => {
    const known = members.get(set) ?? membersOf(set);
    members.set(set, known);
    return known;
  };
  const pick = <T>(options: readonly T[]): T => {
    const chosen = options[Math.floor(random() * options.length)];
    if (chosen === undefined) throw UNDECIDED;
    return chosen;
  };
  const write = (term: Term): string => {
    spend(1);
    switch (term.type) {
      case "char":
        return String.fromCodePoint(pick(candidates(term.set)));
      case "sequence":
        return term.terms.map(write).join("");
      case "choice":
        return write(pick(term.terms));
      case "atomic":
        return write(term.body);
      case "group": {
        const text = write(term.body);
        captured.set(term.index, text);
        return text;
      }
      case "backreference": {
        const text = captured.get(term.index) ?? "";
        spend(text.length);
        return text;
      }
      case "repeat": {
        const spare = Math.min(term.max - term.min, EXTRA_TURNS);
        const length = term.min + Math.floor(random() * (spare + 1));
        spend(length);
        return Array.from({ length }, () => write(term.body)).join("");
      }
      case "anchor":
      case "look":
        return "";
    }
  };
  return write(root);
}
