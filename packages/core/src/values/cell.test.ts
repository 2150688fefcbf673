import { test } from "vitest";
import { expectProblems } from "../testing/marked.ts";

// Each way takes `f`, which counts its calls in `n`, through a value that gra cannot compute.
test.each([
  "(([1 f] lib/one))",
  "((get-in {:k f} [lib/key]))",
  "(((sorted-map 1 f) lib/one))",
  "((get lib/table :absent f))",
  "((:f (meta (with-meta lib/items {:f f}))))",
  "((:f (meta (lib/same (with-meta [] {:f f})))))",
  "(run! #(%) #{f +})",
  "(str (lazy-seq (f) nil))",
  "(= lib/items (map (fn [_] (f)) [1]))",
  "(println (map (fn [_] (f)) [1]))",
  "(str/join lib/text (map (fn [_] (f)) [1]))",
])("state may have changed after %s", (way) => {
  expectProblems(`(require '[clojure.test :refer [deftest is]] '[vendor.lib :as lib])
    (deftest counts
      (let [n (atom 0) f (fn [] (swap! n inc))]
        (is (= 1 @n)) ;! error assertion
        ${way}
        (is (= 1 @n))))`);
});
