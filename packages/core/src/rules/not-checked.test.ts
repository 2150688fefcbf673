import { expect, test } from "vitest";
import { checkText } from "../testing/marked.ts";

test("each function has a status, and a reason unless it is checked", () => {
  const { functions, coverage } = checkText(`
    (>defn whole [n] [int? => int?] (if (pos? n) n 0))
    (>defn library [n] [int? => int?] (vendor.db/rows n))
    (>defn never [n] [(s/and int? string?) => int?] n)`);
  expect(functions).toMatchObject([
    { name: "app/whole", status: "checked", branches: 2, reached: 2 },
    { status: "partial", reason: expect.stringContaining("vendor.db/rows") },
    { status: "skipped", reason: expect.stringContaining("could not draw") },
  ]);
  expect(coverage[1].blockers).toEqual([{ kind: "function", name: "vendor.db/rows" }]);
});

test("an endless loop is a limit, never a fault", () => {
  const { problems } = checkText("(>defn f [n] [int? => int?] (loop [] (recur)))");
  expect(problems).toMatchObject([
    { rule: "not-checked", message: expect.stringContaining("steps") },
  ]);
});
