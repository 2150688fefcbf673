import { chmodSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { findings } from "./testing/gra.ts";
import { namespace, project } from "./testing/projects.ts";

test("--fix corrects slips that have one correction, and nothing else of the file", () => {
  const source = (person, price) =>
    `\ufeff${namespace(
      "shop",
      `(defn greet [person] (str "é😀" ${person} ${person}))`,
      "(s/def ::price int?)",
      `(s/def ::prices (s/coll-of ::${price}))`,
      "(defn either [total-a total-b] total-c)",
      "(>defn maybe [n] [int? => int?] (when (pos? n) n))",
    )}`.replaceAll("\n", "\r\n");
  const latin = Buffer.from('(ns old) (defn f [person] (str "é" persn))', "latin1");
  const cwd = project({ "src/shop.clj": source("persn", "pirce"), "src/old.clj": latin });
  const file = join(cwd, "src/shop.clj");
  chmodSync(file, 0o755);
  const { mode } = statSync(file);
  expect(findings(cwd, "--fix")).toEqual([
    "unresolved-symbol old/f",
    "unresolved-symbol shop/either",
    "return-spec shop/maybe",
  ]);
  expect(readFileSync(file, "utf8")).toBe(source("person", "price"));
  expect(statSync(file).mode).toBe(mode);
  expect(readFileSync(join(cwd, "src/old.clj"))).toEqual(latin);
});
