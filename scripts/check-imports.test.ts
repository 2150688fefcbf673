import { join } from "node:path";
import { expect, test } from "vitest";
import { run } from "../packages/cli/src/testing/gra.ts";
import { project, ROOT } from "../packages/cli/src/testing/projects.ts";

test.each([
  ["core/src/eval/a.ts", 'import { b } from "../values/b.ts";', 0],
  ["core/src/eval/a.ts", 'import { nearest } from "../base/spelling.ts";', 0],
  ["core/src/values/a.ts", 'import type {\n  B,\n} from "../eval/b.ts";', 1],
  ["core/src/values/a.ts", 'const b = await import("../host/b.ts");', 1],
  ["core/src/rules/a.ts", 'import { readFileSync } from "node:fs";', 1],
  ["sarif/src/a.ts", 'export * from "@gra/cli";', 1],
  ["cli/src/a.ts", 'import { b } from "../../core/src/eval/b.ts";', 1],
])("%s with %j exits with %i", (path, text, status) => {
  const cwd = project({ [`packages/${path}`]: text });
  expect(run(process.execPath, [join(ROOT, "scripts/check-imports.mjs")], { cwd }).status).toBe(
    status,
  );
});
