import { cpSync, existsSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { scratchFolder, writeFiles } from "../../testing/scratch-folder.ts";
import { faultsOf, namespace, SHOP, SHOP_FAULT } from "../../testing/shop.ts";
import { checkProject } from "../check.ts";
import { Session } from "../session.ts";

/** The faults, and how many files had to be checked to find them. */
async function run(cwd, options = {}, session = new Session()) {
  let checked = 0;
  const report = await session.check({ cwd, ...options, onProgress: () => checked++ });
  return [checked, ...faultsOf(report)];
}

const ledgers = (folder) => readdirSync(folder).filter((name) => name.endsWith(".cache"));
const STRING_PRICE = namespace("shop.specs", "(s/def :shop/price string?)");

it("checks again only what a change can reach", async () => {
  const cwd = scratchFolder(SHOP);
  expect(await run(cwd)).toEqual([3, SHOP_FAULT]);
  expect(await run(cwd)).toEqual([0, SHOP_FAULT]);
  writeFiles(cwd, { "src/shop/other.clj": "(ns shop.other)" });
  expect(await run(cwd)).toEqual([1, SHOP_FAULT]);
  writeFiles(cwd, { "src/shop/specs.clj": STRING_PRICE });
  expect(await run(cwd)).toEqual([2]);
  expect(await run(cwd, { seed: 1 })).toEqual([3]);
  expect(readFileSync(join(cwd, ".gra/.gitignore"), "utf8")).toBe("*\n");
});

it("does not trust a result that a partial check had no reason to look at", async () => {
  const cwd = scratchFolder(SHOP);
  await run(cwd);
  writeFiles(cwd, { "src/shop/more.clj": STRING_PRICE.replace("shop.specs", "shop.more") });
  await run(cwd, { paths: ["src/shop/other.clj"] });
  expect(await checkProject({ cwd })).toEqual(await checkProject({ cwd, cache: false }));
});

it("notices a dependency that comes or changes", async () => {
  const { "src/shop/specs.clj": _, ...app } = SHOP;
  const cwd = scratchFolder(app);
  const options = { classpath: [scratchFolder()] };
  const faults = async () => (await run(cwd, options)).slice(1);
  expect(await faults()).not.toContain(SHOP_FAULT);
  writeFiles(options.classpath[0], { "shop.clj": namespace("shop", "(s/def ::price int?)") });
  expect(await faults()).toEqual([SHOP_FAULT]);
  writeFiles(options.classpath[0], { "shop.clj": namespace("shop", "(s/def ::price string?)") });
  expect(await faults()).toEqual([]);
});

it("keeps results in a session's memory, and follows unsaved text", async () => {
  const [cwd, session] = [scratchFolder(SHOP), new Session()];
  const texts = new Map([["src/shop/specs.clj", STRING_PRICE]]);
  expect(await run(cwd, { cache: false }, session)).toEqual([3, SHOP_FAULT]);
  expect(await run(cwd, { cache: false, texts }, session)).toEqual([2]);
  expect(await run(cwd, { cache: false }, session)).toEqual([2, SHOP_FAULT]);
  const fresh = { cache: false, paths: ["src/new.clj"], texts: new Map([["src/new.clj", "("]]) };
  expect(await run(cwd, fresh, session)).toEqual([1, "src/new.clj:1 error syntax"]);
  expect(existsSync(join(cwd, ".gra"))).toBe(false);
});

it.each([
  ["edited", (text) => text.replaceAll('"error"', '"note"')],
  ["cut short", (text) => text.slice(0, 100)],
  ["empty", () => ""],
])("does the work again for a cache that is %s", async (_, damage) => {
  const cwd = scratchFolder(SHOP);
  await run(cwd);
  const file = join(".gra", ledgers(join(cwd, ".gra"))[0]);
  const damaged = damage(readFileSync(join(cwd, file), "latin1"));
  writeFiles(cwd, { [file]: Buffer.from(damaged, "latin1") });
  expect(await run(cwd)).toEqual([3, SHOP_FAULT]);
});

it("ignores a cache that came with the checkout, though gra sealed it at the same path", async () => {
  const [cwd, commit] = [scratchFolder(SHOP), scratchFolder()];
  await run(cwd);
  cpSync(join(cwd, ".gra"), commit, { recursive: true });
  await run(cwd, { cache: false });
  rmSync(join(cwd, ".gra"), { recursive: true });
  cpSync(commit, join(cwd, ".gra"), { recursive: true, preserveTimestamps: true });
  expect(await run(cwd)).toEqual([3, SHOP_FAULT]);
});

it("accepts a restored cache from outside the project", async () => {
  const [cwd, first, second] = [scratchFolder(SHOP), scratchFolder(), scratchFolder()];
  await run(cwd, { cacheDir: first });
  cpSync(first, second, { recursive: true });
  expect(await run(cwd, { cacheDir: second })).toEqual([0, SHOP_FAULT]);
  expect(existsSync(join(first, ".gitignore"))).toBe(false);
});

it.each([".gra", ".gra/gra-stamp", ".gra/.gitignore"])(
  "writes nothing through a link at %s",
  async (path) => {
    const outside = scratchFolder();
    const cwd = scratchFolder(path === ".gra" ? SHOP : { ...SHOP, ".gra/x": "" });
    symlinkSync(path === ".gra" ? outside : join(outside, "made"), join(cwd, path));
    expect(await run(cwd)).toEqual([3, SHOP_FAULT]);
    expect(readdirSync(outside)).toEqual([]);
  },
);

it("goes on where no cache can be written", async () => {
  expect(await run(scratchFolder({ ...SHOP, ".gra": "a file" }))).toEqual([3, SHOP_FAULT]);
});

it("keeps a bounded number of setups", async () => {
  const cwd = scratchFolder({ "a.clj": "(ns a)" });
  for (let seed = 0; seed < 12; seed++) await run(cwd, { seed });
  expect(ledgers(join(cwd, ".gra"))).toHaveLength(8);
});

it("saves a small edit beside the database, and loses only time without it", async () => {
  const others = Array.from({ length: 60 }, (_, i) => [
    `src/n${i}.clj`,
    `(ns n${i}) (defn f [] 1)`,
  ]);
  const cwd = scratchFolder({ ...SHOP, ...Object.fromEntries(others) });
  await run(cwd);
  const file = join(cwd, ".gra", ledgers(join(cwd, ".gra"))[0]);
  const whole = readFileSync(file);
  writeFiles(cwd, { "src/n1.clj": "(ns n1) (defn f [] (inc))" });
  const faults = ["src/n1.clj:1 error arity", SHOP_FAULT];
  expect(await run(cwd)).toEqual([1, ...faults]);
  expect(readFileSync(file).equals(whole)).toBe(true);
  expect(await run(cwd)).toEqual([0, ...faults]);
  rmSync(`${file}.changes`);
  expect(await run(cwd)).toEqual([1, ...faults]);
});
