import { expect, test } from "vitest";
import { expectProblems } from "../testing/marked.ts";

const clauses = (count, clause) => Array.from({ length: count }, (_, i) => clause(i)).join(" ");

test("every clause of a cond of 2,000 is reached", () => {
  const { functions } = expectProblems(`
    (>defn f [n] [int? => int?]
      (cond ${clauses(1999, (i) => `(= n ${7 * i}) 1`)}
        (= 123457 n) :none ;! error return-spec
        :else 0))`);
  expect(functions).toMatchObject([{ status: "checked", reached: 4000 }]);
});

test("so is every clause of a long case on a part of an argument", () => {
  const { functions } = expectProblems(`
    (s/def ::code keyword?)
    (>defn f [m] [(s/keys :req-un [::code]) => int?]
      (case (:code m) ${clauses(500, (i) => `:k${i} 1`)}
        :last :none ;! error return-spec
        0))`);
  expect(functions).toMatchObject([{ status: "checked" }]);
});
