import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { built, run } from "../testing/gra.ts";
import { faulty, namespace, project } from "../testing/projects.ts";

const LIMIT = /limit (of|on) /;

/** The paragraphs of a file, each by the comment that opens it. */
function casesIn(file) {
  const paragraphs = readFileSync(new URL(file, import.meta.url), "utf8").split("\n\n");
  return Object.fromEntries(paragraphs.map((text) => [text.slice(3, text.indexOf("\n")), text]));
}

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join("\n");
const ofInt = (body, name = "f") => `(>defn ${name} [n] [int? => any?] ${body})`;
/** These strings all have one hash. */
const colliding = (i) =>
  `"${i
    .toString(2)
    .padStart(14, "0")
    .replace(/./g, (bit) => ["Aa", "BB"][bit])}"`;

const OVER_A_LIMIT = {
  ...casesIn("hostile.clj"),
  "A huge literal": `(def a [${"1 ".repeat(310_000)}])`,
  "A huge number": `(def a ${"9".repeat(1e6)})`,
  "A huge string": ofInt(`(str n "${"a".repeat(3e6)}")`),
  "Deep nesting": "(".repeat(100_000) + ")".repeat(100_000),
  "A record of many fields and methods": `(defrecord R [${times(10_000, (i) => `a${i}`)}]
    Object ${times(300, (i) => `(m${i} [_] "")`)})`,
  "A long thread": ofInt(`(-> n ${"inc ".repeat(5000)})`),
  "Keys that collide": `(def a #{${times(10_000, colliding)}}) ${ofInt("(count a)")}`,
  "Many forms that each use up their budget": times(100, (i) =>
    ofInt("(loop [] (recur))", `f${i}`),
  ),
  "Many large values in one function": `${times(300, (i) => `(def a${i} (.repeat "ā" 2000000))`)}
    ${ofInt(`[${times(300, (i) => `a${i}`)}]`)}`,
  "A chain of specs that double": `(s/def ::a0 string?)
    ${times(60, (i) => `(s/def ::a${i + 1} (s/or :a ::a${i} :b (s/and ::a${i} ::a${i})))`)}
    (>defn f [n] [int? => ::a60] n)`,
  "Many keys whose predicates never return": `
    ${times(400, (i) => `(s/def ::k${i} (s/and int? (fn [_] (loop [] (recur)))))`)}
    (>defn f [m] [(s/keys :req [${times(400, (i) => `::k${i}`)}]) => any?] m)`,
};

const WITHIN_THE_LIMITS = {
  ...casesIn("tangled.clj"),
  "Requires in a cycle": `(require '[within.c0 :refer :all] '[within.c7 :refer :all])`,
  "Many definitions in a long let": `(let [${times(2000, (i) => `a${i} (inc ${i})`)}]
    ${times(2000, (i) => `(defn f${i} [] a${i})`)})`,
  "A huge s/or": `(s/def ::a (s/or ${times(2000, (i) => `:k${i} #{${i}}`)}))
    (>defn f [a] [::a => ::a] a)`,
  "A huge :multi": `(def a [:multi {:dispatch :t} ${times(1000, (i) => `[${i} [:map [:t :int]]]`)}])
    (defn f {:malli/schema [:=> [:cat a] a]} [x] x)`,
  "Many large values, each in its own function": times(
    80,
    (i) => `(def a${i} (str/upper-case (.repeat "ā" 3000000))) ${ofInt(`(count a${i})`, `f${i}`)}`,
  ),
};

function capped(cwd, args, input) {
  const heap = ["--max-old-space-size=1024", "--max-semi-space-size=64", "--single-threaded-gc"];
  const launch = [...heap, built("gra.js"), ...args];
  return run(process.execPath, launch, { cwd, input, timeout: 500_000 });
}

const textOf = (name, text) =>
  namespace(name, "(alias 'str 'clojure.string)", text, faulty("later"));

describe.each([
  ["over", OVER_A_LIMIT],
  ["within", WITHIN_THE_LIMITS],
])("code %s the limits costs no other form", (group, cases) => {
  const names = Object.keys(cases);
  let report = { problems: [], functions: [] };
  beforeAll(() => {
    const files = names.map((name, i) => [
      `${group}/c${i}.clj`,
      textOf(`${group}.c${i}`, cases[name]),
    ]);
    const flags = ["--no-cache", "--workers", "1", "--format", "json"];
    const { status, stdout, stderr } = capped(project(Object.fromEntries(files)), [
      "check",
      ...flags,
    ]);
    expect({ status, stderr }).toEqual({ status: 1, stderr: "" });
    report = JSON.parse(stdout);
  }, 600_000);

  test.each(names.map((name, i) => [name, i]))("%s", (name, i) => {
    const isOwn = ({ file }) => file === `${group}/c${i}.clj`;
    const problems = report.problems.filter(isOwn);
    const later = problems.pop();
    expect(later).toMatchObject({ rule: "return-spec", function: `${group}.c${i}/later` });
    const contracts = cases[name].split(/\(>defn |:malli\/schema/).length - 1;
    expect(report.functions.filter(isOwn)).toHaveLength(contracts + 1);
    if (group === "within") return;
    expect(problems.map(({ message }) => message).join("\n")).toMatch(LIMIT);
    for (const { rule } of problems) expect(["not-checked", "syntax"]).toContain(rule);
  });
});

test("gra eval names the limit, and goes on to the next form", () => {
  const tree = "(nth (iterate (fn [x] [x x]) 1) 60)";
  const forms = ["(loop [] (recur))", "(range)", tree, `${"`".repeat(24)}(a b)`];
  const { stdout } = capped(project(), ["eval", ...forms, "(inc 1)"]);
  expect(stdout.trim().split("\n")).toEqual([
    ...forms.map(() => expect.stringMatching(LIMIT)),
    "2",
  ]);
});

test("gra symbols gets past macros that never end", () => {
  const macros = Object.keys(OVER_A_LIMIT).filter((name) => /macro that|syntax quotes/.test(name));
  const text = textOf("a", macros.map((name) => OVER_A_LIMIT[name]).join("\n"));
  const { status, stdout } = capped(project(), ["symbols", "-"], text);
  expect([status, stdout]).toEqual([0, expect.stringContaining("a/later")]);
}, 600_000);
