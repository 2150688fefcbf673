import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { validateWorkflow } from "@action-validator/core";
import { expect, test } from "vitest";
import { findings, gra } from "../testing/gra.ts";
import { commit, faulty, git, namespace, project, write } from "../testing/projects.ts";
import { actionAddress } from "../workflow.ts";

const shop = (...names) => ({
  "deps.edn": "{}",
  "src/shop.clj": namespace("shop", ...names.map(faulty)),
});
const read = (cwd, path) => readFileSync(join(cwd, path), "utf8");

test("after it only new problems fail, and a second run accepts none of them", () => {
  const cwd = project(shop("old"));
  expect(gra(join(cwd, "src"), "init").status).toBe(0);
  expect(gra(cwd, "check").status).toBe(0);
  expect(findings(cwd, "--no-baseline")).toEqual(["return-spec shop/old"]);
  write(cwd, shop("old", "added"));
  expect(gra(cwd, "init").stderr).toContain("still fails on 1 problem");
  expect(findings(join(cwd, "src"))).toEqual(["return-spec shop/added"]);
});

test("it leaves a gra.edn as it is, and gra check passes all the same", () => {
  const cwd = project({ ...shop("old"), "gra.edn": "{:seed 1}" });
  expect(gra(cwd, "check").status).toBe(1);
  expect(gra(cwd, "init").stderr).toContain("Kept gra.edn");
  expect(gra(cwd, "check").status).toBe(0);
  expect(read(cwd, "gra.edn")).toBe("{:seed 1}");
});

test("--github writes a workflow for the project's folder, given gra's address", () => {
  const root = project();
  const cwd = join(root, "app");
  write(cwd, shop("old"));
  commit(root);
  git(root, "branch", "--move", "trunk");
  expect(gra(cwd, "init", "--github")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--repository"),
  });
  expect(readdirSync(cwd)).toEqual(["deps.edn", "src"]);
  gra(cwd, "init", "--github", "--repository", "team/gra@v1");
  const workflow = read(root, ".github/workflows/gra.yml");
  expect(validateWorkflow(workflow).errors).toEqual([]);
  expect(workflow).toMatch(/\[trunk\].*clojure -P.*team\/gra@v1\s+with:\s+working-directory: app/s);
});

test("an address is taken as people and packages write it", () => {
  const spellings = [
    "team/gra",
    "git+https://github.com/team/gra.git",
    "git@github.com:team/gra.git",
  ];
  expect(new Set(spellings.map((each) => actionAddress(each)))).toEqual(new Set(["team/gra@main"]));
  expect(() => actionAddress("https://git.example/team/gra")).toThrow("not a repository on GitHub");
});
