import { test } from "vitest";
import { expectProblems } from "../testing/marked.ts";

test("a name that a standard namespace lacks", () => {
  expectProblems("(defn f [s] (str/uppercase s)) ;! error unresolved-symbol");
});
