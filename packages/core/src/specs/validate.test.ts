import { describe, expect, test } from "vitest";
import { withValue } from "../testing/evaluate.ts";
import { Kind } from "../values/kind.ts";
import { EMPTY_MAP, OpenMap } from "../values/map.ts";
import { Observer } from "../values/observer.ts";
import { run, scoped } from "../values/run.ts";
import { Unknown } from "../values/unknown.ts";
import { specOf } from "./coerce.ts";
import { validate } from "./validate.ts";

const PRELUDE = "(require '[clojure.spec.alpha :as s] '[absent.lib :as lib])";

function verdict(spec, value, definitions = "", platform = "clj") {
  const text = `${PRELUDE} ${definitions} [${spec} ${value}]`;
  return withValue(text, (pair) => validate(specOf("spec", pair.at(0)), pair.at(1)), { platform });
}

const withSpec = (spec, body) =>
  withValue(`${PRELUDE} ${spec}`, (value) => body(specOf("spec", value)));
const unknown = (kind) => new Unknown(kind, { cause: "open", name: "a test" });

describe("an Unknown", () => {
  test.each([
    ["string?", "(lib/f)", "maybe"],
    ["any?", "(lib/f)", "valid"],
    ["string?", "(str (lib/f))", "valid"],
    ["vector?", "(map inc (lib/f))", "invalid"],
    ["(s/coll-of int? :kind vector?)", "(map inc (lib/f))", "invalid"],
    ["(s/coll-of int?)", "(map inc (lib/f))", "maybe"],
    ["(s/coll-of int?)", "[1 (lib/f)]", "maybe"],
    ["(s/coll-of int?)", "[(lib/f) :a]", "invalid"],
    ["(s/coll-of int?)", "(cons 1 (lib/f))", "maybe"],
    ["(s/coll-of int?)", "(cons :a (lib/f))", "invalid"],
    ["(s/keys)", "(str (lib/f))", "invalid"],
    ["#{:a :b}", "(lib/f)", "maybe"],
    ["#{:a :b}", "(str (lib/f))", "invalid"],
    ["(s/nilable string?)", "(lib/f)", "maybe"],
    ["(s/or :a lib/thing? :b int?)", "1", "valid"],
    ["(s/or :a lib/thing? :b int?)", ":k", "maybe"],
    ["(s/and lib/thing? int?)", ":k", "invalid"],
    ["(s/and lib/spec int?)", ":k", "maybe"],
    ["(s/cat :a int? :b (s/* string?))", "[(lib/f) (lib/f)]", "maybe"],
    ["(s/cat :a int? :b (s/* string?))", "[(lib/f) (lib/f) 1]", "invalid"],
    ["#(if (lib/f %) false false)", "1", "maybe"],
  ])("%s on %s is %s", (spec, value, expected) => {
    expect(verdict(spec, value)).toBe(expected);
  });

  test("is valid where the alternatives cover its kinds between them", () => {
    const value = unknown(Kind.string | Kind.nil);
    expect(withSpec("(s/nilable string?)", (spec) => validate(spec, value))).toBe("valid");
  });

  test("is valid for the spec that it was drawn from", () => {
    const value = unknown(Kind.any);
    const result = withSpec("(s/and lib/thing? lib/other?)", (spec) => {
      value.satisfies = [spec];
      return validate(spec, value);
    });
    expect(result).toBe("valid");
  });

  test("is never decided by the observer", () => {
    const eager = new (class extends Observer {
      decide() {
        return false;
      }
    })();
    const judged = (spec) => scoped({ observer: eager }, () => validate(spec, unknown(Kind.any)));
    expect(withSpec("#(if % true false)", judged)).toBe("maybe");
  });
});

test("an open map may hold a required key, unless it is known to lack it", () => {
  const open = (found) => new OpenMap(EMPTY_MAP, { complete: true, unlisted: () => found });
  const judged = (map) => withSpec("(s/keys :req [:a/id])", (spec) => validate(spec, map));
  expect([judged(open(unknown(Kind.any))), judged(open(undefined))]).toEqual(["maybe", "invalid"]);
});

describe("names", () => {
  test("one that is registered twice rejects only what both definitions do", () => {
    const twice = "(s/def :a/n int?) (s/def :a/n number?)";
    const verdicts = ["1", "1.5", ":k"].map((value) => verdict(":a/n", value, twice));
    expect(verdicts).toEqual(["valid", "maybe", "invalid"]);
  });

  test("one that is not registered rejects nothing, and may be a pattern", () => {
    expect(verdict(":a/missing", "1")).toBe("maybe");
    expect(verdict("(s/cat :a int? :b :a/missing)", "[1 2 3]")).toBe("maybe");
    expect(verdict("(s/cat :a int? :b :a/missing)", "[:k 2]")).toBe("invalid");
  });

  test.each([
    "(s/def :a/x :a/x)",
    "(s/def :a/x (s/or :a :a/x :b :a/x))",
    "(s/def :a/x (s/cat :a :a/x))",
  ])("a cycle ends: %s", (definition) => expect(verdict(":a/x", "[1]", definition)).toBe("maybe"));

  test("s/keys checks a qualified key that it does not list", () => {
    expect(verdict("(s/keys)", "{:a/n :k}", "(s/def :a/n int?)")).toBe("invalid");
  });
});

test("a predicate that throws refuses the value, and spoils a later alternative", () => {
  expect(verdict("pos?", ":k")).toBe("invalid");
  expect(verdict("(s/or :a pos? :b keyword?)", ":k")).toBe("maybe");
});

test("an endless seq leaves the run with steps to go on", () => {
  const text = `${PRELUDE} [(s/coll-of int?) (range)]`;
  const judged = (pair) => [validate(specOf("spec", pair.at(0)), pair.at(1)), run.steps > 0];
  expect(withValue(text, judged)).toEqual(["maybe", true]);
});

test("s/every is not sure to see a late item", () => {
  expect(verdict("(s/every int?)", "(conj (vec (range 500)) :k)")).toBe("maybe");
  expect(verdict("(s/every int?)", "[1 :k]")).toBe("invalid");
});

test("each platform has its own numbers", () => {
  expect(["clj", "cljs"].map((on) => verdict("double?", "1", "", on))).toEqual([
    "invalid",
    "valid",
  ]);
});
