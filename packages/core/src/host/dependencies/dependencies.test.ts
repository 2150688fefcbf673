import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { artifact, at, coordinates, jar, needs, versioned } from "../../testing/maven.ts";
import { scratchFolder, writeFiles } from "../../testing/scratch-folder.ts";
import { planBuilds } from "../builds/plan.ts";
import { layoutOf } from "../discovery/layout.ts";
import { rootAround } from "../discovery/roots.ts";
import { Dependencies } from "./dependencies.ts";

function open(deps, files, classpath = []) {
  const folder = scratchFolder({ ...files, "app/deps.edn": `{:deps {${deps}}}` });
  const root = rootAround(join(folder, "app"));
  const downloads = {
    mavenRepository: join(folder, ".m2/repository"),
    gitLibraries: join(folder, "git"),
  };
  const given = classpath.map((path) => join(folder, path));
  const plan = planBuilds(root, layoutOf(root, undefined, []), downloads, given);
  const dependencies = new Dependencies(plan.classpaths, []);
  return {
    folder,
    dependencies,
    missing: plan.missing,
    has: (resource) => dependencies.has(`0:${resource}`),
    read: (resource) => dependencies.read(`0:${resource}`),
  };
}

it("knows which direct dependencies are still to be downloaded", () => {
  const deps = ["org.x/a", "org.x/b", "org.clojure/clojure"].map(
    (name) => `${name} {:mvn/version "1"}`,
  );
  expect(open(deps.join(" "), artifact("a", "1")).missing).toEqual([
    { library: "org.x/b", tool: "deps" },
  ]);
});

it("follows Maven dependencies through properties and parents, without test ones", () => {
  const managed = `<dependencyManagement>${needs(["c", at("$" + "{v}")])}</dependencyManagement>`;
  const { has, read } = open('org.x/a {:mvn/version "1"}', {
    ...artifact("a", "1", needs(["b", at(1)], ["t", `${at(1)}<scope>test</scope>`])),
    ...artifact(
      "b",
      "1",
      `<parent>${coordinates("p", at(1))}</parent>${needs(["c", ""], ["a", at(1)])}`,
    ),
    ...artifact("p", "1", `<properties><v>7</v></properties>${managed}`),
    ...artifact("c", "7"),
    ...artifact("t", "1"),
  });
  expect(read("x/c.cljc")).toBe(versioned("c", "7"));
  expect(has("x/t.cljc")).toBe(false);
});

it("takes the project's version of a library, else the newest", () => {
  const { read } = open('org.x/a {:mvn/version "1"} org.x/b {:mvn/version "1"}', {
    ...artifact("a", "1", needs(["b", at(2)], ["c", at("1.9")])),
    ...artifact("b", "1", needs(["c", at("1.10")])),
    ...artifact("b", "2"),
    ...artifact("c", "1.9"),
    ...artifact("c", "1.10"),
  });
  expect(["x/b.cljc", "x/c.cljc"].map(read)).toEqual([versioned("b", "1"), versioned("c", "1.10")]);
});

it("reads local roots, git libraries and the classpath, which comes first", () => {
  const files = {
    "lib/deps.edn": '{:deps {io.github.o/g {:git/sha "abc1" :deps/root "core"}}}',
    "lib/src/x/l.clj": "local",
    "lib/src/x/c.clj": "shadowed",
    "git/libs/io.github.o/g/abc1234/core/deps.edn": '{:paths ["main"]}',
    "git/libs/io.github.o/g/abc1234/core/main/x/g.cljc": "git",
    "extra.jar": jar("x/c.clj", "classpath"),
    "damaged.jar": "PK",
  };
  const { read } = open('l/l {:local/root "../lib"}', files, ["damaged.jar", "extra.jar"]);
  const texts = ["x/l.clj", "x/g.cljc", "x/c.clj"].map((name) => read(name));
  expect(texts).toEqual(["local", "git", "classpath"]);
});

it("reads nothing outside a dependency", () => {
  const files = { "lib/deps.edn": '{:paths ["src" ".."]}', "lib/src/a.clj": "", "secret.clj": "x" };
  const { folder, has, read } = open('l/l {:local/root "../lib"}', files);
  symlinkSync(join(folder, "secret.clj"), join(folder, "lib/src/b.clj"));
  const names = ["secret.clj", "../../secret.clj", join(folder, "secret.clj")];
  expect(names.filter((name) => has(name))).toEqual([]);
  expect(read("b.clj").failure).toContain("a link");
});

it("stops inflating a jar entry at the size limit", () => {
  const { read } = open("", { "big.jar": jar("a.clj", Buffer.alloc(50 << 20)) }, ["big.jar"]);
  expect(read("a.clj")).toEqual({ failure: "it is over the size limit of 4 MiB" });
});

it("looks at the disk only when asked, and can tell when an absent jar has come", () => {
  const { folder, dependencies, has } = open("", {}, ["late.jar"]);
  expect(dependencies.lookups.probes).toEqual([]);
  expect(has("x/a.clj")).toBe(false);
  expect(dependencies.areUnchanged()).toBe(true);
  writeFiles(folder, { "late.jar": jar("x/a.clj", "") });
  expect(dependencies.areUnchanged()).toBe(false);
});
