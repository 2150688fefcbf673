import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { run } from "./testing/gra.ts";
import { cleanCopy, commit, faulty, namespace, project, ROOT } from "./testing/projects.ts";

const PROGRAM = `
import { checkFile, checkNamespace, checkProject, type Problem } from "gra";
const reports = [await checkProject(), await checkFile("src/a.clj"), await checkNamespace("b")];
const errors: Problem[][] = reports.map((each) => each.problems.filter((one) => one.severity === "error"));
// @ts-expect-error: the options have types of their own.
export const refused = () => checkProject({ samples: "many" });
console.log(errors.map((each) => each.length).join());
`;

function succeed(cwd, program, ...args) {
  const { status, stdout, stderr } = run(program, args, { cwd });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

let clone = "";
beforeAll(() => {
  clone = cleanCopy();
  commit(clone);
  succeed(clone, "npm", "ci", "--no-audit", "--no-fund");
});

function expectWorkingInstall(specifier) {
  const cwd = project({
    "package.json": '{ "type": "module" }',
    "deps.edn": "{}",
    "src/a.clj": namespace("a", faulty("f")),
    "src/b.clj": namespace("b", faulty("f")),
    "program.ts": PROGRAM,
  });
  succeed(cwd, "npm", "install", "--no-audit", "--no-fund", specifier);
  const check = run(join(cwd, "node_modules/.bin/gra"), ["check", "--sarif", "--workers", "2"], {
    cwd,
  });
  expect(check.status, check.stderr).toBe(1);
  expect(JSON.parse(check.stdout).runs[0].results).toHaveLength(2);
  succeed(
    cwd,
    join(ROOT, "node_modules/.bin/tsc"),
    "--strict",
    "--module",
    "nodenext",
    "program.ts",
  );
  expect(succeed(cwd, process.execPath, "program.js")).toBe("2,1,1\n");
  expect(existsSync(join(cwd, "node_modules/gra/dist/THIRD-PARTY-NOTICES.txt"))).toBe(true);
}

test("a fresh clone checks the example after npm ci", () => {
  expect(succeed(clone, "npm", "run", "example")).toContain("4 errors and 0 warnings");
});

test("the tarball of npm pack gives the command, and the API with its types", () => {
  const folder = project();
  succeed(clone, "npm", "pack", "--pack-destination", folder);
  expectWorkingInstall(join(folder, readdirSync(folder)[0]));
});

test("so does a git address", () => {
  expectWorkingInstall(`git+file://${clone}`);
});

test("a git address installs globally too", () => {
  const prefix = project();
  const flags = ["--global", "--prefix", prefix, "--no-audit", "--no-fund"];
  succeed(prefix, "npm", "install", ...flags, `git+file://${clone}`);
  const cwd = project({ "src/a.clj": namespace("a", faulty("f")) });
  expect(run(join(prefix, "bin/gra"), ["check", "--workers", "2"], { cwd }).status).toBe(1);
});
