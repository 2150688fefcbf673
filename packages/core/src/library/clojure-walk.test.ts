import { expect, test } from "vitest";
import { show } from "../testing/evaluate.ts";

const HEADER = "(require '[clojure.walk :as walk] '[vendor.lib :as v])";

test.each(["prewalk", "postwalk"])("%s leaves known what stands beside an unknown part", (name) => {
  expect(show(`${HEADER} (first (walk/${name} identity [1 v/thing]))`)).toBe("1");
});

test("the function may have been called on what an unknown part holds", () => {
  const code = `(let [n (atom 0)] (walk/postwalk #(do (swap! n inc) %) [1 v/thing]) @n)`;
  expect(show(`${HEADER} ${code}`)).toMatch(/^#gra\/unknown/);
});
