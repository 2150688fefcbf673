import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { built, findings, gra, run } from "../testing/gra.ts";
import { namespace, project } from "../testing/projects.ts";

const FILES = {
  "effects.cljc": readFileSync(new URL("effects.cljc", import.meta.url), "utf8"),
  "gra.edn": "{:platforms [:clj :cljs]}",
  "project.clj": '(spit "escaped-build" "") (defproject a #=(spit "escaped-version" ""))',
  "payload.txt": '(spit "escaped-load" "")',
  "secret.txt": "hunter2",
};

test.each([
  ["check --no-cache --format json", 1, '"rule": "return-spec"'],
  ["eval --ns effects (escape) at-load (at-expansion)", 0, "#gra/unknown"],
  ["eval --platform cljs --ns effects (escape) at-load (at-expansion)", 0, "#gra/unknown"],
  ["symbols effects.cljc", 0, "effects/leak"],
])("gra %s performs no effect", (line, status, mark) => {
  const cwd = project(FILES);
  const env = { ...process.env, SECRET: "hunter2" };
  const result = run(process.execPath, [built("gra.js"), ...line.split(" ")], { cwd, env });
  expect(result).toMatchObject({ status, stdout: expect.stringContaining(mark), stderr: "" });
  expect(result.stdout).not.toMatch(/hunter2|^"?escaped-/m);
  expect(readdirSync(cwd).sort()).toEqual(Object.keys(FILES).sort());
  expect(readFileSync(join(cwd, "secret.txt"), "utf8")).toBe("hunter2");
});

const NAMES = ["__proto__", "constructor", "prototype", "toString", "hasOwnProperty", "valueOf"];

test("the names of JavaScript's properties are names like any other", () => {
  const textOf = (name) =>
    namespace(
      name,
      `(s/def ::${name} int?)`,
      `(defrecord R [${name}])`,
      `(defn schemas {:malli/schema [:=> [:cat :${name} [:${name} {:${name} 1}]] :any]} [a b] #${name} a)`,
      `(defn host [x] [(.${name} "") (.-${name} {}) (Math/${name} 1) (vendor.${name}/${name} x)])`,
      `(>defn ${name} [{${name} :${name}}] [(s/keys :req-un [::${name}]) => string?] ${name})`,
    );
  const files = NAMES.map((name) => [`${name}.cljc`, textOf(name)]);
  const cwd = project({ ...Object.fromEntries(files), "gra.edn": FILES["gra.edn"] });
  const expected = NAMES.map((name) => `return-spec ${name}/${name}`).sort();
  // The second check is answered by the cache.
  for (const found of [findings(cwd), findings(cwd)]) expect(found.sort()).toEqual(expected);
});

test.each(["clj", "cljs"])(
  "on %s, no member of a host object is reached by its name",
  (platform) => {
    const forms = NAMES.filter((name) => !/toString|valueOf/.test(name)).flatMap((name) => [
      `(.-${name} "a")`,
      `(.${name} "a")`,
      `(.-${name} [1])`,
      `(. Math ${name})`,
      `(clojure.string/${name} "a")`,
    ]);
    const { status, stdout } = gra(project(), "eval", "--platform", platform, ...forms);
    const lines = forms.map(() => expect.stringMatching(/^#gra\/(unknown|throws)/));
    expect([status, stdout.trim().split("\n")]).toEqual([0, lines]);
  },
);

test.each(["check", "check --fail-on never", "check --sarif", "coverage"])(
  "a failure inside the check of one form gives gra %s exit status 2",
  (line) => {
    const cwd = project({
      "break.cjs": 'Math.sqrt = () => { throw new TypeError("broken"); };',
      "gra.edn": "{:rules {:not-checked :off}}",
      "a.clj": namespace("a", "(>defn f [] [=> double?] (Math/sqrt 2.0))"),
    });
    const args = ["--require", "./break.cjs", built("gra.js"), ...line.split(" ")];
    // The first run must leave nothing in the cache that passes the second.
    for (const _ of [1, 2]) {
      const { status, stderr } = run(process.execPath, args, { cwd });
      expect([status, stderr]).toEqual([2, expect.stringContaining("incomplete")]);
    }
  },
);
