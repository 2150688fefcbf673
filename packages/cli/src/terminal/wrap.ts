import { isTerminal } from "./colors.ts";
import { widthOf } from "./excerpt.ts";

const DEFAULT_COLUMNS = 80;
const MIN_COLUMNS = 40;

/** The terminal's width, else `COLUMNS`, else 80. A file has the same bytes wherever it is written. */
export function columnsFor(outputFile?: string): number {
  if (outputFile !== undefined && outputFile !== "-") return DEFAULT_COLUMNS;
  const columns = isTerminal(process.stdout) ? process.stdout.columns : Number(process.env.COLUMNS);
  return columns > 0 ? Math.max(MIN_COLUMNS, columns) : DEFAULT_COLUMNS;
}

/**
 * What stays on one line. Short code does, and so does a string, so that a wrapped call can still
 * be pasted. No line may start with `::`, which is a command in the log of a GitHub job.
 */
const WORD =
  /(?:(?<![^ ])`[^`]{1,36}`|"(?:[^"\\]|\\.)*"|#(?:uuid|inst) (?=")|\\.|[^ ]| (?=\s*::))+/g;
/** Only hostile source makes a longer text. */
const MAX_WRAPPED = 20_000;

/** Breaks text at spaces. The first line has room for `first` cells, and the others for `rest`. */
export function wrap(text: string, first: number, rest = first): string[] {
  if (text.length > MAX_WRAPPED || widthOf(text) <= first) return [text];
  const lines: string[] = [];
  let line = "";
  for (const word of text.match(WORD) ?? []) {
    const longer = line === "" ? word : `${line} ${word}`;
    if (line !== "" && widthOf(longer) > (lines.length === 0 ? first : rest)) {
      lines.push(line);
      line = word;
    } else line = longer;
  }
  return [...lines, line];
}
