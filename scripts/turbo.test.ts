// A cached pass must never hide a failure, so each task's hash has to cover all that the task reads.
import { appendFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { run } from "../packages/cli/src/testing/gra.ts";
import { cleanCopy, commit, ROOT } from "../packages/cli/src/testing/projects.ts";

const PACKAGES = readdirSync(join(ROOT, "packages")).filter((name) => !name.startsWith("."));
const each = (task, names = PACKAGES) => names.map((name) => `@gra/${name}#${task}`);
const WHOLE = ["//#imports", "//#unused", "//#test:root"];
const OUTSIDE = [...WHOLE, "//#lint:root", ...each("test")];
const ALL = [...OUTSIDE, ...each("lint"), ...each("typecheck")];
const FRONT_END_TESTS = each("test").filter((task) => task !== "@gra/core#test");

let copy = "";
let before = new Map();

function hashes(env = {}) {
  const tasks = ["lint", "lint:root", "typecheck", "imports", "unused", "test", "test:root"];
  const turbo = join(ROOT, "node_modules/turbo/bin/turbo");
  const { status, stdout, stderr } = run(process.execPath, [turbo, "run", ...tasks, "--dry=json"], {
    cwd: copy,
    env: { ...process.env, TURBO_TELEMETRY_DISABLED: "1", ...env },
  });
  expect(status, stderr).toBe(0);
  const runnable = JSON.parse(stdout).tasks.filter(({ command }) => command !== "<NONEXISTENT>");
  return new Map(runnable.map(({ taskId, hash }) => [taskId, hash]));
}

function expectToRunAgain(after, tasks) {
  expect(ALL.filter((task) => after.get(task) !== before.get(task)).sort()).toEqual(tasks.sort());
}

beforeAll(() => {
  copy = cleanCopy();
  commit(copy);
  before = hashes();
});

test("every package has every task", () => {
  expect([...before.keys()].sort()).toEqual(ALL.toSorted());
});

test.each([
  // The extension imports no other package: it starts a build of gra.
  ["core", PACKAGES.filter((name) => name !== "vscode")],
  ["sarif", ["sarif", "cli", "action"]],
  ["lsp", ["lsp", "cli", "action"]],
  ["action", ["action"]],
  ["vscode", ["vscode"]],
])("a new file in %s, not yet committed, reaches those that use it", (name, users) => {
  const path = join(copy, "packages", name, "src/new.ts");
  writeFileSync(path, "");
  const after = hashes();
  rmSync(path);
  const tests = { core: each("test"), vscode: each("test", ["vscode"]) }[name] ?? FRONT_END_TESTS;
  expectToRunAgain(after, [...WHOLE, `@gra/${name}#lint`, ...each("typecheck", users), ...tests]);
});

test.each([
  ["docs/api.md", OUTSIDE],
  ["biome.json", [...OUTSIDE, ...each("lint")]],
  ["tsconfig.json", [...OUTSIDE, ...each("typecheck")]],
  ["package-lock.json", [...ALL]],
])("an edit to %s reaches the tasks that read it", (name, tasks) => {
  const path = join(copy, name);
  const text = readFileSync(path);
  appendFileSync(path, "\n");
  const after = hashes();
  writeFileSync(path, text);
  expectToRunAgain(after, [...tasks]);
});

test("another Node runs everything again", () => {
  expectToRunAgain(hashes({ npm_config_user_agent: "npm/99.0.0 node/v99.0.0" }), [...ALL]);
});

test("the engine's tests use no other package, since their hash covers none", () => {
  const source = join(ROOT, "packages/core/src");
  const other = `(${PACKAGES.filter((name) => name !== "core").join("|")})`;
  const use = new RegExp(`@gra/${other}\\b|/${other}/(src|bin)/`);
  const users = readdirSync(source, { recursive: true })
    .filter((path) => path.endsWith(".ts"))
    .filter((path) => use.test(readFileSync(join(source, path), "utf8")));
  expect(users).toEqual([]);
});
