import { expect, test } from "vitest";
import { expectProblems } from "../../testing/marked.ts";

test("a constant outside an enumeration, in a test, a key or a case", () => {
  expectProblems(`
    (s/def ::state #{:new :done})
    (>defn f [{:keys [state]}] [(s/keys :req-un [::state]) => int?]
      (if (= state :dnoe) 1 2)) ;! warning unreachable-branch
    (>defn g [state] [::state => int?]
      (case state :new 1 :done 2 :gone 3)) ;! warning unreachable-branch`);
});

test("a test that the kind settles is a note, and leaves the function checked", () => {
  const { functions } = expectProblems(`
    (>defn f [n] [int? => int?]
      (if (nil? n) 0 n)) ;! note unreachable-branch`);
  expect(functions).toMatchObject([{ status: "checked", branches: 2, reached: 1 }]);
});

test("a branch that is only hard to reach, or that recur reaches, is not dead", () => {
  const { problems } = expectProblems(`
    (>defn f [n] [int? => int?] (if (= 5 (mod (hash n) 1000003)) 1 2)) ;! note not-checked
    (>defn g [state] [#{:a} => int?] (if (= state :b) 1 (recur :b)))`);
  expect(problems.map(({ rule }) => rule)).not.toContain("unreachable-branch");
});

test("a constant of a case or condp is pointed at, and a multi-spec's tags are an enumeration", () => {
  expectProblems(`
    (>defn f [k] [#{:left :right} => any?]
      (case k
        :lefft 1 ;! warning unreachable-branch
        (condp = k
          :rihgt 2 ;! warning unreachable-branch
          3)))
    (defmulti event :type)
    (defmethod event :open [_] map?)
    (>defn g [e] [(s/multi-spec event :type) => any?]
      (when (= :opne (:type e)) 1)) ;! warning unreachable-branch`);
});
