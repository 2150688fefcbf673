import { afterEach, expect, test } from "vitest";
import { checkText, expectProblems } from "../testing/marked.ts";
import { definitions, rules } from "./index.ts";

test.each(rules)("the example of $name gets that problem", ({ name, severity, example }) => {
  const found = checkText(example).problems.map((problem) => `${problem.severity} ${problem.rule}`);
  expect(found).toContain(`${severity} ${name}`);
});

// Each rule below is all that a new file would hold, and the push is its line in the list.
afterEach(() => {
  definitions.length = rules.length;
});

const passesZero = {
  name: "passes-zero",
  ceiling: "error",
  on: {
    called: ({ callee, args }, run) =>
      args.includes(0)
        ? { at: run.locate(), word: () => ({ message: `${callee.name} is given 0.` }) }
        : undefined,
  },
};

test("a new rule on runs gets a shrunk witness, and its severity from the evidence", () => {
  definitions.push(passesZero);
  const { problems } = expectProblems(`
    (defn keep-it [n] n)
    (>defn a [n] [nat-int? => nat-int?]
      (keep-it (mod n 7))) ;! error passes-zero
    (>defn b [n] [pos-int? => nat-int?]
      (keep-it (if (vendor.db/up?) n 0))) ;! warning passes-zero
    (>defn c [n] [pos-int? => nat-int?] (keep-it n))`);
  expect(problems).toMatchObject([
    { message: "app/keep-it is given 0.", witness: "(app/a 0)" },
    { assumptions: ["`(vendor.db/up?)` is nil or false"] },
  ]);
});

const PLAIN = `
  (defn keep-it [n] n)
  (defn plain [] (keep-it (- 1 1)))`;

test("a new rule on runs reports on plain code, unless it asks for a contract", () => {
  definitions.push(passesZero);
  expectProblems(`${PLAIN} ;! error passes-zero`);
  definitions.splice(-1, 1, { ...passesZero, needs: "own-contract" });
  expectProblems(PLAIN);
});

test("a new rule hears an event at which another ends the run, and keeps to its ceiling", () => {
  const word = () => ({ message: "It is nil." });
  const returned = ({ value, at }) => (value === null ? { at, word } : undefined);
  definitions.push({ name: "gives-nil", ceiling: "warning", on: { returned } });
  expectProblems("(>defn f [] [=> int?] nil) ;! error return-spec ;! warning gives-nil");
});

test("a new rule on the tree reports on any form", () => {
  const inspect = ({ bodyIndex }) =>
    bodyIndex.nodes
      .filter(({ node }) => node.op === "throw")
      .map(({ node }) => ({ span: node.span, premises: [], message: "It throws." }));
  definitions.push({ name: "has-throw", ceiling: "warning", inspect });
  expectProblems(`(defn f [e] (throw e)) ;! warning has-throw
    (defn g [e] e)`);
});
