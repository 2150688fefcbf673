import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { validateAction, validateWorkflow } from "@action-validator/core";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { ROOT } from "../../cli/src/testing/projects.ts";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const documented = [...read("docs/github-action.md").matchAll(/```yaml\n(name:.*?)```/gs)];
const workflows = [
  ...readdirSync(join(ROOT, ".github/workflows")).map((name) => [
    name,
    read(`.github/workflows/${name}`),
  ]),
  ...documented.map(([, text], index) => [`workflow ${index + 1} of the docs`, text]),
];

test("action.yml fits GitHub's schema, which is not lax", () => {
  expect(validateAction(read("action.yml")).errors).toEqual([]);
  expect(validateAction(read("action.yml").replace("using:", "usin:")).errors).not.toEqual([]);
});

test("no expression is pasted into one of the action's scripts", () => {
  const scripts = parse(read("action.yml")).runs.steps.flatMap((step) => step.run ?? []);
  expect(scripts.filter((script) => script.includes("${{"))).toEqual([]);
});

test("the docs have both workflows, and every input", () => {
  expect(documented).toHaveLength(2);
  for (const name of Object.keys(parse(read("action.yml")).inputs)) {
    expect(read("docs/github-action.md")).toContain(`| \`${name}\` |`);
  }
});

test.each(workflows)("%s fits GitHub's schema", (_name, text) => {
  expect(validateWorkflow(text).errors).toEqual([]);
});
