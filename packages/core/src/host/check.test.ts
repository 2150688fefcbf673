import { execFileSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { checkFile, checkNamespace, checkProject, evaluate, readSource } from "../index.ts";
import { scratchFolder } from "../testing/scratch-folder.ts";
import { faultsOf, namespace, SHOP, SHOP_FAULT } from "../testing/shop.ts";

const check = (files, options = {}) => checkProject({ cwd: scratchFolder(files), ...options });

describe("what is reported on", () => {
  it("is the whole project, with paths from the working directory", async () => {
    const report = await checkProject({ cwd: join(scratchFolder(SHOP), "src") });
    expect(faultsOf(report)).toEqual(["shop/cart.clj:2 error return-spec"]);
    expect(report.files).toEqual(["shop/cart.clj", "shop/other.clj", "shop/specs.clj"]);
    expect(report.functions.map(({ file }) => file)).toEqual(["shop/cart.clj", "shop/other.clj"]);
  });

  it("is one file or namespace, with the specs of the rest", async () => {
    const cwd = scratchFolder(SHOP);
    const report = await checkFile("src\\shop\\cart.clj", { cwd });
    expect([report.files, faultsOf(report)]).toEqual([["src/shop/cart.clj"], [SHOP_FAULT]]);
    expect(await checkNamespace("shop.cart", { cwd })).toEqual(report);
  });

  it("follows :exclude, :rules and :fail-on", async () => {
    const withSettings = (text) => check({ ...SHOP, "gra.edn": text });
    expect(faultsOf(await withSettings('{:exclude ["specs.clj"]}'))).toEqual([SHOP_FAULT]);
    expect(faultsOf(await withSettings('{:exclude ["src/shop/c*"]}'))).toEqual([]);
    const lowered = await withSettings("{:rules {:return-spec :warning} :fail-on :warning}");
    expect(faultsOf(lowered)).toEqual(["src/shop/cart.clj:2 warning return-spec"]);
    expect(lowered.failOn).toBe("warning");
  });

  it("may be narrowed to nothing", async () => {
    expect(await check(SHOP, { select: () => [] })).toMatchObject({ files: [], problems: [] });
  });

  it("never includes a dependency, whose specs are used", async () => {
    const { "src/shop/specs.clj": _, ...app } = SHOP;
    const library = scratchFolder({ "shop.clj": namespace("shop", "(s/def ::price int?) (inc)") });
    const report = await check(app, { classpath: [library] });
    expect(faultsOf(report)).toEqual([SHOP_FAULT]);
    expect(JSON.stringify(report)).not.toContain("shop.clj");
  });

  it("has the same bytes in a folder of another name", async () => {
    const nested = Object.entries(SHOP).map(([path, text]) => [`a b#é/${path}`, text]);
    const cwd = join(scratchFolder(Object.fromEntries(nested.reverse())), "a b#é");
    expect(JSON.stringify(await checkProject({ cwd }))).toBe(JSON.stringify(await check(SHOP)));
  });
});

it.each([
  [SHOP, { paths: ["nope"] }, "nope does not exist."],
  [SHOP, { paths: ["deps.edn"] }, "no Clojure file"],
  [SHOP, { namespaces: ["shop.crat"] }, "Did you mean shop.cart?"],
  [SHOP, { samples: 0 }, "samples must be"],
  [{ "deps.edn": "{}" }, {}, "no Clojure file"],
  [{ ...SHOP, "gra.edn": '{:exclude ["*"]}' }, {}, "no Clojure file"],
])("refuses what it cannot do: %#", async (files, options, message) => {
  await expect(check(files, options)).rejects.toThrow(message);
});

it("neither checks nor quotes the target of a link out of the project", async () => {
  const cwd = scratchFolder(SHOP);
  const link = join(cwd, "src/leak.clj");
  symlinkSync(join(scratchFolder({ "key.clj": "(hunter2)" }), "key.clj"), link);
  expect(JSON.stringify(await checkProject({ cwd }))).not.toContain("hunter2");
  await expect(checkFile("src/leak.clj", { cwd })).rejects.toThrow("leads out of the project");
  expect(() => readSource(link)).toThrow("leads out of the project");
});

describe("files as people save them", () => {
  const text = namespace("a", '(def é "ü")\n\t(>defn f [n]\n[int? => int?] #_"ñ" "a\nb")');
  const utf16 = (content) => Buffer.from(content, "utf16le");
  const problemsIn = async (content) => (await check({ "a.clj": content })).problems;

  it.each([
    ["a byte-order mark", `\ufeff${text}`],
    ["UTF-16", utf16(`\ufeff${text}`)],
    ["big-endian UTF-16", utf16(`\ufeff${text}`).swap16()],
    ["UTF-16 without a mark", utf16(text)],
    ["Latin-1", Buffer.from(text, "latin1")],
    ["CRLF", text.replaceAll("\n", "\r\n")],
    ["CR", text.replaceAll("\n", "\r")],
  ])("give the same problems with %s", async (_, content) => {
    const expected = await problemsIn(text);
    expect(expected).toMatchObject([{ rule: "return-spec", line: 4, column: 22 }]);
    expect(await problemsIn(content)).toEqual(expected);
  });

  it.each([
    [
      Buffer.from("\x89PNG\r\n\x1a\n\0\0\0\rIHDR\x01\x02\x03\x04\xff", "latin1"),
      "binary",
      ["src/a.clj:1 error syntax"],
    ],
    [" ".repeat(5 << 20), "limit of 4 MiB", []],
  ])(
    "get a problem that names the cause, and cost no other file: %#",
    async (content, cause, faults) => {
      const report = await check({ ...SHOP, "src/a.clj": content });
      expect(faultsOf(report)).toEqual([...faults, SHOP_FAULT]);
      expect(report.problems[0].message).toContain(cause);
    },
  );

  it.skipIf(process.platform === "win32")("do not make gra wait on a pipe", async () => {
    const cwd = scratchFolder();
    execFileSync("mkfifo", [join(cwd, "a.clj")]);
    expect((await checkProject({ cwd })).problems[0].message).toContain("not a regular file");
  });
});

it("stops when it is told to", async () => {
  const controller = new AbortController();
  const onProgress = () => controller.abort(new Error("enough"));
  await expect(check(SHOP, { signal: controller.signal, onProgress })).rejects.toThrow("enough");
});

it("evaluates forms alone or in a namespace", async () => {
  expect(await evaluate("(/ 3 2)", { cwd: scratchFolder() })).toEqual(["3/2"]);
  const options = { cwd: scratchFolder(SHOP), ns: "shop.other" };
  expect(await evaluate("(twice true)", options)).toEqual(["[true true]"]);
});
