import { expect, test } from "vitest";
import { analyzeFile } from "../index.ts";

test("gives the forms with `do` flattened, and one tree for each", async () => {
  const { namespace, forms, trees, failure } = await analyzeFile({
    text: "(ns app)\n(do (def a 1) (do (when a 2)))",
  });
  expect([namespace, failure]).toEqual(["app", null]);
  expect(forms.map(({ text }) => text)).toEqual(["(ns app)", "(def a 1)", "(when a 2)"]);
  expect(trees.map(({ op }) => op)).toEqual(["unknown", "def", "if"]);
  expect(trees[2].children[0]).toMatchObject({ op: "var", name: "app/a", line: 2 });
});

test.each([
  ["analyze", "(inc b)"],
  ["read", "(inc 1]"],
])("stops at a failure in the %s phase, and names the form", async (phase, text) => {
  const analysis = await analyzeFile({ text: `(ns app)\n(def a 1)\n${text}\n(def c 2)` });
  expect([analysis.forms.length, analysis.trees.length]).toEqual([2, 2]);
  expect(analysis.failure).toMatchObject({ phase, form: { line: 3 } });
  expect(analysis.failure.form.text.trim()).toBe(text);
});
