import { expect, test } from "vitest";
import { colorsFor } from "../terminal/colors.ts";
import { coverageOf } from "./summary.ts";
import { renderText } from "./text.ts";

const unreached = { line: 3, condition: "(db/open? x)", branch: "else", state: "unreached" };
const functions = [
  {
    name: "b/one",
    status: "partial",
    reached: 1,
    branches: 2,
    arms: [unreached],
    blocked: ["db/get", "db/rare"],
  },
  { name: "a/two", status: "partial", reached: 2, branches: 2, arms: [], blocked: ["db/get"] },
  { name: "a/three", status: "checked", reached: 2, branches: 2, arms: [], blocked: ["log/info"] },
].map((each) => ({ ...each, file: "f.clj", line: 1 }));

const coverage = coverageOf({
  functions,
  coverage: functions.map(({ name, file, arms, blocked }) => ({
    name,
    file,
    branches: arms,
    blockers: blocked.map((blocker) => ({ kind: "function", name: blocker })),
  })),
});

test("blockers are ranked by the functions that they kept from being checked", () => {
  expect(coverage.blockers.map(({ name, functions }) => [name, functions])).toEqual([
    ["db/get", ["b/one", "a/two"]],
    ["db/rare", ["b/one"]],
  ]);
});

test("the text lists namespaces, unreached branches and what would help", () => {
  const text = renderText(coverage, colorsFor("a file"));
  expect(text).toMatch(/^a: 4 of 4 branches reached \(100%\).*\nb: 1 of 2 /s);
  expect(text).toContain("not reached: (db/open? x) -> else (f.clj:3)");
  expect(text).toMatch(/2 functions +function +db\/get.*>fdef/s);
  expect(text).toContain("5 of 6 branches reached (83%)");
});
