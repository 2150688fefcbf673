import { readFileSync } from "node:fs";
import { join } from "node:path";
import { checkProject } from "@gra/core";
import { expect, test } from "vitest";
import { ROOT } from "./testing/projects.ts";

function marks(cwd, file) {
  return readFileSync(join(cwd, file), "utf8")
    .split("\n")
    .flatMap((line, i) => {
      const [, mark] = /;! (\S+ \S+)/.exec(line) ?? [];
      return mark ? [`${file}:${i + 1} ${mark}`] : [];
    });
}

test.each(["basics", "language", "search", "dialects"])(
  "the %s cases get their marked problems, and no others",
  async (name) => {
    const cwd = join(ROOT, "fixtures/cases", name);
    const { problems, files } = await checkProject({ cwd, cache: false, workers: 1 });
    const found = problems
      .filter(({ severity }) => severity !== "note")
      .map(({ file, line, severity, rule }) => `${file}:${line} ${severity} ${rule}`);
    expect([...new Set(found)].sort()).toEqual(files.flatMap((file) => marks(cwd, file)).sort());
  },
);
