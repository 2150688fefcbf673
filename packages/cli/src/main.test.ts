import { describe, expect, test } from "vitest";
import { built, gra, run } from "./testing/gra.ts";
import { faulty, namespace, project } from "./testing/projects.ts";

const shop = () => project({ "src/shop.clj": namespace("shop", faulty("total")) });

describe("a mistaken command line gets exit 2 and the remedy", () => {
  test.each([
    ["chekc", "Did you mean check?"],
    ["check --sarfi", "Did you mean --sarif?"],
    ["check --format jsno", "Did you mean json?"],
    ["check --fail-on warn", "error, warning, note, never"],
    ["check --samples many", "whole number"],
    ["check --workers 0", "at least 1"],
    ["check --output", "needs a value"],
    ["check --notes=yes", "takes no value"],
    ["check --sarif --format json", "different formats"],
    ["check --shard 3/2", "I from 1 to N"],
    ["check --write-baseline b --shard 1/2", "cannot go with --shard"],
    ["check --baseline none", "--write-baseline none"],
    ["check src/missing.clj", "src/missing.clj"],
    ["check --constructor", "Unknown flag"],
    ["explain retrun-spec", "Did you mean return-spec?"],
    ["merge", "SARIF file of each shard"],
  ])("gra %s", (line, remedy) => {
    const { status, stdout, stderr } = gra(shop(), ...line.split(" "));
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    expect(stderr).toContain(remedy);
    expect(stderr).not.toMatch(/\n\s+at /);
  });
});

test("a project with no Clojure file is not a clean one", () => {
  expect(gra(project(), "check").status).toBe(2);
});

test("the help lists commands, flags and examples", () => {
  expect(gra(".", "--help").stdout).toMatch(/gra check.*gra coverage.*gra merge/s);
  const { status, stdout } = gra(".", "check", "--help");
  expect(status).toBe(0);
  expect(stdout).toMatch(/--fail-on.*--new-since REF.*Examples:/s);
  expect(gra(".", "--version").stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
});

test("explain lists the rules and describes one", () => {
  expect(gra(".", "explain").stdout).toMatch(/^return-spec +\S/m);
  expect(gra(".", "explain", ":arity").stdout).toMatch(/^arity.*Example.*What to do/s);
});

test("eval prints a line for each form, from arguments, stdin or a namespace", () => {
  const cwd = shop();
  expect(gra(cwd, "eval", "(/ 3 2) (/ 1 0)").stdout).toMatch(
    /^3\/2\n#gra\/throws \S*ArithmeticException\n$/,
  );
  expect(gra(cwd, "eval", "-1").stdout).toBe("-1\n");
  expect(gra(cwd, "eval", "--ns", "shop", "(total 4)").stdout).toBe("4\n");
  const piped = run(process.execPath, [built("gra.js"), "eval"], { cwd, input: "(inc 1)\n:a" });
  expect(piped.stdout).toBe("2\n:a\n");
});
