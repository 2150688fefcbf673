import type { Problem, Range, Severity } from "@gra/core";
import type { Scan } from "../scan.ts";
import { shownProblems } from "../severity.ts";
import { sourceLines } from "../source-lines.ts";
import type { Colors } from "../terminal/colors.ts";
import { excerpt } from "../terminal/excerpt.ts";
import { visible } from "../terminal/visible.ts";
import {
  counted,
  countSeverities,
  describeCounts,
  describeFunctions,
  evidence,
} from "../wording.ts";
import type { View } from "./view.ts";

/** The last few tests before a problem are quoted; the `path` row lists them all. */
const QUOTED_STEPS = 4;
const SEVERITY_COLORS = { error: "red", warning: "yellow", note: "cyan" } as const;

interface Mark {
  range: Range;
  sign: string;
  label: string;
  paint(text: string): string;
}

function painter(severity: Severity, colors: Colors): (text: string) => string {
  return (text) => colors.bold(colors[SEVERITY_COLORS[severity]](text));
}

function marksOf(problem: Problem, colors: Colors): Mark[] {
  const steps = problem.path.slice(-QUOTED_STEPS).map((step) => ({
    range: step,
    sign: "-",
    label: visible(step.branch),
    paint: colors.blue,
  }));
  return [
    ...steps,
    { range: problem, sign: "^", label: "", paint: painter(problem.severity, colors) },
  ];
}

/** The lines that hold marks, each with its marks below it. A longer range is marked on its first. */
function quote(marks: Mark[], lines: string[], gutter: (label?: number) => string): string[] {
  const numbers = [...new Set(marks.map((mark) => mark.range.line))].sort((a, b) => a - b);
  return numbers.flatMap((number, index) => {
    const source = lines[number - 1];
    if (source === undefined) return [];
    const here = marks.filter((mark) => mark.range.line === number);
    const { text, place } = excerpt(source, here.at(-1)?.range.column ?? 1);
    const underlines = here.map(({ range, sign, label, paint }) => {
      const endColumn = range.endLine === number ? range.endColumn : source.trimEnd().length + 1;
      const { indent, width } = place(range.column, endColumn);
      const underline = `${sign.repeat(width)} ${label}`.trimEnd();
      return `${gutter()} ${" ".repeat(indent)}${paint(underline)}`;
    });
    const gap = number - (numbers[index - 1] ?? number) > 1 ? ["..."] : [];
    return [...gap, `${gutter(number)} ${text}`.trimEnd(), ...new Set(underlines)];
  });
}

function placeOf({ file, line, column }: Range & { file: string }): string {
  return `${file}:${line}:${column}`;
}

function renderProblem(problem: Problem, lines: string[], colors: Colors): string {
  const marks = marksOf(problem, colors);
  const margin = " ".repeat(String(Math.max(...marks.map((mark) => mark.range.line))).length);
  const gutter = (label?: number) =>
    colors.blue(`${String(label ?? "").padStart(margin.length)} |`);
  const related = (problem.related ?? []).map((place) => [
    place.role === "call" ? "via" : "see",
    `${placeOf(place)}: ${place.message}`,
  ]);
  const rows = [...evidence(problem), ...related].map(
    ([label, text = ""]) =>
      `${margin} ${colors.blue("=")} ${colors.bold(`${label}:`)} ${visible(text)}`,
  );
  const quoted = quote(marks, lines, gutter);
  const title = painter(problem.severity, colors)(`${problem.severity}[${problem.rule}]`);
  return [
    `${title}${colors.bold(`: ${visible(problem.message)}`)}`,
    `${margin}${colors.blue("-->")} ${visible(placeOf(problem))}`,
    ...(quoted.length > 0 ? [gutter(), ...quoted] : []),
    ...rows,
  ].join("\n");
}

function renderTotals({ report, whole }: Scan, { notes, colors }: View): string {
  const counts = countSeverities(report.problems);
  const known =
    shownProblems(whole.problems, notes).length - shownProblems(report.problems, notes).length;
  const files = counted(report.files.length, "file");
  const sentences = [colors.bold(`${describeCounts(counts)} in ${files}.`)];
  if (counts.note > 0) {
    sentences.push(`${counted(counts.note, "note")}${notes ? "" : ", shown with --notes"}.`);
  }
  if (known > 0) sentences.push(`${counted(known, "known problem")} left out.`);
  return `${sentences.join(" ")}\n${describeFunctions(report.functions)}.`;
}

export function render(scan: Scan, view: View): string {
  const linesOf = sourceLines(scan.texts);
  const blocks = shownProblems(scan.report.problems, view.notes).map((problem) =>
    renderProblem(problem, linesOf(problem.file), view.colors),
  );
  return `${[...blocks, renderTotals(scan, view)].join("\n\n")}\n`;
}
