import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { scratchFolder } from "../testing/scratch-folder.ts";
import { readConfig } from "./config.ts";
import { rootAround } from "./discovery/roots.ts";

const configOf = (files) => readConfig(rootAround(scratchFolder(files)));

it("opens every setting of version 1", () => {
  const text = `{:version 1 :paths ["src"] :exclude ["./gen\\\\"] :platforms #{:cljs :clj}
    :lint-as {a/b clojure.core/let} :rules {:key-spec :off} :fail-on :warning
    :effort :deep :samples 5 :seed -3 :strict true :infer-purity false}`;
  expect(configOf({ "gra.edn": text })).toEqual({
    paths: ["src"],
    exclude: ["/gen/"],
    platforms: ["clj", "cljs"],
    lintAs: [["a/b", "clojure.core/let"]],
    nameExclusions: [],
    ownLintAs: ["a/b"],
    levels: new Map([["key-spec", "off"]]),
    failOn: "warning",
    effort: "deep",
    samples: 5,
    seed: -3,
    strict: true,
    inferPurity: false,
  });
});

it("reads gra.edn as Windows saves it", () => {
  const bytes = Buffer.from("\ufeff; é\r\n{:seed 4}\r\n", "utf16le");
  expect(configOf({ "gra.edn": bytes }).seed).toBe(4);
});

it.each([
  ["{:stirct true}", "gra.edn:1:2: :stirct is not a setting. Did you mean :strict?"],
  ["{:rules {:return-specs :off}}", "Did you mean :return-spec?"],
  ["{:effort :deap}", "Did you mean :deep?"],
  ["{:__proto__ 1}", "is not a setting"],
  ["{:samples 0}", "Expected a whole number from 1 to 100000, but found 0."],
  ["{:fail-on :sometimes}", "Use one of :error :warning :note :never."],
  ['{:baseline "../elsewhere"}', "Expected a file inside the repository"],
  ['{:baseline ""}', "Expected a path"],
  ['{:overrides [{:paths ["test"]}]}', "a map with :paths and :rules"],
  ['{:overrides [{:path ["test"] :rules {}}]}', "Did you mean :paths?"],
  ["{:platforms []}", "at least one platform"],
  ['{:paths "src"}', "Expected a vector"],
  ["{:lint-as {a let}}", "a name with its namespace"],
  ['{:exclude ["*a*a*a*a*b"]}', "at most 3"],
  ['{:exclude ["a/**/a/**/b"]}', "and one /**/"],
  ["{:seed #=(+ 1 2)}", "Expected a whole number"],
  ["{:new 1 :version 2}", "Upgrade gra."],
  ["{} {}", "in the one map"],
  ["{\n:seed 1", "gra.edn:1:1: `{` is never closed."],
  ["{\n<<<<<<< HEAD\n:seed 1\n=======\n>>>>>>> b\n}", "gra.edn:2:1: This is a merge-conflict"],
])("refuses %j", (text, message) => {
  expect(() => configOf({ "gra.edn": text })).toThrow(message);
});

it("takes :lint-as from clj-kondo, under gra.edn's", () => {
  const { lintAs } = configOf({
    ".clj-kondo/config.edn": "{:lint-as {a/b c/kondo, a/c c/kondo, odd 1}}",
    "gra.edn": "{:lint-as {a/b c/own}}",
  });
  expect(Object.fromEntries(lintAs)).toEqual({ "a/b": "c/own", "a/c": "c/kondo" });
});

it("does not quote the file that a linked gra.edn leads to", () => {
  const folder = scratchFolder();
  symlinkSync(join(scratchFolder({ "key.edn": "hunter2" }), "key.edn"), join(folder, "gra.edn"));
  expect(() => readConfig(rootAround(folder))).toThrow("a link that leads out of the project");
});
