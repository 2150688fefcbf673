import { expect, test } from "vitest";
import { gra } from "../testing/gra.ts";
import { project } from "../testing/projects.ts";

const files = {
  "deps.edn": "{}",
  "src/lib.clj": "(ns lib) (defmacro with [n v body] `(let [~n ~v] ~body))",
  "src/app.clj": "(ns app (:require [lib :refer [with]]))\n(with x 1 (inc x))",
  "src/broken.clj": "(ns broken)\n(nope)",
};

test("symbols sees through a macro from another file, as JSON and as EDN", () => {
  const folder = project(files);
  const symbols = JSON.parse(gra(folder, "symbols", "src/app.clj").stdout);
  const [bound, used] = symbols.filter(({ name }) => name === "x");
  expect(used).toMatchObject({ type: "local", usage: "ref", binding: bound.id, line: 2 });
  const { stdout } = gra(folder, "symbols", "src/app.clj", "--format", "edn");
  expect(stdout).toContain(':type :macro, :usage :ref, :var "lib/with"');
});

test("analyze prints each topic", () => {
  const { stdout, status } = gra(project(files), "analyze", "--ns", "app", "--debug", "all");
  expect(status).toBe(0);
  expect(stdout).toContain("ns: app\nprogress: form 2 of 2, line 2\nform: (with x 1 (inc x))");
  expect(stdout).toContain("expanded: (let* [x 1] (clojure.core/inc x))");
  expect(stdout).toContain("ast: {:op :let");
});

test("analyze fails on a form that Clojure would refuse, and on a mistyped topic", () => {
  const folder = project(files);
  const { stdout, stderr, status } = gra(folder, "analyze", "src/broken.clj");
  expect([status, JSON.parse(stdout).failure.phase]).toEqual([1, "analyze"]);
  expect(stderr).toContain("line 2");
  expect(gra(folder, "analyze", "src/app.clj", "--debug", "froms").stderr).toContain("forms");
});
