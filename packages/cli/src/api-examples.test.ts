import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { built, run } from "./testing/gra.ts";
import { project, ROOT } from "./testing/projects.ts";

const page = readFileSync(join(ROOT, "docs/api.md"), "utf8");
const examples = Array.from(
  page.matchAll(/```js\n([^`]*(?:`(?!``)[^`]*)*)```\n\n```text\n([^`]*)```/g),
  ([, code, output]) => ({ code, output }),
);

const cart = `(ns shop.cart (:require [com.fulcrologic.guardrails.core :refer [>defn =>]]))

(>defn badge [points]
  [nat-int? => string?]
  (when (pos? points) (str points)))`;

test("each example of the API page is followed by its output", () => {
  expect(examples.length).toBe(page.split("```js").length - 1);
});

test.each(examples)("example %# of the API page prints what the page says", ({ code, output }) => {
  const entry = JSON.stringify(pathToFileURL(built("index.js")).href);
  const cwd = project({
    "deps.edn": "{}",
    "src/shop/cart.clj": cart,
    "example.mjs": code.replace('from "gra"', `from ${entry}`),
  });
  expect(run(process.execPath, ["example.mjs"], { cwd })).toMatchObject({
    stdout: output,
    stderr: "",
  });
});
