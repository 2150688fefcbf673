// Holds today's build to what each release did. Additions pass; whatever is removed fails.
import { cpSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { runStep } from "../../packages/action/src/testing/job.ts";
import { built, run } from "../../packages/cli/src/testing/gra.ts";
import { project, ROOT, write } from "../../packages/cli/src/testing/projects.ts";
import { commandLines, exportsOf, makeWorkspace, readAction, replay } from "./replay.mjs";

const RELEASES = join(ROOT, "fixtures/releases");

/** The path and type of each field, such as `.problems[].line: number`. A null says no type. */
function jsonFields(value, path = "") {
  if (value === null) return [path];
  if (typeof value !== "object") return [path, `${path}: ${typeof value}`];
  // How deep a tree goes is the expander's business.
  const pathOf = (key) =>
    Array.isArray(value) ? `${path}[]` : `${path}.${key}`.replace(/\.children\[\]/, "");
  return [path, ...Object.entries(value).flatMap(([key, part]) => jsonFields(part, pathOf(key)))];
}

/** What a program that reads an output relies on, by the extension of its stored file. */
const FIELDS = {
  json: (text) => jsonFields(JSON.parse(text)),
  sarif: (text) => jsonFields(JSON.parse(text)),
  edn: (text) => text.replace(/"(?:[^"\\]|\\.)*"/g, '""').match(/:[\w-]+(?= )/g) ?? [],
  log: (text) => text.match(/^::\w+|(?<=[ ,])\w+=/gm) ?? [],
  txt: (text) => text.split("\n"),
};

function expectAllKept(released, today) {
  expect(released.length).toBeGreaterThan(0);
  expect([...new Set(released)].filter((each) => !today.includes(each))).toEqual([]);
}

