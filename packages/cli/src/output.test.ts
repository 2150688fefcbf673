import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { built, gra, run } from "./testing/gra.ts";
import { commit, faulty, namespace, project } from "./testing/projects.ts";

const functions = (count) => Array.from({ length: count }, (_, index) => faulty(`f${index}`));
const shop = (count, files = {}) =>
  project({ "src/shop.clj": namespace("shop", ...functions(count)), ...files });
const shell = (cwd, script) =>
  run("bash", ["-c", script, "bash", process.execPath, built("gra.js")], { cwd });

describe.skipIf(!existsSync("/dev/full"))("a full disk", () => {
  test("on stdout is exit 2 with the cause", () => {
    const { status, stderr } = shell(shop(1), '"$@" check > /dev/full');
    expect(status).toBe(2);
    expect(stderr).toBe("gra: Cannot write to standard output: no space left on device.\n");
  });

  // A limit on the size of files fails a write halfway, as a disk does that fills up.
  test.each(["--sarif --output old", "--write-baseline old"])(
    "leaves the file of %s as it was",
    (flags) => {
      const cwd = shop(40, { old: "before" });
      const { status, stderr } = shell(cwd, `ulimit -f 1; "$@" check --no-cache ${flags}`);
      expect({ status, stderr }).toEqual({
        status: 2,
        stderr: "gra: Cannot write old: file too large.\n",
      });
      expect(readFileSync(join(cwd, "old"), "utf8")).toBe("before");
      expect(readdirSync(cwd).sort()).toEqual(["old", "src"]);
    },
  );

  test("leaves no half of a redirected report", () => {
    const cwd = shop(40);
    expect(shell(cwd, 'ulimit -f 1; "$@" check --no-cache > report').status).toBe(2);
    expect(readFileSync(join(cwd, "report"), "utf8")).toBe("");
  });
});

test("a closed pipe is silent, and keeps the exit status", () => {
  const { status, stdout, stderr } = shell(
    shop(200),
    'set -o pipefail; "$@" check --sarif | head -c 1',
  );
  expect({ status, stdout, stderr }).toEqual({ status: 1, stdout: "{", stderr: "" });
});

test("a link at the output's path is replaced, not written through", () => {
  const outside = project({ precious: "kept" });
  const cwd = shop(1);
  symlinkSync(join(outside, "precious"), join(cwd, "gra.sarif"));
  gra(cwd, "check", "--sarif", "--output", "gra.sarif");
  expect(readFileSync(join(outside, "precious"), "utf8")).toBe("kept");
  expect(JSON.parse(readFileSync(join(cwd, "gra.sarif"), "utf8")).version).toBe("2.1.0");
});

test("Ctrl-C leaves no report, no copy of the base and no stack trace", async () => {
  const cwd = shop(300);
  commit(cwd);
  const temporary = project();
  const args = [built("gra.js"), "check", "--no-cache", "--new-since", "main", "-o", "report"];
  const child = spawn(process.execPath, args, { cwd, env: { ...process.env, TMPDIR: temporary } });
  const stderr = child.stderr.toArray();
  const closed = once(child, "close");
  const hasCopy = () => readdirSync(temporary).some((name) => name.startsWith("gra-base-"));
  await expect.poll(hasCopy, { interval: 2, timeout: 100_000 }).toBe(true);
  child.kill("SIGINT");
  expect((await closed)[0]).toBe(130);
  expect(await stderr).toEqual([]);
  expect(hasCopy()).toBe(false);
  expect(existsSync(join(cwd, "report"))).toBe(false);
});

test("an internal error asks for a report, and is never exit 0", () => {
  const cwd = project({
    "break.cjs": 'JSON.stringify = () => { throw new TypeError("broken"); };',
    "a.clj": "(ns a)",
  });
  const args = ["--require", "./break.cjs", built("gra.js"), "check", "--format", "json"];
  const { status, stderr } = run(process.execPath, args, { cwd });
  expect(status).toBe(2);
  expect(stderr).toMatch(/^gra: internal error: broken\n.*Please report it[^\n]*\n$/);
});
