import { expect, test } from "vitest";
import { checkText } from "../testing/marked.ts";

const faultOf = (text) => checkText(text).problems.find(({ rule }) => rule === "return-spec");

test.each(["(>defn- f [n] [int? => string?] n)", "(>defn ^:private f [n] [int? => string?] n)"])(
  "the witness of %s calls the var",
  (text) => expect(faultOf(text).witness).toBe("(#'app/f 0)"),
);

test.each([
  ["map?", "(:target x)"],
  ["any?", "(= x :breadth-first)"],
  ["fn?", "(x 1)"],
])("no call is offered whose %s makes %s false, where the path needs it true", (spec, test) => {
  const { path, witness } = faultOf(`(>defn f [x] [${spec} => int?] (if ${test} :bad 1))`);
  expect(path).toMatchObject([{ branch: "then" }]);
  expect(witness).toBeNull();
});

test("a call is offered that takes the path, if unknown code does as is assumed", () => {
  const { witness, assumptions } = faultOf(
    "(>defn f [m] [map? => int?] (if (:cached m) 1 (if (vendor.db/up?) :bad 1)))",
  );
  expect(witness).toBe("(app/f {})");
  expect(assumptions).toContain("`(vendor.db/up?)` is truthy");
});

test("an error tells the path that its witness takes", () => {
  const { severity, witness, path } = faultOf(
    "(>defn f [m] [map? => int?] (let [s (if (:long? m) :yes :no)] s))",
  );
  expect({ severity, witness }).toEqual({ severity: "error", witness: "(app/f {})" });
  expect(path).toMatchObject([{ branch: "else" }]);
});
