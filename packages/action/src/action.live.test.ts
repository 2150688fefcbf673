import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { parse } from "yaml";
import { cleanCopy, faulty, git, namespace, project } from "../../cli/src/testing/projects.ts";
import { commandsIn, pullRequest, resultsIn, runStep } from "./testing/job.ts";

let actionPath = "";
beforeAll(() => {
  actionPath = cleanCopy();
});

/** Plays the runner for action.yml. Its shell steps really run; other actions are only recorded. */
function runAction(job, inputs, { uploadOutcome = "success", env = {} } = {}) {
  const action = parse(readFileSync(join(actionPath, "action.yml"), "utf8"));
  const context = { inputs, steps: {} };
  const lookUp = (path) => path.split(".").reduce((value, key) => value?.[key], context) ?? "";
  const fill = (text) => text.replace(/\$\{\{ (\S+) \}\}/g, (_match, path) => lookUp(path));
  const fillAll = (texts = {}) =>
    Object.fromEntries(Object.entries(texts).map(([key, text]) => [key, fill(text)]));
  const seen = { status: 0, log: "", summary: "", changesToJob: "", used: {} };
  for (const step of action.runs.steps) {
    const [, left, right] = step.if ? /^(\S+) == '(.*)'$/.exec(step.if) : [];
    if (seen.status !== 0 || (step.if && lookUp(left) !== right)) continue;
    if (step.uses) {
      seen.used[step.uses.replace(/@.*/, "")] = fillAll(step.with);
      const outcome = step.uses.includes("upload-sarif") ? uploadOutcome : "success";
      if (outcome === "failure" && !step["continue-on-error"]) seen.status = 1;
      context.steps[step.id] = { outcome };
      continue;
    }
    const bash = ["bash", "--noprofile", "--norc", "-eo", "pipefail", "-c", fill(step.run)];
    const result = runStep(job, bash, {
      ...env,
      ...fillAll(step.env),
      GITHUB_ACTION_PATH: actionPath,
    });
    context.steps[step.id] = result;
    seen.status = result.status;
    for (const key of ["log", "summary", "changesToJob"]) seen[key] += result[key];
  }
  const outputs = Object.entries(action.outputs).map(([name, { value }]) => [name, fill(value)]);
  return { ...seen, outputs: Object.fromEntries(outputs) };
}

const FOLDER = "apps/a $(touch pwned) 'b\"";
const FILE = "src/x,y: 100% <b>\n::error::z.clj";
const TEXT = '"</pre><img src=x> ##[group] \n::stop-commands::x"';

test("a pull request in a subfolder of a shallow clone, with hostile names", () => {
  const job = pullRequest(
    {
      [`${FOLDER}/deps.edn`]: "{}",
      [`${FOLDER}/src/shop.clj`]: namespace("shop", faulty("old")),
      // A file whose path does not match its namespace is data unless something requires it.
      [`${FOLDER}/src/main.clj`]: "(ns main (:require odd))",
    },
    {
      [`${FOLDER}/${FILE}`]: namespace(
        "odd",
        `(>defn added [n] [int? => int?] (if (pos? n) n ${TEXT}))`,
      ),
    },
  );
  const inputs = { "working-directory": FOLDER, category: "`touch pwned`\nupload=false" };
  const { status, log, summary, outputs, used, changesToJob } = runAction(job, inputs);

  expect(status, log).toBe(1);
  const escaped = "src/x%2Cy%3A 100%25 <b>%0A%3A%3Aerror%3A%3Az.clj";
  expect(commandsIn(log)).toEqual([
    expect.stringContaining(`::error file=${FOLDER}/${escaped},line=2,`),
  ]);
  expect(log).not.toContain("##[");
  expect(summary).toMatch(
    /when: .*\(pos\? n\).* is false.*try: \(odd\/added 0\).*\(shop\/old 0\).*2 functions checked/s,
  );
  expect(summary).not.toContain("<img");
  expect(outputs).toMatchObject({ errors: "1", warnings: "0" });
  expect(used["github/codeql-action/upload-sarif"]).toEqual({
    sarif_file: outputs["sarif-file"],
    category: inputs.category,
    checkout_path: job.workspace,
  });
  const uris = resultsIn(outputs["sarif-file"]).map(
    (each) => each.locations[0].physicalLocation.artifactLocation.uri,
  );
  expect(uris.map(decodeURIComponent)).toEqual([`${FOLDER}/src/shop.clj`, `${FOLDER}/${FILE}`]);
  expect(used["actions/cache/save"]).toEqual(used["actions/cache/restore"]);
  expect(git(job.workspace, "status", "--short", "--ignored")).toBe("");
  expect(existsSync(join(actionPath, "pwned"))).toBe(false);
  expect(changesToJob).toBe("");
});

test("old problems pass, a refused upload only warns, and the job's Node may be too old", () => {
  const tools = project();
  mkdirSync(join(tools, "node/22.0.0"), { recursive: true });
  symlinkSync(dirname(dirname(process.execPath)), join(tools, "node/22.0.0/x64"));
  writeFileSync(join(tools, "node/node"), "#!/bin/sh\nexit 1\n", { mode: 0o755 });
  const env = { RUNNER_TOOL_CACHE: tools, PATH: `${join(tools, "node")}:${process.env.PATH}` };
  const job = pullRequest(
    { "src/shop.clj": namespace("shop", faulty("old")) },
    { "README.md": "Shop" },
  );

  const { status, log, outputs } = runAction(job, {}, { uploadOutcome: "failure", env });
  expect(status, log).toBe(0);
  expect(commandsIn(log)).toEqual([expect.stringMatching(/^::warning .*security-events: write/)]);
  expect(resultsIn(outputs["sarif-file"])).toHaveLength(1);

  const { used } = runAction(job, { upload: "false" });
  expect(Object.keys(used), "a second run builds and uploads nothing").toEqual([
    "actions/cache/restore",
  ]);
});
