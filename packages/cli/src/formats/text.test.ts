import { expect, test } from "vitest";
import { colorsFor } from "../terminal/colors.ts";
import { render as renderGitHub } from "./github.ts";
import { render } from "./text.ts";

const problem = (more = {}) => ({
  file: "src/a.clj",
  line: 1,
  column: 1,
  endLine: 1,
  endColumn: 2,
  severity: "error",
  rule: "arity",
  message: "The long message.",
  headline: "the headline",
  witness: null,
  path: [],
  assumptions: [],
  ...more,
});
const many = (more) => Array.from({ length: 5 }, () => problem(more));
const scanOf = (problems, more = {}, source = "(f)\n(g)") => {
  const report = { problems, functions: [], coverage: [], files: ["src/a.clj"], ...more };
  return { report, whole: report, stale: [], texts: new Map([["src/a.clj", source]]) };
};
const view = { notes: false, colors: colorsFor("a file"), columns: 60 };
const linesOf = (...args) => render(scanOf(...args), view).split("\n");

test("everything fits the terminal, and a wrapped call is still the call", () => {
  const witness = `(a/f ${'{:name "two words"} '.repeat(8)}1)`;
  const source = `(${"word ".repeat(40)}bad ${"word ".repeat(40)})`;
  const place = { column: 202, endColumn: 205 };
  const lines = linesOf(
    [problem({ headline: "so long ".repeat(20), witness, ...place })],
    {},
    source,
  );
  expect(lines.filter((line) => line.length > 60)).toEqual([]);
  expect(lines.join("\n").replace(/\n +/g, " ")).toContain(witness);
  expect(lines.filter((line) => /"two$/.test(line))).toEqual([]);
  const mark = lines.findIndex((line) => line.includes("^^^"));
  expect(lines[mark - 1].indexOf("bad")).toBe(lines[mark].indexOf("^^^"));
});

test("wrapping starts no line with a workflow command", () => {
  const lines = linesOf([problem({ headline: `a ${"b ::error::x ".repeat(30)}` })]);
  expect(lines.length).toBeGreaterThan(12);
  expect(lines.filter((line) => /^\s*::/.test(line))).toEqual([]);
});

test("a call that fails only under assumptions says so", () => {
  const facts = [{ label: "assuming", text: "`up?` is truthy" }];
  const lines = linesOf([problem({ witness: "(a/f)", assumptions: [facts[0].text], facts })]);
  expect(lines).toContain("  = assuming: `up?` is truthy");
  expect(lines).toContain("  = try (fails only as assumed): (a/f)");
});

test("problems with one cause are shown once, under the most severe, and all are counted", () => {
  const scan = scanOf([
    problem({ cause: "one", severity: "warning", rule: "key-spec" }),
    problem({ cause: "one", line: 2, endLine: 2 }),
    problem({ cause: "one", file: "src/b.clj", line: 7 }),
  ]);
  const text = render(scan, view);
  expect(text.match(/^\w+\[.*/gm)).toEqual(["error[arity]: the headline"]);
  expect(text).toContain("  = also at: src/b.clj:7:1\n  = also at: 1:1 of this file\n");
  expect(text).toContain("By rule: arity (2), key-spec (1).");
  expect(renderGitHub(scan, view).match(/^::.*/gm)).toEqual([
    expect.stringMatching(/line=2.*::the headline%0Aalso at: .*src\/b.clj:7:1/),
  ]);
});

const blocked = [{ blockers: [{ kind: "function", name: "db/query" }] }];

test.each([
  ["gra explain arity", [problem()], {}],
  ["gra init", many(), {}],
  ["gra explain arity", many(), { baselines: ["gra.baseline"] }],
  [':exclude ["src/generated/"]', many({ file: "src/generated/a.clj" }), {}],
  [
    "clojure -P",
    many(),
    { coverage: blocked, missingLibraries: [{ library: "a/b", tool: "deps" }] },
  ],
  ["lein deps", [], { coverage: blocked, missingLibraries: [{ library: "a/b", tool: "lein" }] }],
  ["(defn total [n] {:pre [(int? n)] :post [(string? %)]} ...)", [], {}],
])("the next step can be %s", (command, problems, report) => {
  expect(linesOf(problems, report).at(-2)).toBe(`  ${command}`);
});

test("a clean project with contracts needs no next step", () => {
  expect(linesOf([], { functions: [{ status: "checked" }] }).join()).not.toContain("Next");
});
