import { expect, test } from "vitest";
import { built, run } from "../testing/gra.ts";
import { project } from "../testing/projects.ts";

const SLOW_TERMINAL = `
process.stderr.isTTY = true;
let now = 0;
performance.now = () => (now += 1000);`;

test("the built command draws its bar on a terminal, once a check takes a while", () => {
  const cwd = project({ "src/a.clj": "(ns a)", "terminal.cjs": SLOW_TERMINAL });
  const args = ["--require", "./terminal.cjs", built("gra.js"), "check"];
  const env = { ...process.env, TERM: "xterm" };
  const { status, stderr } = run(process.execPath, args, { cwd, env });
  expect(stderr).toMatch(/Checking .* 1\/1 files/);
  expect(status).toBe(0);
});
