import { join } from "node:path";
import { expect, test } from "vitest";
import { gra } from "../../cli/src/testing/gra.ts";
import { commit, faulty, namespace, project, write } from "../../cli/src/testing/projects.ts";
import { editorIn, launch, rulesOf } from "./testing/editor.ts";
import { settled } from "./testing/quiet.ts";

const A = "src/a.clj";

test("notices .clj-kondo/config.edn come, change and go", async () => {
  const editor = await editorIn({ [A]: "(ns a) (defn f [] (inc absent))" });
  expect(rulesOf(await editor.open(A))).toEqual(["unresolved-symbol"]);
  const excluding = (name) => `{:linters {:unresolved-symbol {:exclude [${name}]}}}`;
  for (const [text, rules] of [
    [excluding("absent"), []],
    [excluding("other"), ["unresolved-symbol"]],
    [excluding("absent"), []],
    [null, ["unresolved-symbol"]],
  ]) {
    await settled();
    write(editor.root, { ".clj-kondo/config.edn": text });
    await editor.shows(A, ...rules);
  }
});

test("notices every kind of build file", async () => {
  const editor = await editorIn({ [A]: "(ns a)", "more/b.clj": "(ns b) (inc)" });
  await editor.open(A);
  await settled();
  const paths = '{:paths ["src" "more"]}';
  for (const [name, text] of Object.entries({
    "deps.edn": paths,
    "project.clj": '(defproject a "1" :source-paths ["more"])',
    "shadow-cljs.edn": '{:source-paths ["more"]}',
    "bb.edn": paths,
    "nbb.edn": paths,
    "squint.edn": paths,
    "cherry.edn": paths,
  })) {
    write(editor.root, { [name]: text });
    await editor.shows("more/b.clj", "arity");
    write(editor.root, { [name]: name === "deps.edn" ? "{}" : null });
    await editor.shows("more/b.clj");
  }
});

test("notices the baseline that gra.edn names, whatever its name", async () => {
  const editor = await editorIn({
    [A]: namespace("a", faulty("f")),
    "gra.edn": '{:baseline ".ci/accepted"}',
    ".ci/accepted": "gra-baseline 1\n",
  });
  expect(rulesOf(await editor.open(A))).toEqual(["return-spec"]);
  await settled();
  expect(gra(editor.root, "check", "--write-baseline", ".ci/accepted").status).toBe(0);
  await editor.shows(A);
});

test.each([
  ["a :local/root", '{:deps {my/lib {:local/root "../lib"}}}', "lib/src"],
  ["a source path outside the project", '{:paths ["src" "../shared"]}', "shared"],
  ["a source path under target", '{:paths ["src" "target/made"]}', "app/target/made"],
])("notices a change in %s", async (_, deps, folder) => {
  const root = project();
  commit(root, {
    "app/deps.edn": deps,
    "app/src/a.clj": namespace("a", "(require 'rates)", "(>defn f [] [=> int?] (rates/rate))"),
    "lib/deps.edn": "{}",
    [`${folder}/rates.clj`]: "(ns rates) (defn rate [] 1)",
  });
  const editor = await launch(join(root, "app")).editor.initialize();
  expect(await editor.open(A)).toEqual([]);
  await settled();
  write(root, { [`${folder}/rates.clj`]: "(ns rates) (defn rate [x] 1)" });
  await editor.shows(A, "arity");
});
