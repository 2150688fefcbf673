import { expect, test } from "vitest";
import { gra, run } from "../testing/gra.ts";
import { project, write } from "../testing/projects.ts";

const FUNCTIONS = {
  label: ["(defn label [n] (when (pos? n) (str n)))", "(defn label [n] (str n))"],
  share: ["(defn- share [n] (map #(quot % n) [1]))", "(defn- share [n] (map #(+ % n) [1]))"],
  grow: ["(defn grow [n] (min n 5))", "(defn grow [n] n)"],
  caller: ["(defn caller [n] (takes-text n))", "(defn caller [n] (takes-text (str n)))"],
};

function source(fixed) {
  return [
    "(ns my-shop.core (:require [clojure.spec.alpha :as s]))",
    "(defn takes-text [text] 1)",
    ...Object.values(FUNCTIONS).map((versions) => versions[Number(fixed)]),
    "(defn narrowed [n] (quot 1 n))",
    "(s/fdef takes-text :args (s/cat :text string?) :ret int?)",
    "(s/fdef label :args (s/cat :n int?) :ret string?)",
    "(s/fdef share :args (s/cat :n int?) :ret (s/coll-of int?))",
    "(s/fdef grow :args (s/cat :n int?) :ret int? :fn #(>= (:ret %) (-> % :args :n)))",
    "(s/fdef caller :args (s/cat :n int?) :ret int?)",
    `(s/fdef narrowed :args (s/cat :n ${fixed ? "pos-int?" : "int?"}) :ret int?)`,
  ].join("\n");
}

test("emitted tests fail on the JVM until the code or its spec is fixed", () => {
  const cwd = project({ "src/my_shop/core.clj": source(false) });
  const { stderr } = gra(cwd, "check", "--emit-tests", "test");
  expect(stderr).toMatch(/Wrote tests for 5 errors to test. Running them runs the real code/);
  const script = "(require 'my-shop.core-gra-test) (clojure.test/run-tests 'my-shop.core-gra-test)";
  const outcome = () => run("clojure", ["-cp", "src:test", "-e", script], { cwd }).stdout;
  expect(outcome()).toContain("5 failures, 0 errors.");
  write(cwd, { "src/my_shop/core.clj": source(true) });
  expect(outcome()).toContain("5 assertions.\n0 failures, 0 errors.");
});
