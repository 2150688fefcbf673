import { expect, test } from "vitest";
import { limitForGitHub } from "./limits.ts";
import { severitiesOf, toSarif } from "./log.ts";

const at = (line) => ({ line, column: 3, endLine: line, endColumn: 9 });
const rule = {
  name: "throws",
  severity: "error",
  summary: "S.",
  description: "word ".repeat(300),
  example: "{}",
  advice: "A.",
};
const problem = (changes = {}) => ({
  ...at(5),
  file: "src/a #1.clj",
  severity: "error",
  rule: "throws",
  message: "It gives {0 1}.",
  function: "a/f",
  witness: "(a/f [1](2))",
  path: [{ ...at(4), condition: "(pos? n)", branch: "else" }],
  assumptions: [],
  fingerprint: "1f",
  ...changes,
});
const sarif = (...problems) =>
  toSarif({ problems, functions: [] }, { rules: [rule], version: "1.0.0", pathOf: (file) => file });

test("a result keeps Clojure literal, and has its path and the spec's definition", () => {
  const related = ["src/specs.clj", "../lib.jar!/x.clj"].map((file) => ({
    ...at(1),
    file,
    role: "spec",
    message: "spec",
  }));
  const [run] = sarif(problem({ related })).runs;
  const [result] = run.results;
  expect(result.message.text).toBe("It gives {{0 1}}.\nTry: (a/f \\[1\\](2))");
  expect(result.locations[0].physicalLocation.artifactLocation.uri).toBe("src/a%20%231.clj");
  const flow = result.codeFlows[0].threadFlows[0].locations;
  expect(flow.map(({ location }) => location.physicalLocation.region.startLine)).toEqual([4, 5]);
  expect(result.relatedLocations.map((each) => each.physicalLocation.artifactLocation.uri)).toEqual(
    ["src/specs.clj"],
  );
  expect(result.partialFingerprints).toEqual({ "gra/v1": "1f" });
  expect(run.tool.driver.rules[0].fullDescription.text.length).toBeLessThanOrEqual(1024);
});

test("the least severe results go first to fit GitHub's limits, and the log says so", () => {
  const whole = sarif(
    ...["note", "error", "warning", "error"].map((severity) => problem({ severity })),
  );
  const { log, dropped } = limitForGitHub(whole, { results: 3, gzippedBytes: 1e6 });
  expect([dropped, ...severitiesOf(log)]).toEqual([1, "error", "warning", "error"]);
  expect(log.runs[0].invocations[0].toolExecutionNotifications[0].message.text).toContain(
    "1 least severe of 4",
  );
  expect(limitForGitHub(whole, { results: 9, gzippedBytes: 1 }).dropped).toBe(4);
  expect(limitForGitHub(whole)).toEqual({ log: whole, dropped: 0 });
});
