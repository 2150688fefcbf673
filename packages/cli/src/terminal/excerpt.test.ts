import { expect, test } from "vitest";
import { excerpt } from "./excerpt.ts";

test.each([
  ["\t(f ", 7],
  ['"日本" ', 7],
  ['"😀" ', 5],
  ['"e\u0301" ', 4],
  ['"\u001b" ', 9],
])("a mark after %j starts in cell %i", (before, indent) => {
  const column = before.length + 1;
  expect(excerpt(`${before}bad)`, column).place(column, column + 3)).toEqual({ indent, width: 3 });
});

test("a long line is cut to the part around the mark", () => {
  const { text, place } = excerpt(`${"a".repeat(5000)}bad${"z".repeat(5000)}`, 5001);
  const { indent, width } = place(5001, 5004);
  expect(text.length).toBeLessThan(250);
  expect(text.slice(indent, indent + width)).toBe("bad");
});
