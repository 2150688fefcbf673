import type { Problem, Range, RelatedPlace, Severity } from "@gra/core";
import { byCause, type Group, otherPlaces } from "../causes.ts";
import type { Scan } from "../scan.ts";
import { shownProblems } from "../severity.ts";
import { sourceLines } from "../source-lines.ts";
import type { Colors } from "../terminal/colors.ts";
import { excerpt, widthOf } from "../terminal/excerpt.ts";
import { visible } from "../terminal/visible.ts";
import { wrap } from "../terminal/wrap.ts";
import { evidence, headlineOf, lowered, outcomeOf, type Row, relevantSteps } from "../wording.ts";
import { renderFooter } from "./footer.ts";
import type { View } from "./view.ts";

const SEVERITY_COLORS = { error: "red", warning: "yellow", note: "cyan" } as const;
/** How far the further lines of a headline or a row stand in. */
const HANGING = 4;

interface Mark {
  range: Range;
  sign: string;
  label: string;
  paint(text: string): string;
}

function painter(severity: Severity, colors: Colors): (text: string) => string {
  return (text) => colors.bold(colors[SEVERITY_COLORS[severity]](text));
}

/** The problem's place, with the tests and the related places that its own file holds. */
function marksOf(problem: Problem, related: RelatedPlace[], colors: Colors): Mark[] {
  const aside = (range: Range, label: string) => ({
    range,
    sign: "-",
    label: visible(label),
    paint: colors.blue,
  });
  return [
    ...related.map((place) => aside(place, lowered(place.message))),
    ...relevantSteps(problem).map((step) => aside(step, `when ${outcomeOf(step)}`)),
    { range: problem, sign: "^", label: "", paint: painter(problem.severity, colors) },
  ];
}

/** A mark's label stands after its underline, which gives way to it, or else before it. */
function underline({ sign, label, paint }: Mark, indent: number, width: number, room: number) {
  const left = label === "" ? width : room - indent - 1 - widthOf(label);
  const before = indent - widthOf(label) - 1;
  if (left < width && before >= 0)
    return " ".repeat(before) + paint(`${label} ${sign.repeat(width)}`);
  const line = sign.repeat(Math.max(1, Math.min(width, left)));
  return " ".repeat(indent) + paint(`${line} ${label}`.trimEnd());
}

/** The lines that hold marks, each with its marks below it. A longer range is marked on its first. */
function quote(marks: Mark[], lines: string[], room: number, gutter: (label?: number) => string) {
  const numbers = [...new Set(marks.map((mark) => mark.range.line))].sort((a, b) => a - b);
  return numbers.flatMap((number, index) => {
    const source = lines[number - 1]?.trimEnd();
    if (source === undefined) return [];
    // A line that is too long is quoted once for each part of it that has marks.
    const parts = new Map<string, Set<string>>();
    for (const mark of marks.filter(({ range }) => range.line === number)) {
      const { column, endLine, endColumn } = mark.range;
      const { text, place } = excerpt(source, column, room);
      const { indent, width } = place(column, endLine === number ? endColumn : source.length + 1);
      const below = `${gutter()} ${underline(mark, indent, width, room)}`;
      parts.set(text, new Set([...(parts.get(text) ?? []), below]));
    }
    const skipped = number - (numbers[index - 1] ?? number) - 1;
    const between = excerpt(lines[number - 2] ?? "", 1, room).text;
    const gap = skipped === 1 ? `${gutter(number - 1)} ${between}`.trimEnd() : "...";
    return [
      ...(skipped > 0 ? [gap] : []),
      ...[...parts].flatMap(([text, below]) => [`${gutter(number)} ${text}`.trimEnd(), ...below]),
    ];
  });
}

function placeOf({ file, line, column }: Range & { file: string }): string {
  return `${file}:${line}:${column}`;
}

function renderGroup(group: Group, lines: string[], { colors, columns }: View): string {
  const { problem } = group;
  const { related = [] } = problem;
  const isQuoted = ({ file, line }: RelatedPlace) => file === problem.file && line <= lines.length;
  const marks = marksOf(problem, related.filter(isQuoted), colors);
  const margin = " ".repeat(String(Math.max(...marks.map((mark) => mark.range.line))).length);
  const gutter = (label?: number) =>
    colors.blue(`${String(label ?? "").padStart(margin.length)} |`);
  const room = columns - margin.length - 3;
  const quoted = quote(marks, lines, room, gutter);

  const places = related
    .filter((place) => !isQuoted(place))
    .map((place): Row => [lowered(place.message), placeOf(place)]);
  const rows = [
    ...evidence(problem, quoted.length > 0 ? [] : undefined, places),
    ...otherPlaces(group),
  ];
  const renderRow = ([label, text]: Row) => {
    const name = `${visible(label)}:`;
    const [first = "", ...rest] = wrap(`${name} ${visible(text)}`, room, room - HANGING);
    return [
      `${margin} ${colors.blue("=")} ${first.replace(name, (whole) => colors.bold(whole))}`,
      ...rest.map((line) => " ".repeat(columns - room + HANGING) + line),
    ];
  };

  const title = `${problem.severity}[${problem.rule}]`;
  const [first, ...rest] = wrap(
    visible(headlineOf(problem)),
    columns - title.length - 2,
    columns - HANGING,
  );
  return [
    painter(problem.severity, colors)(title) + colors.bold(`: ${first}`),
    ...rest.map((line) => " ".repeat(HANGING) + colors.bold(line)),
    `${margin}${colors.blue("-->")} ${visible(placeOf(problem))}`,
    ...(quoted.length > 0 ? [gutter(), ...quoted] : []),
    ...rows.flatMap(renderRow),
  ].join("\n");
}

export function render(scan: Scan, view: View): string {
  const linesOf = sourceLines(scan.texts);
  const blocks = byCause(shownProblems(scan.report.problems, view.notes)).map((group) =>
    renderGroup(group, linesOf(group.problem.file), view),
  );
  return `${[...blocks, renderFooter(scan, view)].join("\n\n")}\n`;
}
