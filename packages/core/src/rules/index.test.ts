import { expect, test } from "vitest";
import { checkText } from "../testing/marked.ts";
import { rules } from "./index.ts";

test.each(rules)("the example of $name gets that problem", ({ name, severity, example }) => {
  const found = checkText(example).problems.map((problem) => `${problem.severity} ${problem.rule}`);
  expect(found).toContain(`${severity} ${name}`);
});
