import { expect, test } from "vitest";
import { renderSummary } from "./summary.ts";

const summaryOf = (problems) =>
  renderSummary({ problems, report: { functions: [], coverage: [] }, remarks: [] });
const problem = (text) => ({
  file: text,
  line: 1,
  severity: "error",
  rule: "throws",
  message: text,
  witness: text,
  path: [{ condition: text, branch: "then" }],
  assumptions: [],
});

test("checked text cannot end the HTML block, or make markup of its own", () => {
  const summary = summaryOf([problem("</pre>\n\n# Title <img src=x> [link](x) ```")]);
  expect(summary).not.toMatch(/\n\s*\n|<img|\]\(|`/);
  expect(summary.match(/<\/pre>/g)).toHaveLength(1);
});

test("a summary stays below GitHub's limit, and says what it left out", () => {
  const summary = summaryOf(Array.from({ length: 2000 }, () => problem("é".repeat(200))));
  expect(Buffer.byteLength(summary)).toBeLessThan(1024 * 1024);
  expect(summary).toMatch(/\d+ more problems did not fit/);
});

test("problems with one cause are listed once, with the other places", () => {
  const summary = summaryOf(
    ["a.clj", "b.clj"].map((file) => ({ ...problem(file), cause: "one", column: 3 })),
  );
  expect(summary.match(/<pre>/g)).toHaveLength(1);
  expect(summary).toMatch(/also at: \S*b\.clj:1:3/);
});
