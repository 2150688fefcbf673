import {
  byCause,
  counted,
  countSeverities,
  coverageOf,
  describeCounts,
  describeFunctions,
  describeTally,
  evidence,
  type Group,
  headlineOf,
  html,
  Markup,
  otherPlaces,
  repositoryPaths,
} from "@gra/cli";
import type { Problem, Report } from "@gra/core";
import type { Remark } from "./annotations.ts";

/** GitHub drops a summary above 1 MiB. The rest of that is kept for the text around the problems. */
const PROBLEM_BYTES = 950_000;
const LISTED_BLOCKERS = 10;
const TEXT_LIMIT = 2000;
const SIGNS = { error: "❌", warning: "⚠️", note: "ℹ️" };

export interface Findings {
  /** The problems that count, most urgent first. */
  problems: Problem[];
  /** Those that the base has too. Undefined where there was no base to compare with. */
  old?: Problem[];
  report: Report;
  remarks: Remark[];
}

function cut(text: string): string {
  return text.length > TEXT_LIMIT ? `${text.slice(0, TEXT_LIMIT)}…` : text;
}

function place(path: string, line: number): Markup {
  const { GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: name, GITHUB_SHA: commit } = process.env;
  const label = html`<code>${path}:${line}</code>`;
  if (!server || !name || !commit) return label;
  const segments = Buffer.from(path).toString().split("/").map(encodeURIComponent);
  return html`<a href="${server}/${name}/blob/${commit}/${segments.join("/")}#L${line}">${label}</a>`;
}

// Checked text stands only in `pre` and `code`, where GitHub makes no links, mentions or emoji.
function renderGroup(group: Group, pathOf: (file: string) => string): Markup {
  const { problem } = group;
  const path = pathOf(problem.file);
  const rows = [...evidence(problem), ...otherPlaces(group, pathOf)].map(
    ([label, text]) => html`${new Markup("&#10;")}${label}: ${cut(text)}`,
  );
  return html`<p>${SIGNS[problem.severity]} <b>${problem.severity}</b> <code>${problem.rule}</code> 
    in ${place(path, problem.line)}</p><pre>${cut(headlineOf(problem))}${rows}</pre>`;
}

/** Renders problems for as long as there is room, over all its calls. */
function problemLister(): (problems: Problem[]) => Markup[] {
  const pathOf = repositoryPaths();
  let room = PROBLEM_BYTES;
  return (problems) => {
    const blocks: Markup[] = [];
    let rest = problems.length;
    for (const group of byCause(problems)) {
      const block = renderGroup(group, pathOf);
      room -= Buffer.byteLength(block.source) + 1;
      if (room < 0) break;
      blocks.push(block);
      rest -= 1 + group.others.length;
    }
    const notice = html`<p>${counted(rest, "more problem")} did not fit in this summary. See the log.</p>`;
    return rest > 0 ? [...blocks, notice] : blocks;
  };
}

function renderCoverage(report: Report): Markup[] {
  const coverage = coverageOf(report);
  const rows = coverage.blockers
    .slice(0, LISTED_BLOCKERS)
    .map(
      ({ name, functions, advice }) =>
        html`<tr><td><code>${name.slice(0, 200)}</code></td><td>${functions.length}</td><td>${advice}</td></tr>`,
    );
  const blockers = html`<details><summary>What blocked the most</summary><table>
    <tr><th>Name</th><th>Functions</th><th>What would help</th></tr>${rows}</table></details>`;
  return [
    html`<h3>Coverage</h3><p>${describeFunctions(report.functions)}; ${describeTally(coverage)}.</p>`,
    ...(rows.length > 0 ? [blockers] : []),
  ];
}

/** With no blank line in it, Markdown takes the whole summary for one block of HTML. */
export function summaryText(title: string, remarks: Remark[], blocks: Markup[]): string {
  const notes = remarks.map(
    ({ level, text }) => html`<p>${SIGNS[level]} <code>${cut(text)}</code></p>`,
  );
  const all = [html`<h2>gra: ${title}</h2>`, ...notes, ...blocks];
  return `${all.map((block) => block.source).join("\n")}\n`;
}

export function renderSummary({ problems, old, report, remarks }: Findings): string {
  const list = problemLister();
  const counts = describeCounts(countSeverities(problems));
  const current = list(problems);
  const older = old?.length
    ? [
        html`<details><summary>${counted(old.length, "problem")} that the base has too</summary>`,
        ...list(old),
        html`</details>`,
      ]
    : [];
  const title = old ? `${counts} new in this change` : counts;
  return summaryText(title, remarks, [...current, ...older, ...renderCoverage(report)]);
}
