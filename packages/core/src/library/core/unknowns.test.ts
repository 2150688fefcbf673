import { expect, test } from "vitest";
import { show, withValue } from "../../testing/evaluate.ts";
import { call } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { EMPTY_MAP, OpenMap } from "../../values/map.ts";
import { keyword } from "../../values/names.ts";
import { Observer } from "../../values/observer.ts";
import { describe } from "../../values/print.ts";
import { scoped } from "../../values/run.ts";
import { Unknown } from "../../values/unknown.ts";

const origin = { cause: "open", name: "a test" };

test.each([
  ["(count u)", "#gra/unknown integer"],
  ["(map inc u)", "#gra/unknown seq"],
  ["(mapv inc u)", "#gra/unknown vector"],
  ["(into #{} u)", "#gra/unknown set"],
  ["(apply str u)", "#gra/unknown string"],
  ["(count [u u])", "2"],
  ["(get {:a 1 :b 2} u)", "#gra/unknown integer|nil"],
  ["(first (cons 1 u))", "1"],
  ["(= [u] [1 2])", "false"],
  ["(vector? (mapv inc u))", "true"],
  ["(:a (assoc u :a 1))", "1"],
  ["(:b (assoc u :a 1))", "#gra/unknown any"],
  ["(count (assoc u :a 1))", "#gra/unknown integer"],
  ["(pr-str (assoc u :a 1))", "#gra/unknown string"],
  ["(empty? (assoc u :a 1))", "false"],
  ["(:a (dissoc (assoc u :b 1) :a))", "nil"],
  ["(get-in (assoc-in u [:a :b] 1) [:a :b])", "1"],
  ["(:a (merge u {:a 1}))", "1"],
  ["(:a (merge {:a 1} u))", "#gra/unknown any"],
  ["(contains? (merge {:a 1} u) :a)", "true"],
  ["(:b (select-keys u [:a]))", "nil"],
  ["(contains? (select-keys u [:a]) :a)", "#gra/unknown boolean"],
  ["(first (count u))", "#gra/throws java.lang.IllegalArgumentException"],
  ["(assoc (map inc u) :a 1)", "#gra/throws java.lang.ClassCastException"],
  ["(let [a (atom 0)] (run! #(reset! a %) u) @a)", "#gra/unknown any"],
  ["(let [a (atom 0)] (dorun (map #(reset! a %) (cons 1 u))) @a)", "#gra/unknown any"],
])("with u unknown, %s is %s", (text, expected) => {
  expect(show(`(let [u (eval 1)] ${text})`)).toBe(expected);
});

/** Calls a function of one argument, taking each test on an Unknown the given way. */
function deciding(text, argument, way) {
  const observer = new Observer();
  let decisions = 0;
  observer.decide = () => {
    decisions++;
    return way;
  };
  const run = (f) => scoped({ observer }, () => describe(call(f, [argument])));
  return [withValue(text, run), decisions];
}

test.each([
  ["(if (seq u) [(empty? u) (nil? u)] :no)", true, "[false false]"],
  ["(if (empty? u) :no (first u))", true, ":no"],
  ["(if (seq u) :no (first u))", false, "nil"],
  ["(if (not-empty u) :no (empty? u))", false, "true"],
  ["(if (map? u) (not u) :no)", true, "false"],
  ["(if (not= u :a) :no u)", false, ":a"],
  ["(if (:k u) (contains? u :k) :no)", true, "true"],
  ["(if (contains? u :k) :no (nil? (:k u)))", false, "true"],
])("one decision settles %s", (body, way, expected) => {
  const unknown = new Unknown(Kind.any, origin);
  expect(deciding(`(fn [u] ${body})`, unknown, way)).toEqual([expected, 1]);
});

test.each([
  ["[(count m) (:a m) (:b m) (contains? m :b)]", "[1 1 ? ?]"],
  ["(:b (merge m {:c 1}))", "?"],
  ["((juxt :a :b :c) (merge {:a 0 :b 0} m))", "[1 ? ?]"],
  ["(:b (into {} m))", "?"],
  ["((juxt :a :b :c) (select-keys m [:a :b]))", "[1 ? nil]"],
  ["((juxt :a :b) (update-vals m inc))", "[2 ?]"],
  ["(get-in m [:b :c] 1)", "?"],
])("on a sample of an open map, %s is %s", (body, expected) => {
  const unlisted = () => new Unknown(Kind.any, origin);
  const sample = new OpenMap(EMPTY_MAP.assoc(keyword("a"), 1), { complete: true, unlisted });
  expect(deciding(`(fn [m] ${body})`, sample, true)).toEqual([expected, 0]);
});

test("an effect is reported through apply, and not performed", () => {
  const observer = new Observer();
  const effects = [];
  observer.effect = (name) => effects.push(name);
  const args = [new Unknown(Kind.any, origin)];
  withValue("#(apply spit %)", (f) => scoped({ observer }, () => call(f, args)));
  expect(effects).toEqual(["clojure.core/spit"]);
});
