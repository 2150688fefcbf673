import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { applyBaseline, formatBaseline, prunedBaseline, readBaseline } from "./baseline.ts";

const cwd = mkdtempSync(join(tmpdir(), "gra-baseline-"));
afterAll(() => rmSync(cwd, { recursive: true }));

const entry = (changes = {}) => ({
  file: "a.clj",
  function: "a/f",
  rule: "throws",
  severity: "warning",
  fingerprint: "1f",
  ...changes,
});
const FORMAT_1 = `gra-baseline 1
["a.clj","a/f","throws","warning","1f"]
["b \\n.clj",null,"syntax","error","2e"]
`;
const ENTRIES = [
  entry(),
  { file: "b \n.clj", function: null, rule: "syntax", severity: "error", fingerprint: "2e" },
];

function read(text) {
  writeFileSync(join(cwd, "baseline"), text);
  return readBaseline("baseline", cwd);
}

function apply(problems, entries, files = ["a.clj"]) {
  return applyBaseline({ problems, files }, entries, { cwd });
}

test("format 1 is sorted, and opens however an editor saved it", () => {
  expect(formatBaseline(ENTRIES.toReversed(), "baseline", cwd)).toBe(FORMAT_1);
  expect(read(FORMAT_1)).toEqual(ENTRIES);
  const windows = `\uFEFF# Accepted\n${FORMAT_1}`.replaceAll("\n", "\r\n");
  expect(read(windows)).toEqual(ENTRIES);
  expect(read(Buffer.from(windows, "utf16le"))).toEqual(ENTRIES);
});

test.each([
  ["", "is not a baseline"],
  ["gra-baseline 2", "needs a newer version"],
  [`${FORMAT_1}<<<<<<< HEAD`, "Line 4 of baseline holds a merge-conflict marker"],
  [`${FORMAT_1}["a.clj"`, "Line 4 of baseline is not a baseline entry"],
])("%j is refused", (text, cause) => {
  expect(() => read(text)).toThrow(cause);
});

test("an entry accepts one problem, and none that has grown worse", () => {
  expect(apply([entry(), entry()], [entry()]).problems).toHaveLength(1);
  expect(apply([entry({ severity: "error" })], [entry()]).problems).toHaveLength(1);
  expect(apply([entry({ severity: "note" })], [entry()])).toEqual({ problems: [], stale: [] });
});

test("an entry follows its problem to another file only if its own is gone", () => {
  const moved = [entry({ file: "moved.clj" })];
  expect(apply(moved, [entry()], ["moved.clj"])).toEqual({ problems: [], stale: [] });
  expect(apply(moved, [entry()], ["a.clj", "moved.clj"])).toEqual({
    problems: moved,
    stale: [entry()],
  });
});

test("an edited problem is known by its file, function, rule and spec", () => {
  const accepted = entry({ spec: "(s/or :a int?\n :b nil?)" });
  const edited = (changes) =>
    entry({ fingerprint: "9z", spec: "(s/or :a int? :b nil?)", ...changes });
  const isNew = (changes, known = accepted) =>
    apply([edited(changes)], [known], ["a.clj", "b.clj"]).problems.length === 1;
  expect(apply([edited()], [accepted])).toEqual({ problems: [], stale: [] });
  const others = [{ file: "b.clj" }, { function: "a/g" }, { rule: "arity" }, { spec: "int?" }];
  expect(others.filter((changes) => !isNew(changes))).toEqual([]);
  expect(isNew({}, entry())).toBe(false);
  expect(isNew({ rule: "unresolved-symbol" }, entry({ rule: "unresolved-symbol" }))).toBe(true);
  expect(apply([edited(), accepted], [accepted]).problems).toEqual([edited()]);
  expect(read(formatBaseline([accepted], "baseline", cwd))).toEqual([accepted]);
});

test("pruning keeps comments", () => {
  read(`# Why\n${FORMAT_1}`);
  expect(prunedBaseline({ problems: [entry()], files: ["a.clj"] }, "baseline", { cwd })).toBe(
    '# Why\ngra-baseline 1\n["a.clj","a/f","throws","warning","1f"]\n',
  );
});
