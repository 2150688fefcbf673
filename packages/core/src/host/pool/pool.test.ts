import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { afterAll, beforeAll, expect, it } from "vitest";
import { scratchFolder, writeFiles } from "../../testing/scratch-folder.ts";
import { faultsOf, namespace, SHOP, SHOP_FAULT } from "../../testing/shop.ts";

// Workers run only from a build.
const build = mkdtempSync(join(tmpdir(), "gra-build-"));

beforeAll(() => {
  const script = fileURLToPath(new URL("../../../../../scripts/build.mjs", import.meta.url));
  execFileSync(process.execPath, [script, "--out", build]);
});
afterAll(() => rmSync(build, { recursive: true, force: true }));

const file = (name, requires, ...variants) => [
  `src/${name.replace(".", "/")}.${name === "p.shared" ? "cljc" : "clj"}`,
  [...variants.map((forms) => namespace(name, forms, requires)), null],
];

/** What each file may be edited to. Null deletes it. */
const VERSIONS = [
  file(
    "p.specs",
    "",
    "(s/def :p/id int?)",
    "(s/def :p/id string?)",
    "(s/def :p/ids int?)",
    "(s/def :p/id",
  ),
  file("p.extra", "[p.macros :as m]", "", "(s/def :p/id keyword?)", "(m/spec :p/name)"),
  file(
    "p.macros",
    "",
    "(defmacro wrap [x] x) (defmacro spec [k] `(s/def ~k string?))",
    "(defmacro wrap [x] `(str ~x)) (defmacro spec [k] `(s/def ~k int?))",
    "(defmacro wrap [x y] x) (defmacro spec [k] nil)",
  ),
  file(
    "p.shared",
    "",
    "(def limit 3) (defn step [n] (min n limit))",
    "(def limit nil) (defn step [n] (when (> n 2) limit))",
    "(>defn step [n] [string? => any?] n)",
    "(defn step [n m] n)",
  ),
  file(
    "p.methods",
    "[p.core]",
    "",
    "(defmethod p.core/kind 1 [_] :one)",
    "(s/fdef p.shared/step :args (s/cat :n pos?))",
  ),
  file(
    "p.core",
    "[p.shared :as shared] [p.macros :as m]",
    `(defmulti kind identity) (defmethod kind :default [_] "other")
     (>defn id [n] [int? => :p/id] (m/wrap (shared/step n)))
     (>defn label [n] [#{1 2} => :p/name] (kind n))`,
    "(defmulti kind identity) (>defn id [n] [:p/id => int?] (shared/step n))",
  ),
  file(
    "p.app",
    "[p.core :as core]",
    "(defn main [] (core/id :k))",
    "(>defn f [n] [int? => int?] (core/id n))",
  ),
];

const edit = fc
  .constantFrom(...VERSIONS)
  .chain(([path, texts]) => fc.tuple(fc.constant(path), fc.constantFrom(...texts)));

const step = fc.record({
  edits: fc.array(edit, { minLength: 1, maxLength: 2 }),
  paths: fc.constantFrom(undefined, undefined, undefined, ["src/shop"]),
  workers: fc.constantFrom(1, 1, 1, 1, 1, 1, 1, 3),
  /** Who gets the workers, and writes the cache first. */
  first: fc.constantFrom("command", "session"),
});

it("gives the same bytes from the cache, a session and several workers as from a fresh run", async () => {
  const { checkProject, Session } = createRequire(import.meta.url)(join(build, "index.js"));
  const reports = new Set();
  const law = fc.asyncProperty(fc.array(step, { minLength: 8, maxLength: 8 }), async (steps) => {
    const files = VERSIONS.map(([path, [text]]) => [path, text]);
    const cwd = scratchFolder({ ...SHOP, ...Object.fromEntries(files) });
    const session = new Session();
    for (const { edits, paths, workers, first } of steps) {
      for (const [path, text] of edits) {
        if (text === null) rmSync(join(cwd, path), { force: true });
        else writeFiles(cwd, { [path]: text });
      }
      const fresh = JSON.stringify(await checkProject({ cwd, paths, cache: false, workers: 1 }));
      const faces = [checkProject, (options) => session.check(options)];
      for (const [i, check] of (first === "command" ? faces : faces.toReversed()).entries()) {
        const report = await check({ cwd, paths, workers: i === 0 ? workers : 1 });
        expect(JSON.stringify(report)).toBe(fresh);
      }
      reports.add(fresh);
    }
  });
  await fc.assert(law, { seed: 1, numRuns: 8, endOnFailure: true });
  expect(reports.size).toBeGreaterThan(20);
});

it("does not go back to an old text in a session, after its workers have read the new one", async () => {
  const { checkProject, Session } = createRequire(import.meta.url)(join(build, "index.js"));
  const cwd = scratchFolder(SHOP);
  const session = new Session();
  await session.check({ cwd, workers: 1 });
  writeFiles(cwd, {
    "src/shop/specs.clj": namespace("shop.specs", "(s/def :shop/price string?)"),
    "src/shop/other.clj": namespace("shop.other", ""),
  });
  await session.check({ cwd, workers: 2 });
  writeFiles(cwd, {
    "src/shop/other.clj": namespace("shop.other", "(>defn f [] [=> :shop/price] 1)"),
  });
  const fresh = await checkProject({ cwd, cache: false });
  expect(faultsOf(fresh)).toEqual(["src/shop/other.clj:2 error return-spec"]);
  expect(await session.check({ cwd, workers: 1 })).toEqual(fresh);
});

it.each([
  ["index", "process.exit(3)", "gra failed on it"],
  ["check", "for (const all = []; ; ) all.push(Array(1e4).fill(0.5))", "memory limit"],
])("loses only the file that a worker dies on during %s", (type, death, cause) => {
  const faulty = scratchFolder();
  cpSync(build, faulty, { recursive: true });
  renameSync(join(faulty, "worker.js"), join(faulty, "real.js"));
  const fatal = `task.type === "${type}" && task.files.includes("src/shop/other.clj")`;
  const worker = `export default (task) => { if (${fatal}) ${death}; return perform(task); };`;
  writeFiles(faulty, { "worker.js": `import perform from "./real.js";\n${worker}` });
  const cwd = scratchFolder(SHOP);
  const check = (workers) => {
    // The flag also bounds the workers, so that one runs out of memory soon.
    const args = ["--max-old-space-size=96", join(faulty, "gra.js"), "check", "--format", "json"];
    return spawnSync(process.execPath, [...args, "--workers", workers], { cwd, encoding: "utf8" });
  };
  const { status, stdout } = check("2");
  const report = JSON.parse(stdout);
  expect([status, ...faultsOf(report)]).toEqual([2, SHOP_FAULT]);
  expect(report.problems.at(-1)).toMatchObject({ file: "src/shop/other.clj", rule: "not-checked" });
  expect(report.problems.at(-1).message).toContain(cause);
  // The loss was not cached.
  expect(check("1").status).toBe(1);
});
