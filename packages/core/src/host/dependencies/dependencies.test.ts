import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { deflateRawSync } from "node:zlib";
import { expect, it } from "vitest";
import { scratchFolder, writeFiles } from "../../testing/scratch-folder.ts";
import { readBuild } from "../discovery/builds.ts";
import { Dependencies } from "./dependencies.ts";
import { stillHolds } from "./probes.ts";

/** A jar of one file, with only the fields that gra reads. */
function jar(name, text) {
  const data = deflateRawSync(text);
  const [local, central, end] = [30, 46, 22].map((length) => Buffer.alloc(length));
  local.writeUInt16LE(name.length, 26);
  central.write("PK\x01\x02");
  central.writeUInt16LE(8, 10);
  central.writeUInt32LE(data.length, 20);
  central.writeUInt16LE(name.length, 28);
  end.write("PK\x05\x06");
  end.writeUInt32LE(46 + name.length, 12);
  end.writeUInt32LE(30 + name.length + data.length, 16);
  return Buffer.concat([local, Buffer.from(name), data, central, Buffer.from(name), end]);
}

function artifact(name, version, pom = "") {
  const stem = `m2/org/x/${name}/${version}/${name}-${version}`;
  return {
    [`${stem}.jar`]: jar(`x/${name}.clj`, `${name} ${version}`),
    [`${stem}.pom`]: `<?xml version="1.0"?><!-- a --><project xmlns="x">${pom}</project>`,
  };
}

const coordinates = (name, rest) =>
  `<groupId>org.x</groupId><artifactId>${name}</artifactId>${rest}`;
const needs = (...all) =>
  `<dependencies>${all.map((each) => `<dependency>${coordinates(...each)}</dependency>`).join("")}</dependencies>`;
const at = (version) => `<version>${version}</version>`;

function open(deps, files, classpath = []) {
  const folder = scratchFolder({ ...files, "app/deps.edn": `{:deps {${deps}}}` });
  const declared = {
    coordinates: readBuild(join(folder, "app"), "deps.edn", folder).dependencies,
    classpath: classpath.map((path) => join(folder, path)),
    mavenRepository: join(folder, "m2"),
    gitLibraries: join(folder, "git"),
  };
  return { folder, dependencies: new Dependencies(declared, []) };
}

it("follows Maven dependencies through properties and parents, without test ones", () => {
  const managed = `<dependencyManagement>${needs(["c", at("$" + "{v}")])}</dependencyManagement>`;
  const { dependencies } = open('org.x/a {:mvn/version "1"}', {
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
  expect(dependencies.read("x/c.clj")).toBe("c 7");
  expect(dependencies.has("x/t.clj")).toBe(false);
});

it("takes the project's version of a library, else the newest", () => {
  const { dependencies } = open('org.x/a {:mvn/version "1"} org.x/b {:mvn/version "1"}', {
    ...artifact("a", "1", needs(["b", at(2)], ["c", at("1.9")])),
    ...artifact("b", "1", needs(["c", at("1.10")])),
    ...artifact("b", "2"),
    ...artifact("c", "1.9"),
    ...artifact("c", "1.10"),
  });
  expect(["x/b.clj", "x/c.clj"].map((name) => dependencies.read(name))).toEqual(["b 1", "c 1.10"]);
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
  const { dependencies } = open('l/l {:local/root "../lib"}', files, ["damaged.jar", "extra.jar"]);
  const texts = ["x/l.clj", "x/g.cljc", "x/c.clj"].map((name) => dependencies.read(name));
  expect(texts).toEqual(["local", "git", "classpath"]);
});

it("reads nothing outside a dependency", () => {
  const files = { "lib/deps.edn": '{:paths ["src" ".."]}', "lib/src/a.clj": "", "secret.clj": "x" };
  const { folder, dependencies } = open('l/l {:local/root "../lib"}', files);
  symlinkSync(join(folder, "secret.clj"), join(folder, "lib/src/b.clj"));
  const names = ["secret.clj", "../../secret.clj", join(folder, "secret.clj")];
  expect(names.filter((name) => dependencies.has(name))).toEqual([]);
  expect(dependencies.read("b.clj").failure).toContain("a link");
});

it("stops inflating a jar entry at the size limit", () => {
  const { dependencies } = open("", { "big.jar": jar("a.clj", Buffer.alloc(50 << 20)) }, [
    "big.jar",
  ]);
  expect(dependencies.read("a.clj")).toEqual({ failure: "it is over the size limit of 4 MiB" });
});

it("looks at the disk only when asked, and can tell when an absent jar has come", () => {
  const { folder, dependencies } = open('org.x/a {:mvn/version "1"}', {});
  expect(dependencies.takeFindings().probes).toEqual([]);
  expect(dependencies.has("x/a.clj")).toBe(false);
  const { probes } = dependencies.takeFindings();
  expect(probes.every(stillHolds)).toBe(true);
  writeFiles(folder, artifact("a", "1"));
  expect(probes.every(stillHolds)).toBe(false);
});
