import type { BranchCoverage, Problem, Range } from "@gra/core";
import { html, type Markup, prose } from "../html.ts";
import { evidence, headlineOf, relevantSteps } from "../wording.ts";
import { type CoveredFunction, groupBy } from "./summary.ts";

/** One file of the page. `id` prefixes the anchors of its lines. */
export interface Listing {
  id: string;
  file: string;
  lines: string[];
  functions: CoveredFunction[];
  problems: Problem[];
}

const CODE_ROWS = ["spec", "value", "try"];
const ARM_WORDS = { reached: "reached", unreached: "not reached", dead: "proved dead" };
const ARM_SIGNS = { reached: "✓", unreached: "✗", dead: "∅" };

function byLine<T extends { line: number }>(items: T[]): (line: number) => T[] {
  const groups = groupBy(items, (item) => String(item.line));
  return (line) => groups.get(String(line)) ?? [];
}

/** The line's text, with the start of each range underlined. */
function underlined(text: string, ranges: (Range & { severity: string })[]): Markup[] {
  const plain = (from: number, to?: number) => text.slice(from, to).replaceAll("\t", "    ");
  const pieces: Markup[] = [];
  let offset = 0;
  for (const range of ranges.toSorted((a, b) => a.column - b.column)) {
    const start = Math.max(offset, range.column - 1);
    const end = Math.max(start, range.endLine === range.line ? range.endColumn - 1 : text.length);
    pieces.push(html`${plain(offset, start)}<u class="${range.severity}">${plain(start, end)}</u>`);
    offset = end;
  }
  return [...pieces, html`${plain(offset)}`];
}

function armChip({ state, condition, branch }: BranchCoverage): Markup {
  const title = `${condition} -> ${branch}: ${ARM_WORDS[state]}`;
  return html`<span class="chip ${state}" title="${title}">${ARM_SIGNS[state]} ${branch}</span>`;
}

function statusChip({ status, reason }: CoveredFunction): Markup {
  return html`<span class="chip ${status}">${prose(reason ? `${status}: ${reason}` : status)}</span>`;
}

function problemCard(problem: Problem, id: string): Markup {
  const steps = relevantSteps(problem).map(
    (step) =>
      html`<li><a href="#${id}-${step.line}"><code>${step.condition}</code></a> → ${step.branch}</li>`,
  );
  const rows = evidence(problem).map(([label, text]) => {
    const quoted = CODE_ROWS.includes(label) ? html`<code>${text}</code>` : prose(text);
    const shown = label === "when" ? html`<ol>${steps}</ol>` : quoted;
    return html`<dt>${label}</dt><dd>${shown}</dd>`;
  });
  return html`<div class="problem ${problem.severity}">
    <p><b>${problem.severity}[${problem.rule}]</b> ${prose(headlineOf(problem))}</p><dl>${rows}</dl></div>`;
}

function shade(arms: BranchCoverage[]): string {
  if (arms.length === 0) return "";
  return arms.some((arm) => arm.state === "unreached") ? " unreached" : " reached";
}

/** A file's source, with the fate of each branch beside its test and each problem below its line. */
export function renderListing({ id, file, lines, functions, problems }: Listing): Markup {
  const armsAt = byLine(functions.flatMap((each) => each.arms));
  const functionsAt = byLine(functions);
  const problemsAt = byLine(problems);
  const lastLine = problems.reduce((last, each) => Math.max(last, each.line), lines.length);
  const rows = Array.from({ length: lastLine }, (_, index) => {
    const line = index + 1;
    const chips = [...functionsAt(line).map(statusChip), ...armsAt(line).map(armChip)];
    const cards = problemsAt(line).map((problem) => problemCard(problem, id));
    return html`<div class="line${shade(armsAt(line))}" id="${id}-${line}"><i>${line}</i>
      <code>${underlined(lines[index] ?? "", problemsAt(line))}</code>${chips}</div>${cards}`;
  });
  return html`<section class="file" id="${id}">
    <h3>${file} <a href="#top">top</a></h3><div class="source">${rows}</div></section>`;
}
