import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { Checker } from "../check/checker.ts";
import { CHOICES } from "../testing/edit-choices.ts";
import { scratchFolder, writeFiles } from "../testing/scratch-folder.ts";
import { namespace, SHOP } from "../testing/shop.ts";
import { problemsNewSince } from "./changes/new-since.ts";
import { checkProject } from "./check.ts";
import { LiveProject } from "./live-project.ts";

const RUNS = Number(process.env.GRA_RUNS ?? 3);
const SHOP_FORMS = CHOICES["specs and macros"];

/** The files of a project, with a text picked for each form. Null stands for a deleted file. */
function versionsOf(choices) {
  const version = (slots) =>
    fc.tuple(...slots.map((texts) => fc.constantFrom(...texts))).map((forms) => forms.join("\n"));
  return fc
    .constantFrom(...Object.entries(choices))
    .chain(([path, slots]) =>
      fc.tuple(fc.constant(`src/${path}`), fc.option(version(slots), { freq: 8 })),
    );
}

function folderOf(choices) {
  const first = (slots) => slots.map(([text]) => text).join("\n");
  const files = Object.entries(choices).map(([path, slots]) => [`src/${path}`, first(slots)]);
  return scratchFolder({ "deps.edn": '{:paths ["src"]}', ...Object.fromEntries(files) });
}

function save(cwd, [path, text]) {
  if (text === null) rmSync(join(cwd, path), { force: true });
  else writeFiles(cwd, { [path]: text });
}

function commit(cwd) {
  const git = (...args) => execFileSync("git", args, { cwd, stdio: "ignore" });
  git("init");
  git("add", ".");
  git("-c", "user.name=gra", "-c", "user.email=gra@example.com", "commit", "-m", "Base");
}

/** Gives the names of the vars whose forms have been explored since the last call. */
function explorations() {
  const spy = vi.spyOn(Checker.prototype, "explore");
  onTestFinished(() => spy.mockRestore());
  return () => {
    const names = spy.mock.calls.flatMap(([, { role }]) => role.name ?? []);
    spy.mockClear();
    return names;
  };
}

test.each(["specs and macros", "parts, `use`, `intern` and clj-kondo's exclusions"])(
  "after any edits to %s, a LiveProject has the problems of a fresh check",
  async (name) => {
    const seen = new Set();
    const step = fc.record({
      edit: versionsOf(CHOICES[name]),
      /** `reopened` is a new editor, which starts from the cache of a check before the edit. */
      how: fc.constantFrom("typed", "typed", "saved", "reopened"),
    });
    const law = fc.asyncProperty(fc.array(step, { minLength: 6, maxLength: 6 }), async (steps) => {
      const cwd = folderOf(CHOICES[name]);
      const options = { cwd, samples: 12 };
      const texts = new Map();
      let live = new LiveProject(".", options);
      for (const { edit, how } of steps) {
        if (how === "reopened") {
          await checkProject(options);
          live = new LiveProject(".", options);
          for (const [path, text] of texts) live.setText(path, text);
        }
        const [path, text] = edit;
        const isTyped = how === "typed" && text !== null;
        if (isTyped) texts.set(path, text);
        else {
          texts.delete(path);
          save(cwd, edit);
        }
        live.setText(path, isTyped ? text : null);
        const fresh = await checkProject({ ...options, texts, cache: false });
        const found = [];
        for (const file of await live.files()) found.push(...(await live.problems(file)));
        const relative = JSON.parse(JSON.stringify(found).replaceAll(`${cwd}/`, ""));
        expect(relative).toHaveLength(fresh.problems.length);
        expect(relative).toEqual(expect.arrayContaining(fresh.problems));
        seen.add(JSON.stringify(fresh.problems));
      }
    });
    await fc.assert(law, { seed: 1, numRuns: RUNS, endOnFailure: true });
    expect(seen.size).toBeGreaterThan(8);
  },
);

test("a LiveProject starts warm from the cache that a check wrote", async () => {
  const cwd = scratchFolder(SHOP);
  const explored = explorations();
  await checkProject({ cwd });
  expect(explored()).toContain("shop.cart/price");
  const live = new LiveProject(".", { cwd });
  const rules = async () => (await live.problems("src/shop/cart.clj")).map(({ rule }) => rule);
  expect([await rules(), explored()]).toEqual([["return-spec"], []]);
  live.setText("src/shop/cart.clj", `${SHOP["src/shop/cart.clj"]}(defn added [] (inc))`);
  expect([await rules(), explored()]).toEqual([["return-spec", "arity"], ["shop.cart/added"]]);
});

test("after any edits, the problems since a commit are the same with the cache and without", async () => {
  const counts = { fresh: 0, known: 0 };
  const edits = fc.array(versionsOf(SHOP_FORMS), { minLength: 3, maxLength: 3 });
  const law = fc.asyncProperty(edits, edits, async (before, after) => {
    const cwd = folderOf(SHOP_FORMS);
    for (const edit of before) save(cwd, edit);
    commit(cwd);
    const since = async (cache) => {
      const options = { cwd, cache, samples: 12 };
      const report = await checkProject(options);
      return { report, fresh: await problemsNewSince(report, "HEAD", options) };
    };
    for (const edit of after) {
      save(cwd, edit);
      const { report, fresh } = await since(false);
      expect(await since(true)).toEqual({ report, fresh });
      counts.fresh += fresh.length;
      counts.known += report.problems.length - fresh.length;
    }
  });
  await fc.assert(law, { seed: 1, numRuns: RUNS, endOnFailure: true });
  expect(Math.min(counts.fresh, counts.known)).toBeGreaterThan(3);
});

test("the check of the commit explores only what differs, and leaves the cache alone", async () => {
  const cwd = scratchFolder(SHOP);
  const cart = (body) => `${SHOP["src/shop/cart.clj"]}(defn count-up [] ${body})`;
  save(cwd, ["src/shop/cart.clj", cart("(inc 1)")]);
  commit(cwd);
  save(cwd, ["src/shop/cart.clj", cart("(inc)")]);
  const report = await checkProject({ cwd });
  const explored = explorations();
  const fresh = await problemsNewSince(report, "HEAD", { cwd });
  expect([fresh.map(({ rule }) => rule), explored()]).toEqual([["arity"], ["shop.cart/count-up"]]);
  expect([await checkProject({ cwd }), explored()]).toEqual([report, []]);
});

test("the commit is checked against its own copy of a library in the repository", async () => {
  const library = (spec) => namespace("lib.specs", `(s/def ::id ${spec})`);
  const root = scratchFolder({
    "app/deps.edn": '{:paths ["src"] :deps {my/lib {:local/root "../lib"}}}',
    "app/src/app.clj": namespace("app", "(>defn f [] [=> :lib.specs/id] 1)", "[lib.specs]"),
    "lib/deps.edn": '{:paths ["src"]}',
    "lib/src/lib/specs.clj": library("int?"),
  });
  commit(root);
  save(root, ["lib/src/lib/specs.clj", library("string?")]);
  const options = { cwd: join(root, "app") };
  const fresh = await problemsNewSince(await checkProject(options), "HEAD", options);
  expect(fresh.map(({ rule }) => rule)).toEqual(["return-spec"]);
});
