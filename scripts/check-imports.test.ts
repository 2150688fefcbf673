import { join } from "node:path";
import { expect, test } from "vitest";
import { run } from "../packages/cli/src/testing/gra.ts";
import { project, ROOT } from "../packages/cli/src/testing/projects.ts";

function check(files) {
  return run(process.execPath, [join(ROOT, "scripts/check-imports.mjs")], { cwd: project(files) });
}

test.each([
  ["core/src/eval/a.ts", 'import { b } from "../values/b.ts";', 0],
  ["core/src/eval/a.ts", 'import { nearest } from "../base/spelling.ts";', 0],
  ["core/src/values/a.ts", 'import type {\n  B,\n} from "../eval/b.ts";', 1],
  ["core/src/values/a.ts", 'const b = await import("../host/b.ts");', 1],
  ["core/src/rules/a.ts", 'import { readFileSync } from "node:fs";', 1],
  ["sarif/src/a.ts", 'export * from "@gra/cli";', 1],
  ["cli/src/a.ts", 'import { b } from "../../core/src/eval/b.ts";', 1],
])("%s with %j exits with %i", (path, text, status) => {
  expect(check({ [`packages/${path}`]: text }).status).toBe(status);
});

const calling = (own, other, from) =>
  `import { ${other} } from "${from}"; export function ${own}() { ${other}(); }`;

test.each([
  ["two functions that call each other", 0, { b: calling("b", "a", "./a.ts") }],
  ["three", 0, { b: calling("b", "c", "./c.ts"), c: calling("c", "a", "./a.ts") }],
  ["a type", 1, { b: 'import type { A } from "./a.ts"; export function b(x: A) {}' }],
  ["a function's type", 1, { b: 'import { a } from "./a.ts"; export function b(x: typeof a) {}' }],
  ["a call that never comes back", 1, { b: calling("b", "helper", "./a.ts") }],
  ["a re-export", 1, { b: 'export { a as b } from "./a.ts";' }],
  ["a dynamic import", 1, { b: 'export function b() { import("./a.ts"); }' }],
  [
    "a method that calls back",
    0,
    {
      a: 'import { b } from "./b.ts"; export class Walker { walk() { b(this); } }',
      b: 'import type { Walker } from "./a.ts"; export function b(w: Walker) { w.walk(); }',
    },
  ],
  [
    "a method that is called through an interface",
    0,
    {
      a: 'import { B } from "./b.ts"; export function a() { run(new B()); }',
      b: 'import { a } from "./a.ts"; export class B implements Task { step() { a(); } }',
    },
  ],
  [
    "a method that nothing calls",
    1,
    {
      a: 'import { B } from "./b.ts"; export function a() { run(new B()); }',
      b: 'import { a } from "./a.ts"; export class B { step() { a(); } }',
    },
  ],
  [
    "a pointer back to the owner",
    1,
    {
      a: 'import { b } from "./b.ts"; export class Walker { walk() { b(this); } name() {} }',
      b: 'import type { Walker } from "./a.ts"; export function b(w: Walker) { w.name(); }',
    },
  ],
  [
    "a recursion between two folders",
    1,
    { a: "", "x/a": calling("a", "b", "../y/b.ts"), "y/b": calling("b", "a", "../x/a.ts") },
  ],
])("a circle through %s exits with %i", (_name, expected, texts) => {
  const files = Object.entries({ a: calling("a", "b", "./b.ts"), ...texts });
  const { status, stdout } = check(
    Object.fromEntries(files.map(([name, text]) => [`packages/core/src/eval/${name}.ts`, text])),
  );
  expect([status, stdout.includes("is on a circle")]).toEqual([expected, expected === 1]);
});
