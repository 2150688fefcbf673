import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { jar } from "../../core/src/testing/maven.ts";
import { findings, gra } from "./testing/gra.ts";
import { commit, faulty, git, namespace, project, write } from "./testing/projects.ts";

const shop = (...forms) => ({ "src/shop.clj": namespace("shop", ...forms) });

const greet = (word, otherwise = '""') =>
  `(>defn greet [n] [int? => string?] (if (even? n) (when (pos? n) (str "${word} " n)) ${otherwise}))`;

describe("a baseline", () => {
  function accepted(files) {
    const cwd = project({ "deps.edn": "{}", ...files });
    expect(gra(cwd, "check", "--write-baseline", "gra.baseline").status).toBe(0);
    return cwd;
  }

  test("survives moved lines, another witness and another working directory", () => {
    const cwd = accepted(shop(faulty("total")));
    write(cwd, shop("\n;; A comment", faulty("total").replace("[int? =>", "[neg-int? =>")));
    const { status, stdout, stderr } = gra(
      join(cwd, "src"),
      "check",
      "--baseline",
      "../gra.baseline",
      "--seed",
      "7",
    );
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    expect(stdout).toContain("1 known problem left out");
  });

  test("does not hide a second fault in the same function", () => {
    const total = (zero) =>
      `(>defn total [n] [int? => int?] (cond (neg? n) :none (zero? n) ${zero} :else n))`;
    const cwd = accepted(shop(total("0")));
    for (const fault of ['"zero"', ":none"]) {
      write(cwd, shop(total(fault)));
      expect(findings(cwd, "--baseline", "gra.baseline")).toEqual(["return-spec shop/total"]);
    }
  });

  test("survives an edit of the faulty form, which does not hide another fault", () => {
    const cwd = accepted(shop(greet("Helo")));
    write(cwd, shop(greet("Hello")));
    expect(gra(cwd, "check", "--baseline", "gra.baseline")).toMatchObject({
      status: 0,
      stderr: "",
    });
    write(cwd, shop(greet("Hello", ":odd")));
    expect(findings(cwd, "--baseline", "gra.baseline")).toEqual(["return-spec shop/greet"]);
  });

  const functionsIn = (cwd) =>
    readFileSync(join(cwd, "gra.baseline"), "utf8").match(/\w+\/\w+(?=",)/g);

  test("keeps the entries of the files and projects that were not checked", () => {
    const cwd = accepted({
      ...shop(faulty("total")),
      "src/other.clj": namespace("other", faulty("old")),
      "web/deps.edn": "{}",
      "web/src/web.clj": namespace("web", faulty("page")),
    });
    write(cwd, shop(faulty("sum")));
    gra(cwd, "check", "src/shop.clj", "--write-baseline", "gra.baseline");
    gra(join(cwd, "web"), "check", "--write-baseline", "../gra.baseline");
    expect(functionsIn(cwd)).toEqual(["other/old", "shop/sum", "web/page"]);
  });

  test("is pruned without accepting anything", () => {
    const cwd = accepted(shop(faulty("fixed"), faulty("old")));
    write(cwd, shop(faulty("added"), faulty("old")));
    expect(findings(cwd, "--prune-baseline", "gra.baseline")).toEqual(["return-spec shop/added"]);
    expect(functionsIn(cwd)).toEqual(["shop/old"]);
  });

  test("has its stale entries reported, unless their file was not checked", () => {
    const cwd = accepted({ ...shop(faulty("total")), "src/other.clj": "(ns other)" });
    write(cwd, shop());
    const { status, stderr } = gra(cwd, "check", "--baseline", "gra.baseline");
    expect(status).toBe(0);
    expect(stderr).toContain("Stale baseline entry: return-spec in shop/total");
    expect(stderr).toContain("gra check --prune-baseline gra.baseline");
    expect(gra(cwd, "check", "src/other.clj", "--baseline", "gra.baseline").stderr).toBe("");
  });
});

describe("--new-since", () => {
  function branch(files, prefix = "") {
    const root = project();
    commit(root, { [`${prefix}deps.edn`]: "{}", ...files });
    git(root, "switch", "--create", "topic");
    return root;
  }

  test("shows only what the branch added, and leaves the work tree alone", () => {
    const cwd = branch(shop(faulty("old")));
    git(cwd, "switch", "main");
    commit(cwd, shop());
    git(cwd, "switch", "topic");
    write(cwd, shop(faulty("added"), faulty("old")));
    expect(findings(cwd, "--new-since", "main")).toEqual(["return-spec shop/added"]);
    expect(git(cwd, "status", "--short")).toBe("M src/shop.clj");
  });

  test("counts an untouched file that a changed spec breaks, in a subfolder", () => {
    const specs = (spec) => ({
      "app/src/specs.clj": namespace("specs", `(s/def :shop/n ${spec})`),
    });
    const user = namespace("shop", "(>defn same [n] [:shop/n => int?] n)", faulty("old"));
    const root = branch({ ...specs("int?"), "app/src/shop.clj": user }, "app/");
    commit(root, specs("(s/nilable int?)"));
    expect(findings(join(root, "app"), "--new-since", "main")).toEqual(["return-spec shop/same"]);
  });

  test.each([[[]], [["src/store.clj"]]])(
    "follows a file and its namespace through a rename %j",
    (paths) => {
      const cwd = branch(shop(faulty("old")));
      commit(cwd, {
        "src/shop.clj": null,
        "src/store.clj": namespace("store", faulty("added"), faulty("old")),
      });
      expect(findings(cwd, ...paths, "--new-since", "main")).toEqual(["return-spec store/added"]);
    },
  );

  test("knows an edited fault from a second one before it", () => {
    const cwd = branch(shop(greet("Helo")));
    write(cwd, shop(greet("Hello").replace("(if", "(if (= n 7) :seven (if").concat(")")));
    const { stdout } = gra(cwd, "check", "--new-since", "main", "--format", "json");
    const errors = JSON.parse(stdout).problems.filter(({ severity }) => severity === "error");
    expect(errors.map(({ value }) => value)).toEqual([":seven"]);
  });

  test("gives the base what git does not track as source", () => {
    const library = (name) => `(ns ${name}) (defn f [x] x)`;
    const names = ["sibling", "vendored", "generated", "second", "given"];
    const caller = (name) => `(ns use-${name} (:require [${name}])) (defn g [] (${name}/f))`;
    const parent = project({
      "sibling/deps.edn": "{}",
      "sibling/src/sibling.clj": library("sibling"),
      "given/given.clj": library("given"),
    });
    const cwd = join(parent, "app");
    write(cwd, {
      ".gitignore": "target/\nforced.clj",
      "gra.edn": '{:classpath ["../given"]}',
      "deps.edn": `{:deps {a/sibling {:local/root "../sibling"} a/vendored {:local/root "lib/v.jar"}
        a/generated {:local/root "target/gen"} a/second {:local/root "second"}}}`,
      "lib/v.jar": jar("vendored.clj", library("vendored")),
      "target/gen/deps.edn": "{}",
      "target/gen/src/generated.clj": library("generated"),
      "src/forced.clj": "(ns forced) (defn g [] (inc))",
      ...Object.fromEntries(names.map((name) => [`src/use_${name}.clj`, caller(name)])),
    });
    commit(cwd);
    git(cwd, "add", "--force", "src/forced.clj");
    commit(cwd);
    write(cwd, {
      "second/deps.edn": "{}",
      "second/src/second.clj": `${library("second")} (defn g [] (f))`,
    });
    commit(join(cwd, "second"));
    write(cwd, { "README.md": "Shop", "src/added.clj": "(ns added) (defn g [] (inc))" });
    expect(findings(cwd)).toHaveLength(names.length + 3);
    expect(findings(cwd, "--new-since", "main")).toEqual(["arity added/g"]);
  });

  test("counts a copy of an old fault", () => {
    const cwd = branch(shop(faulty("old")));
    commit(cwd, { "src/store.clj": namespace("store", faulty("old")) });
    expect(findings(cwd, "--new-since", "main")).toEqual(["return-spec store/old"]);
  });

  test("reads a base that has empty files and links", () => {
    const cwd = project({
      "src/a.clj": "",
      "lib/shop.clj": namespace("shop", faulty("old")),
      "deps.edn": '{:paths ["src" "linked"]}',
    });
    symlinkSync("lib", join(cwd, "linked"));
    commit(cwd);
    expect(findings(cwd)).toEqual(["return-spec shop/old"]);
    expect(findings(cwd, "--new-since", "main")).toEqual([]);
  });

  test("counts everything against a base with no Clojure", () => {
    const cwd = branch({});
    commit(cwd, shop(faulty("first")));
    expect(findings(cwd, "--new-since", "main")).toEqual(["return-spec shop/first"]);
  });

  test("gives the fix for an unknown ref, a shallow clone and no repository", () => {
    const origin = branch(shop());
    commit(origin, shop(faulty("added")));
    const shallow = project();
    git(shallow, "clone", "--depth=1", "--no-single-branch", `file://${origin}`, ".");
    const cases = [
      [origin, "mian", "git branch --all"],
      [origin, "--output=x", "git knows no commit"],
      [shallow, "origin/main", "git fetch --unshallow origin main:refs/remotes/origin/main"],
      [project(shop()), "main", "needs a git repository"],
    ];
    for (const [cwd, ref, fix] of cases) {
      const { status, stderr } = gra(cwd, "check", `--new-since=${ref}`);
      expect(status).toBe(2);
      expect(stderr).toContain(fix);
    }
  });
});

test("merged shards are the unsharded scan, and a wrong set of them is refused", () => {
  const names = ["a", "b", "c", "d"];
  const cwd = project(
    Object.fromEntries(names.map((name) => [`src/${name}.clj`, namespace(name, faulty("f"))])),
  );
  // More shards than files, so one is empty.
  const files = [5, 4, 3, 2, 1].map((index) => {
    gra(cwd, "check", "--sarif", "--shard", `${index}/5`, "-o", `${index}.sarif`);
    return `${index}.sarif`;
  });
  expect(gra(cwd, "merge", ...files)).toEqual(gra(cwd, "check", "--sarif"));

  const refusal = (...args) => {
    const { status, stderr } = gra(cwd, "merge", ...args);
    return `${status} ${stderr}`;
  };
  expect(refusal(...files.slice(1))).toMatch(/^2 .*Shard 5\/5 is missing/);
  expect(refusal(...files, "1.sarif")).toMatch(/^2 .*Shard 1\/5 is repeated/);
  gra(cwd, "check", "--sarif", "--shard", "5/5", "--strict", "-o", "5.sarif");
  expect(refusal(...files)).toMatch(/^2 .*different scans/);
  writeFileSync(join(cwd, "5.sarif"), readFileSync(join(cwd, "4.sarif")).subarray(0, 100));
  expect(refusal(...files)).toMatch(/^2 .*5.sarif is not JSON/);
});
