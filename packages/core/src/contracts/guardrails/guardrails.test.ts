import { describe, expect, test } from "vitest";
import { show } from "../../testing/evaluate.ts";
import { checkText, expectProblems } from "../../testing/marked.ts";

const header = (library = "com.fulcrologic.guardrails.core") => `
  (ns app (:require [clojure.spec.alpha :as s]
                    [${library} :refer [>defn >defn- >def >fdef >fn >fspec => | <- ?]]))`;
const SPEC = header();
const MALLI = header("com.fulcrologic.guardrails.malli.core");

describe.each(["com.fulcrologic.guardrails.core", "ghostwheel.core"])("%s", (library) => {
  test("holds a body and its callers to the gspec", () => {
    expectProblems(`${header(library)}
      (>def ::count "How many." nat-int?)
      (>defn- less "One less." {:added "1"} [n]
        [::count => ::count]
        (if (= n 7)
          6
          (dec n))) ;! error return-spec
      (defn caller [] (less "3")) ;! error argument-spec`);
  });

  test("names its operators", () => {
    expect(show(`${header(library)} [=> | <-]`)).toBe("[:ret :st :gen]");
  });
});

test("reads such-that clauses in both spellings, and a generator", () => {
  expectProblems(`${SPEC}
    (>defn span [low high]
      [int? int? :st #(< low high) :ret int? :st #(pos? %) :gen #(s/gen int?)]
      (- high low))
    (>defn gap [low high]
      [int? int? | #(<= low high) => int? | (fn [n] (pos? n)) <- #(s/gen int?)]
      (- high low)) ;! error return-spec
    (defn backwards [] (span 2 1)) ;! error argument-spec`);
});

test("a such-that sees destructured parameters", () => {
  expectProblems(`${SPEC}
    (>defn width [[low high]] [(s/tuple int? int?) | #(<= low high) => nat-int?] (- high low))
    (defn backwards [] (width [2 1])) ;! error argument-spec`);
});

test("each arity has its own gspec, or nil", () => {
  expectProblems(`${SPEC}
    (>defn join
      ([] nil :anything)
      ([a] [(? string?) => string?] a) ;! error return-spec
      ([a & more] [string? (s/+ string?) => string?] (apply str a more)))
    (defn mixed [] (join "a" "b" :c)) ;! error argument-spec`);
});

test("keyword arguments may come as a trailing map", () => {
  expectProblems(`${SPEC}
    (s/def ::size int?)
    (>defn box [& {:keys [size]}] [(s/keys* :req-un [::size]) => int?] size)
    (defn as-map [] (box {:size 1}))
    (defn as-text [] (box :size "1")) ;! error argument-spec`);
});

test("a nested gspec describes a function, and may be nilable", () => {
  expectProblems(`${SPEC}
    (>defn use-it [f] [[int? => string?] => int?] (f 1)) ;! error return-spec
    (>defn maybe-use [f] [[? [int? => int?]] => int?] (if f (f 1) 0))
    (defn without [] (maybe-use nil))`);
});

test(">fdef, >fspec and >fn are contracts too", () => {
  expectProblems(`${SPEC}
    (>fdef label [n] [int? => string?])
    (defn label [n] n) ;! error return-spec
    (>fdef ::step [n] [int? => int?])
    (>defn twice [f] [::step => string?] (f (f 1))) ;! error return-spec
    (>defn once [f] [(>fspec [n] [int? => int?]) => int?] (f 1))
    (>defn labels [ns]
      [(s/coll-of int?) => any?]
      (mapv (>fn [n] [int? => string?] n) ns)) ;! error return-spec`);
});

test("a :pure-fn stands in for the body", () => {
  expectProblems(`${SPEC}
    (>defn save! [person]
      ^{:pure-fn (fn [person] (assoc person :saved? "yes"))} [map? => map?]
      (spit "file" person)
      person)
    (>defn saved? [] [=> boolean?] (:saved? (save! {}))) ;! error return-spec`);
});

test("the Malli flavour reads schemas", () => {
  expectProblems(`${MALLI}
    (>def :app/age [:int {:min 0 :max 120}])
    (>defn older [age] [:app/age => :app/age] (inc age)) ;! error return-spec
    (>defn span [low high] [:int :int | #(< low high) => :int | #(pos? %)] (- high low))
    (>defn size [text] [(? :string) => :int] (count text))
    (>defn sum [& ns] [[:* :int] => :int] (reduce + ns))
    (>defn same [ns] [(com.fulcrologic.guardrails.malli.core/every :int) => coll?] ns)
    (defn backwards [] (span 2 1)) ;! error argument-spec`);
});

test.each([
  ["[int? int? => int?]", "2 argument specs for 1 parameter"],
  ["[int? int?]", "no `=>`"],
  ["[int? =>]", "no return spec"],
  ["[int? => int? int?]", "follows the one return spec"],
  ["[int? | pos? => int?]", "follows `|`"],
  ["[int? | => int?]", "no predicate"],
  ["[nil => int?]", "write `nil?`"],
  ["[[int? =>] => int?]", "no return spec"],
])("%s is malformed", (gspec, reason) => {
  const { problems } = checkText(`${SPEC}\n(>defn f [n]\n${gspec}\nn)`);
  expect(problems).toMatchObject([{ rule: "invalid-spec", severity: "error", line: 5, column: 1 }]);
  expect(problems[0].message).toContain(reason);
});

test("a missing gspec is a mistake", () => {
  expectProblems(`${SPEC} (>defn f [n] (inc n)) ;! error invalid-spec`);
});

test("specs among the parameters are read, with a note", () => {
  const { problems } = checkText(`${SPEC} (>defn f [n :- int?] [int? => string?] n)`);
  expect(problems.map(({ severity, rule }) => `${severity} ${rule}`).sort()).toEqual([
    "error return-spec",
    "note invalid-spec",
  ]);
});
