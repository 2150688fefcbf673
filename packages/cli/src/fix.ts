import { readFileSync, realpathSync, statSync } from "node:fs";
import { type Fix, type Problem, readSource } from "@gra/core";
import { log } from "./faults.ts";
import { writeWhole } from "./output.ts";
import { visible } from "./terminal/visible.ts";

/** The text with each fix made that does not overlap a later one, and those fixes. */
function applied(text: string, fixes: readonly Fix[]): [text: string, made: Fix[]] {
  const starts = [0, ...[...text.matchAll(/\r\n?|\n/g)].map((end) => end.index + end[0].length)];
  const offset = (line: number, column: number) => (starts[line - 1] ?? text.length) + column - 1;
  const made: Fix[] = [];
  let [result, limit] = [text, text.length];
  for (const fix of fixes.toSorted((a, b) => b.line - a.line || b.column - a.column)) {
    const [start, end] = [offset(fix.line, fix.column), offset(fix.endLine, fix.endColumn)];
    if (end > limit) continue;
    result = result.slice(0, start) + fix.text + result.slice(end);
    limit = start;
    made.unshift(fix);
  }
  return [result, made];
}

async function fixFile(file: string, fixes: readonly Fix[]): Promise<number> {
  const [text, bytes] = [readSource(file), readFileSync(file)];
  const mark = ["", "\ufeff"].find((each) => bytes.equals(Buffer.from(each + text)));
  if (mark === undefined) {
    log(`${visible(file)} was not fixed: gra writes only UTF-8.`);
    return 0;
  }
  const [result, made] = applied(text, fixes);
  await writeWhole(realpathSync(file), mark + result, statSync(file).mode);
  for (const { line, column, title } of made) {
    log(visible(`Fixed ${file}:${line}:${column}: ${title}`));
  }
  return made.length;
}

/** Makes the corrections that are certain, and gives their number. */
export async function fixProblems(problems: readonly Problem[]): Promise<number> {
  const byFile = new Map<string, Fix[]>();
  for (const { file, fixes } of problems) {
    const fix = fixes?.find(({ certain }) => certain);
    if (fix) byFile.set(file, [...(byFile.get(file) ?? []), fix]);
  }
  let count = 0;
  for (const [file, fixes] of byFile) count += await fixFile(file, fixes);
  return count;
}
