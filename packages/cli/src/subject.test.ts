import { expect, test } from "vitest";
import { built, findings, run } from "./testing/gra.ts";
import { commit, git, project, write } from "./testing/projects.ts";

const FILES = {
  "project.clj": '(defproject shop "1")',
  "src/price.clj": "(ns price) (defn of [item] item) (defn old [] (inc))",
  "src/cart.clj": "(ns cart (:require [price])) (defn total [item] (price/of item))",
};

test("stdin is checked, and quoted, as a file of its project", () => {
  const cwd = project(FILES);
  const input = "(ns cart (:require [price]))\n(defn unsaved [] (price/of))";
  const check = (...args) =>
    run(process.execPath, [built("gra.js"), "check", ...args], { cwd, input });
  const { status, stdout } = check("--stdin-filename", "./src/cart.clj");
  expect(status).toBe(1);
  expect(stdout).toMatch(/src\/cart.clj:2:18.*2 \| \(defn unsaved/s);
  expect(check("-", "--format", "short").stdout).toMatch(/^stdin.clj:2:18: error: .*\[arity\]\n$/);
  expect(check("-", "--fix").status).toBe(2);
});

test("--staged reports the callers that the index breaks, whatever the work tree has", () => {
  const cwd = project(FILES);
  git(cwd, "init");
  git(cwd, "add", "--all");
  expect(findings(cwd, "--staged")).toEqual(["arity price/old"]);
  commit(cwd);
  write(cwd, { "src/price.clj": FILES["src/price.clj"].replace("[item]", "[item tax]") });
  expect(findings(cwd, "--staged")).toEqual([]);
  git(cwd, "add", "--all");
  write(cwd, {
    "project.clj": '(defproject shop "2")',
    "src/cart.clj": FILES["src/cart.clj"].replace("of item", "of item 0"),
    "src/scratch.clj": "(ns scratch) (inc)",
  });
  expect(findings(cwd, "--staged")).toEqual(["arity cart/total"]);
});