function succeed(cwd, ...args) {
  const { status, stdout, stderr } = run(process.execPath, args, { cwd });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

describe.each(readdirSync(RELEASES))("release %s", (version) => {
  const release = join(RELEASES, version);
  const stored = (name) => readFileSync(join(release, "stored", name), "utf8");
  const released = JSON.parse(stored("interface.json"));
  const lines = commandLines(release);
  const outputs = lines.flatMap(({ output }) => output ?? []);
  const results = new Map();
  const today = (name) => results.get(lines.find(({ output }) => output === name).line).stdout;
  let build = "";
  let workspace = { cwd: "", home: "" };

  beforeAll(async () => {
    build = dirname(built("gra.js"));
    workspace = makeWorkspace(release, project());
    for (const { line } of lines) results.set(line, await replay(build, line, workspace));
  }, 600_000);

  test.each(lines.map(({ line }) => line))("gra %s keeps its exit status", (line) => {
    const { status, stderr } = results.get(line);
    expect(status, stderr).toBe(released.statuses[line]);
  });

  test.each(outputs)("%s keeps its fields", (name) => {
    const fieldsOf = FIELDS[name.split(".").at(-1)];
    expectAllKept(fieldsOf(stored(name)), fieldsOf(today(name)));
  });

  const isFault = (severity) => severity === "error" || severity === "warning";
  const problemsIn = (text) =>
    JSON.parse(text)
      .problems.filter(({ severity }) => isFault(severity))
      .map((it) => [it.file, it.line, it.function, it.severity, it.rule, it.fingerprint].join(" "));

  test("its gra.edn gives the same problems, and hides what it hid", () => {
    expectAllKept(problemsIn(stored("check.json")), problemsIn(today("check.json")));
    const hidden = /outside|excluded|unreachable-branch|shop.cart\/ignored \w+ return-spec/;
    expect(problemsIn(today("check.json")).filter((each) => hidden.test(each))).toEqual([]);
  });

  test("its baseline accepts the same problems, and none of it is stale", async () => {
    write(workspace.cwd, { "stored/gra.baseline": stored("gra.baseline") });
    const line = "check --format json --baseline stored/gra.baseline";
    const { stdout } = await replay(build, line, workspace);
    const accepted = problemsIn(stored("check.json"));
    expect(problemsIn(stdout).filter((each) => accepted.includes(each))).toEqual([]);
    expect(JSON.parse(stdout).staleBaselineEntries).toBeUndefined();
  });

  test("its SARIF alerts keep their gra/v1 fingerprints", () => {
    const alertsIn = (text) =>
      JSON.parse(text)
        .runs[0].results.filter(({ level }) => isFault(level))
        .map(({ ruleId, locations, partialFingerprints }) => {
          const { uri } = locations[0].physicalLocation.artifactLocation;
          return `${uri} ${ruleId} ${partialFingerprints["gra/v1"]}`;
        });
    expectAllKept(alertsIn(stored("check.sarif")), alertsIn(today("check.sarif")));
  });

  test("its GitLab issues keep their fingerprints", () => {
    const issuesIn = (text) => JSON.parse(text).map(({ fingerprint }) => fingerprint);
    expectAllKept(issuesIn(stored("gitlab.json")), issuesIn(today("gitlab.json")));
  });

  test("its exports and rules remain", () => {
    const { exports, rules } = exportsOf(build);
    expectAllKept(released.exports, exports);
    expectAllKept(released.rules, rules);
  });

  test("a program written against it compiles and runs", () => {
    const folder = project({ "package.json": '{ "type": "module" }' });
    const installed = join(folder, "node_modules/gra");
    write(installed, { "package.json": readFileSync(join(ROOT, "package.json")) });
    cpSync(build, join(installed, "dist"), {
      recursive: true,
      filter: (path) => !path.endsWith("node_modules"),
    });
    symlinkSync(join(ROOT, "node_modules"), join(installed, "node_modules"), "junction");
    cpSync(join(release, "consumer.ts"), join(folder, "consumer.ts"));
    const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
    succeed(ROOT, tsc, "-p", "tsconfig.types.json", "--outDir", join(installed, "dist/types"));
    succeed(folder, tsc, "--strict", "--module", "nodenext", "consumer.ts");
    expect(succeed(workspace.cwd, join(folder, "consumer.js"))).toBe("Everything works.\n");
  });

  test("the Action declares its inputs and outputs, and passes each on", () => {
    const { inputs, outputs: declared, runs } = readAction(ROOT);
    expectAllKept(released.action.inputs, Object.keys(inputs));
    expectAllKept(released.action.outputs, Object.keys(declared));
    const steps = JSON.stringify(runs.steps);
    for (const name of released.action.inputs) expect(steps).toContain(`{{ inputs.${name} }}`);
    for (const name of released.action.outputs) expect(declared[name].value).toContain(name);
  });

  test("the Action obeys its inputs and sets its outputs", () => {
    const job = { workspace: dirname(workspace.cwd), eventName: "push", event: {} };
    const { env } = readAction(ROOT).runs.steps.find((step) => step.id === "check");
    const act = (inputs) => {
      const variables = Object.entries({ "working-directory": "project", ...inputs }).map(
        ([name, value]) => [Object.keys(env).find((key) => env[key].includes(`.${name} `)), value],
      );
      return runStep(job, [process.execPath, built("action.js")], Object.fromEntries(variables));
    };
    const sharded = act({
      paths: "code/shop/cart.clj",
      "fail-on": "never",
      "only-new": "false",
      baseline: "stale.baseline",
      effort: "quick",
      shard: "1/1",
      "sarif-file": "action-1.sarif",
    });
    expect(sharded.status, sharded.log).toBe(0);
    expect(sharded.log).toContain("shop.cart/removed");
    expect(sharded.log).not.toContain("shop.configured");
    const merged = act({ merge: "action-*.sarif", upload: "false", category: "shop" });
    expect(merged.status, merged.log).toBe(1);
    expectAllKept(released.action.outputs, Object.keys(merged.outputs));
    const { errors } = sharded.outputs;
    expect(merged.outputs).toMatchObject({ errors, upload: "false", category: "shop" });
  });
});
