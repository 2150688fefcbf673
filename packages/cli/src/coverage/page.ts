import type { Problem, Report } from "@gra/core";
import { html, Markup, prose } from "../html.ts";
import { mostSevereFirst } from "../severity.ts";
import { sourceLines } from "../source-lines.ts";
import { countSeverities, describeCounts, describeFunctions } from "../wording.ts";
import { renderListing } from "./listing.ts";
import styles from "./page.css";
import {
  type Coverage,
  type CoveredNamespace,
  describeTally,
  functionsOf,
  groupBy,
  type RankedBlocker,
  type Tally,
} from "./summary.ts";

/** The page has no script and loads nothing, and says so in case our escaping ever fails. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'";

type Link = (place: { file: string; line: number }) => string;

function meter({ reached, branches }: Tally): Markup {
  if (branches === 0) return html`<span class="tally">no branches</span>`;
  return html`<span class="tally">${reached}/${branches} 
    <progress value="${reached}" max="${branches}"></progress></span>`;
}

function section(title: string, headings: string[], rows: Markup[]): Markup {
  if (rows.length === 0) return html``;
  const head = headings.map((heading) => html`<th>${heading}</th>`);
  return html`<h2>${title}</h2><table><thead><tr>${head}</tr></thead><tbody>${rows}</tbody></table>`;
}

function problemRow(problem: Problem, link: Link): Markup {
  return html`<tr><td><span class="chip ${problem.severity}">${problem.severity}</span></td>
    <td><a href="${link(problem)}">${problem.file}:${problem.line}</a></td>
    <td>${prose(problem.message)}</td></tr>`;
}

function blockerRow({ name, kind, functions, advice }: RankedBlocker): Markup {
  return html`<tr><td><code>${name}</code></td><td>${kind}</td>
    <td title="${functions.join(" ")}">${functions.length}</td><td>${advice}</td></tr>`;
}

function renderNamespace(namespace: CoveredNamespace, link: Link): Markup {
  const rows = namespace.functions.map(
    (each) => html`<tr><td><span class="chip ${each.status}">${each.status}</span></td>
      <td><a href="${link(each)}">${each.name.slice(namespace.name.length + 1)}</a></td>
      <td class="reason">${prose(each.reason ?? "")}</td><td>${meter(each)}</td></tr>`,
  );
  const open = namespace.functions.some((each) => each.status !== "checked");
  return html`<details${open ? " open" : ""}>
    <summary><b>${namespace.name}</b>${meter(namespace)}</summary><table>${rows}</table></details>`;
}

/** One self-contained page: the totals, then every file that has a contract or a problem. */
export function renderPage(report: Report, coverage: Coverage): string {
  const functions = groupBy(functionsOf(coverage), (each) => each.file);
  // A function's own row already says why it was not checked.
  const problems = report.problems.filter((each) => each.rule !== "not-checked" || !each.function);
  const problemsByFile = groupBy(problems, (each) => each.file);
  const files = [...new Set([...functions.keys(), ...problemsByFile.keys()])].sort();
  const ids = new Map(files.map((file, index) => [file, `f${index + 1}`]));
  const link: Link = ({ file, line }) => `#${ids.get(file)}-${line}`;
  const linesOf = sourceLines();
  const listings = [...ids].map(([file, id]) =>
    renderListing({
      id,
      file,
      lines: linesOf(file),
      functions: functions.get(file) ?? [],
      problems: problemsByFile.get(file) ?? [],
    }),
  );
  const problemRows = problems.toSorted(mostSevereFirst).map((each) => problemRow(each, link));
  const blockerRows = coverage.blockers.map(blockerRow);
  const page = html`<!doctype html><html lang="en"><head><meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${POLICY}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>gra coverage</title><style>${new Markup(styles)}</style></head><body id="top">
    <h1>gra coverage</h1>
    <ul class="totals"><li>${describeFunctions(report.functions, report.plainFunctions)}</li>
      <li>${describeTally(coverage)}</li><li>${describeCounts(countSeverities(problems))}</li></ul>
    ${section("Problems", ["Severity", "Place", "Message"], problemRows)}
    ${section("What blocked the most", ["Name", "Kind", "Functions", "What would help"], blockerRows)}
    <h2>Functions</h2>${coverage.namespaces.map((each) => renderNamespace(each, link))}
    <h2>Source</h2>
    <p>Beside each test are its branches: <span class="chip reached">✓ reached</span>
      <span class="chip unreached">✗ not reached</span>
      <span class="chip dead">∅ proved dead by the specs</span></p>
    ${listings}</body></html>`;
  return `${page.source}\n`;
}
