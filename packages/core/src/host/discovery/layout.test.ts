import { execFileSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { scratchFolder } from "../../testing/scratch-folder.ts";
import { layoutOf } from "./layout.ts";
import { rootAround, rootOf } from "./roots.ts";

const empty = (...paths) => Object.fromEntries(paths.map((path) => [path, ""]));
const survey = (folder, named = []) => layoutOf(rootAround(folder), undefined, named);
const filesIn = (files) => survey(scratchFolder(files)).files;

describe("source paths", () => {
  const sources = empty("src/a.clj", "test/b.clj", "lib/c.cljs", "dev/d.cljc", "build.clj");

  it.each([
    ["deps.edn", "{}", "src/a.clj"],
    ["deps.edn", '{:paths ["lib"] :aliases {:x {:extra-paths ["dev"]}}}', "dev/d.cljc lib/c.cljs"],
    ["deps.edn", '{:paths [:mine] :aliases {:mine ["lib"]}}', "lib/c.cljs"],
    ["deps.edn", '{:paths [".\\\\lib\\\\"]}', "lib/c.cljs"],
    ["project.clj", '(def v "1") (defproject a v)', "src/a.clj test/b.clj"],
    [
      "project.clj",
      '(defproject a "1" :source-paths ["lib"] :test-paths [] :profiles {:d {:source-paths ["dev"]}})',
      "dev/d.cljc lib/c.cljs",
    ],
    ["shadow-cljs.edn", '{:source-paths ["lib"] :x #shadow/env "A"}', "lib/c.cljs"],
    ["bb.edn", '{:paths ["dev"]}', "dev/d.cljc"],
    ["bb.edn", "{:tasks {a (run #(inc %))}}", Object.keys(sources).sort().join(" ")],
  ])("come from %s: %s", (name, text, expected) => {
    expect(filesIn({ ...sources, [name]: text }).join(" ")).toBe(expected);
  });

  it("include those of nested projects", () => {
    const nested = { "m/deps.edn": "{}", ...empty("m/src/e.clj", "m/junk.clj") };
    expect(filesIn({ ...sources, ...nested, "deps.edn": "{}" })).toEqual([
      "m/src/e.clj",
      "src/a.clj",
    ]);
    expect(filesIn({ ...nested, "x.clj": "" })).toEqual(["m/src/e.clj", "x.clj"]);
  });

  it("fall back to every file when deps.edn is broken, which is reported", () => {
    const { files, problems } = survey(
      scratchFolder({ "deps.edn": '{:paths\n ["a"}', "x/y.clj": "" }),
    );
    expect(files).toEqual(["x/y.clj"]);
    expect(problems).toMatchObject([{ file: "deps.edn", line: 2, rule: "syntax" }]);
  });

  it("leave out tools' folders, data files and templates", () => {
    const foreign = empty(
      ".clj-kondo/h.clj",
      "node_modules/x/a.cljs",
      "resources/out/cljs/core.js",
      "resources/out/reagent/core.cljs",
      "src/data_readers.clj",
      "resources/t/template.edn",
      "resources/t/src/main.clj",
    );
    expect(filesIn({ ...foreign, "a.clj": "" })).toEqual(["a.clj"]);
  });

  it("grow by what the user names", () => {
    const folder = scratchFolder({ ...sources, "deps.edn": "{}" });
    const named = ["build.clj", "dev", "."].map((path) => join(folder, path));
    expect(survey(folder, named).files).toEqual(["build.clj", "dev/d.cljc", "src/a.clj"]);
  });
});

describe("what git ignores", () => {
  it("is left out, with negations and nested ignore files", () => {
    const ignores = { ".gitignore": "out/\r\n*_gen.clj\n", "b/.gitignore": "!keep_gen.clj" };
    const files = empty("out/a.clj", "a_gen.clj", "b/keep_gen.clj", "b/out/c.clj", "c.clj");
    expect(filesIn({ ...ignores, ...files })).toEqual(["b/keep_gen.clj", "c.clj"]);
  });

  it.each(["2", "4"])("does not hide a tracked file, with index version %s", (version) => {
    const folder = scratchFolder({
      ".gitignore": "a/",
      ...empty("a/é.clj", "a/b/c.clj", "a/d.clj"),
    });
    const git = (...args) => execFileSync("git", args, { cwd: folder, stdio: "ignore" });
    git("init");
    git("add", "--force", "a/é.clj", "a/b/c.clj");
    git("update-index", "--index-version", version);
    expect(survey(folder).files).toEqual(["a/b/c.clj", "a/é.clj"]);
  });

  it("is not decided by a pattern that would backtrack or that is malformed", () => {
    const name = `${"a".repeat(200)}.clj`;
    expect(filesIn({ ".gitignore": `${"*a".repeat(30)}*b\n[z-a\n\\`, [name]: "" })).toEqual([name]);
  });
});

describe("the project's boundary", () => {
  it("stops source paths and links, and says so", () => {
    const outside = scratchFolder(empty("secret.clj"));
    const deps = `{:paths ["src" "out" "${outside}"]}`;
    const folder = scratchFolder({ "deps.edn": deps, ...empty("src/a.clj", ".git/config") });
    symlinkSync(outside, join(folder, "out"));
    symlinkSync(outside, join(folder, "src/far"));
    symlinkSync(join(outside, "secret.clj"), join(folder, "src/b.clj"));
    symlinkSync("../.git/config", join(folder, "src/c.clj"));
    const { files, problems } = survey(folder);
    expect(files).toEqual(["src/a.clj"]);
    expect(problems.map(({ file }) => file).join(" ")).toBe(
      "deps.edn deps.edn src/b.clj src/c.clj src/far",
    );
  });

  it("lets links inside it through, once each, cycles too", () => {
    const folder = scratchFolder({
      "deps.edn": "{}",
      ...empty("src/a.clj", "shared/b.clj", "no.clj"),
    });
    const links = {
      shared: "../shared",
      again: "../shared",
      up: "..",
      "x.clj": "x.clj",
      "y.clj": "a.clj",
    };
    for (const [name, target] of Object.entries(links))
      symlinkSync(target, join(folder, "src", name));
    symlinkSync("../src", join(folder, "shared/back"));
    expect(survey(folder).files).toEqual(["shared/b.clj", "src/a.clj"]);
  });

  it("is the repository, so a sibling folder may be a source path", () => {
    const deps = { "app/deps.edn": '{:paths ["../common"]}' };
    const folder = scratchFolder({ ...deps, ...empty(".git/HEAD", "common/a.clj") });
    expect(survey(join(folder, "app")).files).toEqual(["../common/a.clj"]);
  });
});

it("checks a named path in the project that the user stands in, else in its own", () => {
  const folder = scratchFolder(empty("a/deps.edn", "a/m/deps.edn", "a/m/x.clj", "b/y.clj"));
  const root = (path, cwd) => rootOf(join(folder, path), join(folder, cwd)).folder;
  expect(root("a/m/x.clj", "a")).toBe(join(folder, "a"));
  expect(root("a/m/x.clj", "b")).toBe(join(folder, "a/m"));
  expect(root("b/y.clj", ".")).toBe(folder);
});
