import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { expectProblems } from "../testing/marked.ts";

const page = readFileSync(new URL("../../../../docs/contracts.md", import.meta.url), "utf8");
const examples = Array.from(page.matchAll(/```clojure\r?\n(\(ns (\S+).*?)```/gs));

test("every example in the manual is a whole namespace", () => {
  expect(examples).toHaveLength(page.split("```clojure").length - 1);
});

test.each(examples.map(([, code, name]) => [name, code]))("the example %s", (_name, code) => {
  expect(expectProblems(code).problems).not.toEqual([]);
});
