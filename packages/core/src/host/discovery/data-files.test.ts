import { describe, expect, it } from "vitest";
import { checkRepository } from "../../testing/repository.ts";

const PROJECT = { "deps.edn": '{:paths ["src" "resources" "test"]}', "src/app.clj": "(ns app)" };
const FAULT = "(defn f [] (inc))";

async function problemsOf(files, options) {
  const { problems } = await checkRepository({ ...PROJECT, ...files }, options);
  return problems.map(({ file, severity, rule }) => `${file} ${severity} ${rule}`);
}

describe.each([
  ["a template", "src/blank.clj", `(ns {{name}}.core) ${FAULT}`, "syntax"],
  ["a template with its own delimiters", "src/blank.clj", "{{=<< >>=}} (ns <<name>>)", "syntax"],
  ["a file out of place", "src/samples/one.clj", `(ns demo) ${FAULT}`, "arity"],
  ["a copy of a standard namespace", "src/cljs_js.cljs", `(ns cljs.js) ${FAULT}`, "arity"],
  ["an oversized file", "src/table.clj", `[${"1234567 ".repeat(600_000)}]`, "syntax"],
])("%s", (_, path, text, rule) => {
  it("gets one note", async () => {
    expect(await problemsOf({ [path]: text })).toEqual([`${path} note not-checked`]);
    expect(await problemsOf({ [path]: text }, { paths: ["src"] })).toHaveLength(1);
  });

  it("is checked if it is named", async () => {
    const problems = await problemsOf({ [path]: text }, { paths: [path] });
    expect(problems).toContain(`${path} error ${rule}`);
  });
});

describe.each([
  ["resources/leiningen/new", "resources/leiningen/new/t", {}],
  ["resources/t", "resources/t/root", { "resources/t/template.edn": "{}" }],
  ["test/sample/deps.edn", "test/sample/src", { "test/sample/deps.edn": "{}" }],
])("the template or sample project at %s", (noted, folder, marks) => {
  const [a, b] = [`${folder}/a.clj`, `${folder}/b.clj`];
  const files = { ...marks, [a]: `(ns a) ${FAULT}`, [b]: `(ns b) ${FAULT}` };

  it("gets one note for all of its files", async () => {
    expect(await problemsOf(files)).toEqual([`${noted} note not-checked`]);
  });

  it("is checked if it is named", async () => {
    expect(await problemsOf(files, { paths: [a] })).toEqual([`${a} error arity`]);
    expect(await problemsOf(files, { paths: [folder] })).toEqual([
      `${a} error arity`,
      `${b} error arity`,
    ]);
  });
});

it.each([
  ["is required", { "src/app.clj": "(ns app (:require demo))" }, "(ns demo)"],
  ["is required later", { "src/app.clj": "(ns app) (defn g [] (require 'demo))" }, "(ns demo)"],
  ["is loaded", { "src/app.clj": '(ns app) (defn g [] (load-file "src/a/one.clj"))' }, "(ns demo)"],
  ["is a script", {}, "#!/usr/bin/env clojure\n(ns demo)"],
  ["has no namespace", {}, ""],
  ["has blanks only in a string", {}, '(def page "{{title}}")'],
])("a file that %s is source, wherever it lies", async (_, files, start) => {
  const problems = await problemsOf({ ...files, "src/a/one.clj": `${start} ${FAULT}` });
  expect(problems).toEqual(["src/a/one.clj error arity"]);
});

it("a copy of a namespace that is in its place elsewhere is data, though that is required", async () => {
  const files = {
    "src/app.clj": "(ns app (:require demo))",
    "src/demo.clj": `(ns demo) ${FAULT}`,
    "src/old/demo.clj": `(ns demo) ${FAULT}`,
  };
  expect(await problemsOf(files)).toEqual([
    "src/demo.clj error arity",
    "src/old/demo.clj note not-checked",
  ]);
});

it("files are source where the build file names a folder above all of them", async () => {
  const files = { "test/clj/shop/a.clj": `(ns shop.a) ${FAULT}` };
  expect(await problemsOf(files)).toEqual(["test/clj/shop/a.clj error arity"]);
});

it("a project among the tests is source if a build depends on it", async () => {
  const files = {
    "deps.edn": '{:paths ["src" "test"] :deps {s/s {:local/root "test/support"}}}',
    "test/support/deps.edn": "{}",
    "test/support/src/a.clj": `(ns a) ${FAULT}`,
  };
  expect(await problemsOf(files)).toEqual(["test/support/src/a.clj error arity"]);
});

it("a namespace that is asked for is checked", async () => {
  const files = { "src/samples/one.clj": `(ns demo) ${FAULT}` };
  const problems = await problemsOf(files, { namespaces: ["demo"] });
  expect(problems).toEqual(["src/samples/one.clj error arity"]);
});

it("takes a project.clj with no form in it for no build", async () => {
  expect(await problemsOf({ "project.clj": "; only here to be found" })).toEqual([]);
  expect(await problemsOf({ "project.clj": "(def x 1)" })).toEqual(["project.clj error syntax"]);
});
