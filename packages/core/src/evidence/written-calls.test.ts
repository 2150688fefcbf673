import { expect, test } from "vitest";
import { expectProblems } from "../testing/marked.ts";

test("a written fault is an error on any branch, and has a witness if a run is sure of it", () => {
  const { problems } = expectProblems(`
    (>defn shout [text] [string? => string?] text)
    (defn sure [] (shout 1)) ;! error argument-spec
    (defn unsure [] (when (vendor.db/up?) (shout 1))) ;! error argument-spec`);
  expect(problems).toMatchObject([
    { witness: "(app/sure)", path: [] },
    { witness: null, assumptions: [], path: [{ condition: "(vendor.db/up?)", branch: "then" }] },
  ]);
});
