import { expect, test } from "vitest";
import { bulkOf } from "../search/frontier.ts";
import { newSolver } from "../search/solver.ts";
import { expectProblems } from "../testing/marked.ts";
import { withSpec } from "../testing/samples.ts";
import { Kind } from "../values/kind.ts";
import { get } from "../values/lookup.ts";
import { keyword } from "../values/names.ts";
import { Sampler } from "./sampler.ts";

const KEYS = [..."abcdefghijklmnopqrst"];
const LARGE = `[:map ${KEYS.map((key) => `[:${key} [:vector :int]]`).join(" ")}]`;

const newSampler = () => new Sampler({ seed: 0, strict: false, literals: [], newSolver });

test("in a large map, what is under a key stays small until the key is read", () => {
  withSpec(LARGE, { flavour: "malli" }, (spec) => {
    const sampler = newSampler();
    const key = keyword("a");
    const items = () =>
      Array.from({ length: 100 }, () => bulkOf(sampler.draw(spec).entry(key).value) - 1).reduce(
        (sum, count) => sum + count,
      );
    const unread = items();
    get(sampler.draw(spec), key);
    expect(items()).toBeGreaterThan(3 * unread);
  });
});

test("a seed gives the same value, whatever has been read since", () => {
  withSpec(LARGE, { flavour: "malli" }, (spec) => {
    const sampler = newSampler();
    for (let i = 0; i < 10; i++) sampler.draw(spec);
    const first = sampler.draw(spec, Kind.any, 7);
    for (const key of KEYS) get(first, keyword(key));
    expect(sampler.draw(spec, Kind.any, 7).equals(first)).toBe(true);
  });
});

test("a rare value under the last key of a large map is found", () => {
  expectProblems(`
    (defn spread {:malli/schema [:=> [:cat ${LARGE}] :int]} [{:keys [t]}]
      (if (= 3 (count t))
        "three" ;! error return-spec
        0))`);
});
