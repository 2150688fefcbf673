import { readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { checkProject } from "@gra/core";
import { expect, test } from "vitest";
import { run } from "./testing/gra.ts";
import { project, ROOT } from "./testing/projects.ts";

/** The namespaces that need Malli, or another library that plain Clojure does not have. */
const NEEDS_A_LIBRARY = {
  example: [],
  needles: ["needles.schemas"],
  "cases/basics": ["shop.mistakes"],
  "cases/language": ["schemas.tickets"],
  "cases/search": [],
  "cases/dialects": ["other.constrained", "other.plain-malli", "other.plain-spec-test"],
};

const support = () => ({
  "gra/replay.clj": readFileSync(join(ROOT, "packages/cli/src/emit-tests/replay.clj")),
  "next/jdbc/sql.clj": "(ns next.jdbc.sql) (declare get-by-id find-by-keys query insert! update!)",
  "vendor/log.clj": "(ns vendor.log) (defn info [& _])",
  "vendor/db.clj": `(ns vendor.db) (defmacro with-transaction [& _])
    (doseq [f '[pull exists? count-rows save! text? fail!]] (intern *ns* f (constantly nil)))`,
});

test.each(Object.keys(NEEDS_A_LIBRARY))(
  "each error witness in %s fails on the JVM",
  async (name) => {
    const cwd = join(ROOT, "fixtures", name);
    const { problems } = await checkProject({ cwd, cache: false, workers: 1 });
    const calls = problems
      .filter(({ severity, witness }) => severity === "error" && witness !== null)
      .filter(({ file, platform }) => !file.endsWith(".cljs") && platform !== "cljs")
      .map((problem) => [problem.function.split("/")[0], problem.witness]);
    const classpath = [join(cwd, "src"), join(ROOT, "fixtures/replay"), project(support())];
    const { stdout, stderr } = run(
      "clojure",
      ["-cp", classpath.join(delimiter), "-m", "witnesses"],
      {
        cwd: project(),
        input: JSON.stringify(calls),
      },
    );
    const outcomes = stdout.trim().split("\n");
    const expected = (namespace) =>
      NEEDS_A_LIBRARY[name].includes(namespace) ? "unloadable" : "fails";
    expect(outcomes, stderr).toContain("fails");
    expect(calls.map(([, witness], i) => `${witness} ${outcomes[i]}`)).toEqual(
      calls.map(([namespace, witness]) => `${witness} ${expected(namespace)}`),
    );
  },
);
