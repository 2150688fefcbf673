import { execFile } from "node:child_process";
import { chmodSync, cpSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { launch } from "../../../lsp/src/testing/editor.ts";
import { user } from "../../../lsp/src/testing/home.ts";
import { built } from "../testing/gra.ts";
import { faulty, namespace, project, ROOT } from "../testing/projects.ts";

const FILES = {
  "deps.edn": '{:paths ["src"]}',
  "src/a.clj": namespace("a", faulty("f")),
  "src/b.clj": namespace("b", faulty("größe")),
  "src/c.clj": namespace("c"),
};

/** The value of each form, with the namespace as a git dependency has it: with no build beside it. */
async function repl(cwd, env, ...forms) {
  const source = join(project(), "repl");
  cpSync(join(ROOT, "repl"), source, { recursive: true });
  const program = `(set! *warn-on-reflection* true) (require '[gra.repl :as ga])
    (run! #(println "=>" (pr-str %)) [${forms.join(" ")}])`;
  const { stdout, stderr } = await promisify(execFile)("clojure", ["-cp", source, "-e", program], {
    cwd,
    env,
  });
  expect(stderr).not.toContain("Reflection warning");
  return [...stdout.matchAll(/^=> (.*)/gm)].map(([, value]) => value);
}

test("check-ns and check-file give a vector of maps, with the gra of the project", async () => {
  const launcher = `#!/bin/sh\nexec "${process.execPath}" "${built("gra.js")}" "$@"\n`;
  const cwd = project({ ...FILES, "node_modules/.bin/gra": launcher });
  chmodSync(join(cwd, "node_modules/.bin/gra"), 0o755);
  const values = await repl(
    cwd,
    user().env,
    "(mapv #(select-keys % [:file :line :column :severity :rule]) (ga/check-ns 'a))",
    "(string? (:message (first (ga/check-ns 'a))))",
    '(= "b/gr\\u00f6\\u00dfe" (:function (first (ga/check-file (java.io.File. "src/b.clj")))))',
    "(ga/check-ns (create-ns 'c))",
    "(try (ga/check-ns 'absent) (catch Exception e (ex-message e)))",
  );
  expect(values).toEqual([
    '[{:file "src/a.clj", :line 2, :column 44, :severity "error", :rule :return-spec}]',
    "true",
    "true",
    "[]",
    '"gra: The project has no namespace absent."',
  ]);
});

test("start launches the daemon, and the ! functions reach its editors", async () => {
  const { home, env, gra } = user();
  const root = project(FILES);
  const command = JSON.stringify([process.execPath, built("gra.js")]);
  const start = `(ga/start {:command ${command} :dir "${root}" :src-dirs ["src"]})`;
  await repl(home, env, start);
  expect((await gra("daemon status")).status).toBe(0);
  const editor = await launch(root, home).editor.initialize();
  const pushes = ["(count (ga/check-ns! 'a))", '(count (ga/check-file! "src/b.clj"))'];
  expect(await repl(home, env, start, ...pushes)).toEqual(["nil", "1", "1"]);
  await editor.shows("src/a.clj", "return-spec");
  await editor.shows("src/b.clj", "return-spec");
});
