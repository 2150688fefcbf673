import { join } from "node:path";
import { expect, test } from "vitest";
import { built, gra } from "../../cli/src/testing/gra.ts";
import { commit, faulty, git, namespace, project, write } from "../../cli/src/testing/projects.ts";
import { commandsIn, pullRequest, resultsIn, runStep } from "./testing/job.ts";

const shop = (...names) => ({ "src/shop.clj": namespace("shop", ...names.map(faulty)) });

function act(job, inputs = {}, variables = {}) {
  const env = Object.entries(inputs).map(([name, value]) => [`INPUT_${name.toUpperCase()}`, value]);
  return runStep(job, [process.execPath, built("action.js")], {
    ...Object.fromEntries(env),
    ...variables,
  });
}

function push(files) {
  const workspace = project();
  commit(workspace, files);
  return { workspace, eventName: "push", event: { before: "0".repeat(40) } };
}

test.each(["merge", "head"])(
  "a shallow checkout of a request's %s is blamed for its own change",
  (at) => {
    const meanwhile = { "src/other.clj": namespace("other", faulty("theirs")) };
    const { status, log, outputs, summary } = act(
      pullRequest(shop("old"), shop("old", "added"), { at, meanwhile }),
    );
    expect(status).toBe(1);
    expect(commandsIn(log)).toEqual([
      expect.stringMatching(/^::error file=src\/shop.clj,line=3,.*shop\/added/),
    ]);
    expect(outputs).toMatchObject({ errors: "1", warnings: "0", upload: "true", category: "gra" });
    expect(resultsIn(outputs["sarif-file"])).toHaveLength(at === "merge" ? 3 : 2);
    expect(summary).toMatch(
      /1 error and 0 warnings new.*\(shop\/added 0\).*the base has too.*\(shop\/old 0\).*Coverage/s,
    );
  },
);

test("a base that cannot be fetched excuses nothing", () => {
  const job = pullRequest(shop("old"), {});
  git(job.workspace, "remote", "remove", "origin");
  const { status, log } = act(job);
  expect(status).toBe(1);
  expect(log).toMatch(
    /^::warning .*git said: .*origin.*fetch-depth: 0\. Every problem counts as new/m,
  );
});

test("a workspace that another user owns is trusted, as in a container", () => {
  const job = pullRequest(shop("old"), { "README.md": "Shop" });
  git(job.workspace, "fetch", "--unshallow");
  const { status, log } = act(job, {}, { GIT_TEST_ASSUME_DIFFERENT_OWNER: "1" });
  expect([status, commandsIn(log)]).toEqual([0, []]);
});

test("what an earlier step made is no part of the change, and classpath is read", () => {
  const caller = { "src/cart.clj": "(ns cart (:require [lib])) (defn g [] (lib/f))" };
  const job = pullRequest(shop("old"), caller);
  write(job.workspace, { "src/generated.clj": namespace("generated", faulty("made")) });
  const classpath = `${project()}\n${project({ "lib.clj": "(ns lib) (defn f [x] x)" })}`;
  expect(commandsIn(act(job, { classpath }).log)).toEqual([
    expect.stringContaining("src/cart.clj"),
  ]);
});

test("one of the ten warnings is left for a failed upload", () => {
  const names = Array.from({ length: 12 }, (_, index) => `f${index}`);
  const job = push({ ...shop(...names), "gra.edn": "{:rules {:return-spec :warning}}" });
  expect(commandsIn(act(job).log)).toHaveLength(9);
  expect(commandsIn(act(job, { upload: "false" }).log)).toHaveLength(10);
});

test("a lone artifact is merged, though it is downloaded without a folder", () => {
  const job = push(shop("f"));
  act(job, { shard: "1/1", "sarif-file": "shards/gra.sarif" });
  expect(act(job, { merge: "shards/*/gra.sarif" }).outputs).toMatchObject({ errors: "1" });
});

test("ten annotations are made, those on changed lines first, and the summary has all", () => {
  const old = Array.from({ length: 12 }, (_, index) => `old${index}`);
  const { log, summary } = act(pullRequest(shop(...old), shop(...old, "added")), {
    "only-new": "false",
  });
  expect(commandsIn(log)).toHaveLength(10);
  expect(commandsIn(log)[0]).toContain("shop/added");
  expect(log).toContain("3 more problems");
  expect(summary.match(/<pre>/g)).toHaveLength(13);
});

test("on a push every problem counts, less those of the baseline", () => {
  const job = push(shop("old"));
  expect(act(job).status).toBe(1);
  expect(act(job, { "fail-on": "never", upload: "false" })).toMatchObject({
    status: 0,
    outputs: { errors: "1", upload: "false" },
  });
  gra(job.workspace, "check", "--write-baseline", "gra.baseline");
  const { status, outputs } = act(job, { baseline: "gra.baseline" });
  expect([status, resultsIn(outputs["sarif-file"])]).toEqual([0, []]);
});

test("shards are not uploaded, and their merge is", () => {
  const job = push({ ...shop("f"), "src/other.clj": namespace("other", faulty("g")) });
  for (const index of [1, 2]) {
    const { outputs } = act(job, {
      shard: `${index}/2`,
      "sarif-file": `shards/${index}/gra.sarif`,
    });
    expect(outputs).toMatchObject({
      upload: "false",
      "sarif-file": join(job.workspace, `shards/${index}/gra.sarif`),
    });
  }
  expect(act(job, { merge: "shards/*/gra.sarif" })).toMatchObject({
    status: 1,
    outputs: { errors: "2", upload: "true" },
  });
  expect(act(job, { merge: "shards/1/gra.sarif" }).log).toContain("Shard 2/2 is missing");
});

test.each([
  [{ "fail-on": "eror" }, "Did you mean error?"],
  [{ "working-directory": "nowhere" }, "Has actions/checkout run?"],
  [{ baseline: "x\n::add-mask::y" }, "does not exist"],
])("the inputs %j are refused in one annotation", (inputs, cause) => {
  const { status, log } = act(push(shop()), inputs);
  expect(status).toBe(2);
  expect(commandsIn(log)).toEqual([expect.stringContaining(cause)]);
});
