import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder, writeFiles } from "../testing/scratch-folder.ts";
import { namespace, SHOP } from "../testing/shop.ts";
import { formatBaseline } from "./changes/baseline.ts";
import { checkProject } from "./check.ts";
import { LiveProject } from "./live-project.ts";

const CART = "src/shop/cart.clj";

function shop(files = {}) {
  const cwd = scratchFolder({ ...SHOP, ...files });
  const project = new LiveProject(".", { cwd });
  const rules = async () => (await project.problems(CART)).map(({ rule }) => rule);
  return { cwd, project, rules };
}

test("gives the problems of a check, with absolute paths and the levels of gra.edn", async () => {
  const { cwd, project } = shop({ "gra.edn": "{:rules {:return-spec :warning}}" });
  const [expected] = (await checkProject({ cwd, cache: false })).problems;
  const related = expected.related.map((place) => ({ ...place, file: join(cwd, place.file) }));
  expect(expected.severity).toBe("warning");
  expect(await project.problems(CART)).toEqual([{ ...expected, file: join(cwd, CART), related }]);
  expect(await project.files("shop.cart")).toEqual([join(cwd, CART)]);
});

test("looks at the disk again only when it is told to", async () => {
  const { cwd, project, rules } = shop();
  await rules();
  writeFiles(cwd, { "src/shop/specs.clj": namespace("shop.specs", "(s/def :shop/price string?)") });
  expect(await rules()).toEqual(["return-spec"]);
  project.refresh();
  expect(await rules()).toEqual([]);
});

test("a check under way takes a new text into account, or gives up at its signal", async () => {
  const many = Array.from({ length: 300 }, (_, i) => `(>defn f${i} [n] [int? => int?] (inc n))`);
  const { project, rules } = shop();
  await rules();
  project.setText(CART, namespace("shop.cart", many.join("\n")));
  const control = new AbortController();
  const [given, finished] = [project.problems(CART, { signal: control.signal }), rules()];
  setImmediate(() => control.abort(new Error("stale")));
  await expect(given).rejects.toThrow("stale");
  await new Promise(setImmediate);
  project.setText(CART, namespace("shop.cart", "(inc)"));
  expect(await finished).toEqual(["arity"]);
});

test.each([
  ["(fn [{:keys [|a] :or {a 1}}] a)", "(fn [{z :a :or {z 1}}] z)"],
  ["(fn [{::keys [b |a]}] [a b])", "(fn [{z ::a ::keys [b]}] [z b])"],
  ["(fn [{:keys [p/a]}] |a)", "(fn [{z :p/a}] z)"],
  ["(fn [{:strs [a] :syms [b]}] |a)", '(fn [{z "a" :syms [b]}] z)'],
  ["(let [a 1 b |a a 2] [a b 'a])", "(let [z 1 b z a 2] [a b 'a])"],
  ["(let [#?(:clj a :cljs a) 1] |a)", "(let [#?(:clj z :cljs z) 1] z)"],
  ["(>defn f [|a] [int? | #(pos? a) => int?] a)", "(>defn f [z] [int? | #(pos? z) => int?] z)"],
  ["#(inc |%)", "from a macro"],
  ["(fn [|a] (z a))", "z already"],
])("renaming %s gives %s", async (marked, expected) => {
  const { project } = shop();
  const text = namespace("r", marked.replace("|", ""));
  project.setText("src/r.cljc", text);
  const offset = text.indexOf("\n") + 1 + marked.indexOf("|");
  const { edits, refusal } = await project.rename("src/r.cljc", offset, "z");
  const renamed = edits
    ?.toSorted((a, b) => b.column - a.column)
    .reduce(
      (line, edit) => line.slice(0, edit.column - 1) + edit.text + line.slice(edit.endColumn - 1),
      text.split("\n")[1],
    );
  expect(renamed ?? refusal).toContain(expected);
});

test("leaves out what the baseline of gra.edn accepts, as of the last refresh", async () => {
  const { cwd, project, rules } = shop({ "gra.edn": '{:baseline "ci/gra.baseline"}' });
  await expect(rules()).rejects.toThrow("ci/gra.baseline does not exist");
  const { problems, baselines } = await checkProject({ cwd, cache: false });
  expect(baselines).toEqual(["ci/gra.baseline"]);
  writeFiles(cwd, { "ci/gra.baseline": formatBaseline(problems, "ci/gra.baseline", cwd) });
  expect(await rules()).toEqual([]);
  writeFiles(cwd, { "ci/gra.baseline": "gra-baseline 1" });
  project.refresh();
  expect(await rules()).toEqual(["return-spec"]);
});
