import { generateMatch } from "../regex/index.ts";
import { areEqual, membersOf } from "../samples/comparisons.ts";
import { magnitudeOf } from "../samples/magnitude.ts";
import { partsOf } from "../samples/parts.ts";
import { sandboxed } from "../samples/verdict.ts";
import { Keyword } from "../values/names.ts";
import { Char, Regex } from "../values/scalars.ts";
import type { Value } from "../values/value.ts";
import type { ComparisonLog, ComparisonOutcome, LoggedComparison } from "./comparison-log.ts";
import { MAX_END } from "./domains.ts";

/** What the code compares its input with, and so what an input is best made of. */
export interface Vocabulary {
  readonly words: readonly string[];
  /** What the code splits at, strips or looks for, that has no letter or digit. */
  readonly separators: readonly string[];
  readonly numbers: readonly number[];
  /** The characters that code which walks a string tells apart. */
  readonly characters: readonly string[];
}

interface PointRecord {
  readonly first: LoggedComparison;
  leftVaries: boolean;
  rightVaries: boolean;
  readonly outcomes: Set<ComparisonOutcome>;
}

const MAX_WORDS = 40;
const MAX_WORD_LENGTH = 40;

export function isSeparator(text: string): boolean {
  return /^[^a-zA-Z0-9]{1,4}$/.test(text);
}

/** A constant as text. For a pattern: its shortest match, and a longer one. */
export function textsOf(value: Value): string[] {
  if (typeof value === "string") return [value];
  if (value instanceof Keyword) return [value.name];
  if (value instanceof Char) return [value.text()];
  if (!(value instanceof Regex)) return [];
  const matches = [0, 0.6].map((at) => sandboxed(() => generateMatch(value.pattern, () => at)));
  return matches.filter((match) => match !== undefined);
}

function isNumeric({ left, right }: LoggedComparison): boolean {
  return magnitudeOf(left) !== undefined && magnitudeOf(right) !== undefined;
}

/** What all the runs so far have shown of each comparison: which side varies, and how it came out. */
export class Survey {
  private readonly points = new Map<string, PointRecord>();
  private known: Vocabulary | undefined;

  note(log: ComparisonLog): void {
    for (const seen of log.all) {
      if (seen.readsField) continue;
      let record = this.points.get(seen.point);
      if (!record) {
        record = { first: seen, leftVaries: false, rightVaries: false, outcomes: new Set() };
        this.points.set(seen.point, record);
        this.known = undefined;
      }
      record.leftVaries ||= !areEqual(record.first.left, seen.left);
      record.rightVaries ||= !areEqual(record.first.right, seen.right);
      record.outcomes.add(seen.outcome);
    }
  }

  /** Whether two numbers have yet to be equal there, or to be on both sides of each other. */
  isOpen(point: string): boolean {
    const record = this.points.get(point);
    if (!record || !isNumeric(record.first)) return false;
    return record.outcomes.size < (record.first.how === "order" ? 3 : 2);
  }

  private get varying(): PointRecord[] {
    return [...this.points.values()].filter((one) => one.leftVaries || one.rightVaries);
  }

  /** Whether the code compares anything that depends on the input. */
  get comparesInput(): boolean {
    return this.varying.length > 0;
  }

  /**
   * The places where the code takes the input's text apart, or does arithmetic on it. A test of a
   * keyword, or a lookup in the input, has few outcomes, and the first stage has seen them.
   */
  get computingSites(): number {
    const computes = ({ first, rightVaries }: PointRecord) =>
      isNumeric(first) ||
      (first.how === "member"
        ? !rightVaries && !(first.left instanceof Keyword)
        : first.how !== "equal");
    return new Set(this.varying.filter(computes).map(({ first }) => first.site)).size;
  }

  /** Whether the input moves a number that has not yet reached what it is compared with. */
  get hasOpenDistance(): boolean {
    return this.varying.some(({ first }) => this.isOpen(first.point));
  }

  get vocabulary(): Vocabulary {
    this.known ??= this.gather();
    return this.known;
  }

  private gather(): Vocabulary {
    const constants = [...this.points.values()].flatMap(({ first, leftVaries, rightVaries }) => {
      const { how, left, right } = first;
      if (how === "member") return rightVaries ? [left] : membersOf(right);
      const isSought = how !== "equal" && how !== "order";
      const sides = [...(leftVaries || isSought ? [] : [left]), ...(rightVaries ? [] : [right])];
      return sides.flatMap((side) => partsOf(side) ?? [side]);
    });
    const texts = [...new Set(constants.flatMap(textsOf))];
    const words = texts.filter((text) => !isSeparator(text) && text.length <= MAX_WORD_LENGTH);
    const numbers = constants.flatMap((value) => magnitudeOf(value) ?? []);
    return {
      words: words.slice(-MAX_WORDS),
      characters: [...new Set(constants.filter((one) => one instanceof Char).flatMap(textsOf))],
      separators: texts.filter(isSeparator),
      numbers: [...new Set(numbers)].filter((n) => Math.abs(n) < MAX_END).slice(-MAX_WORDS),
    };
  }
}
