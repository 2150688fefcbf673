import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { showAll } from "../../testing/evaluate.ts";
import { SILENT } from "../../values/observer.ts";
import { Run } from "../../values/run.ts";
import { EMPTY_WORLD } from "../../values/world.ts";

const SPECS = 2500;
const VALUES_PER_SPEC = 4;
const BATCH = 500;

const dice = new Run(EMPTY_WORLD, 0, SILENT, Number(process.env.SEED ?? 1));
const below = (limit) => Math.floor(dice.random() * limit);
const pick = (choices) => choices[below(choices.length)];
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const sometimes = (text) => (below(4) === 0 ? text : "");

const PRELUDE = [
  "(require '[clojure.spec.alpha :as s])",
  "(s/def :k/int int?)",
  "(s/def :k/name (s/and string? seq))",
  "(s/def :k/either (s/or :i int? :k keyword?))",
  "(s/def :k/alias :k/either)",
  "(s/def :k/pair (s/cat :k keyword? :n (s/? int?)))",
  "(s/def :k/tree (s/or :leaf int? :node (s/coll-of :k/tree :kind vector?)))",
  "(defmulti shape :type)",
  "(defmethod shape :a [_] (s/keys :req-un [:k/int]))",
  "(defmethod shape :b [_] (s/keys :req [:k/either]))",
];

const ODD_VALUES =
  `nil true false 0 1 -1 7 2N 1.5 1/2 ##NaN ##Inf "" "a" \\a :a :k/b x [] [1] () (1) {}
  #{} #{1} [:a] [[]] {:k/int,"a"}`.split(/\s+/);

/** A spec's text, and values that are likely to satisfy it. */
const leaf = (text, ...values) => ({ text, value: () => pick(values) });

const LEAVES = [
  leaf("int?", "0", "1", "-3"),
  leaf("int?", "2", "5"),
  leaf("keyword?", ":a", ":k/b"),
  leaf("string?", '""', '"ab"'),
  leaf("any?", "1", ":a", "nil"),
  leaf("some?", "1", "false"),
  leaf("nil?", "nil"),
  leaf("boolean?", "true", "false"),
  leaf("number?", "1", "1.5", "1/2", "2N"),
  leaf("pos-int?", "0", "1", "2"),
  leaf("pos?", "0", "1", "0.5"),
  leaf("double?", "1.5", "1"),
  leaf("map?", "{}", "{:a 1}"),
  leaf("coll?", "[]", "#{1}", "(1 2)"),
  leaf("ifn?", ":a", "{}", "x"),
  leaf("#{:a :b nil false 1}", ":a", "nil", "false", "1", "1N", "1.0"),
  leaf("#{[1] {}}", "[1]", "(1)", "{}"),
  leaf("(s/int-in 0 3)", "-1", "0", "2", "3", "1N"),
  leaf("(s/double-in :min 0 :max 1)", "0.0", "1.0", "1.5", "##NaN"),
  leaf("(s/double-in :NaN? false :infinite? false)", "0.5", "##NaN", "##-Inf"),
  leaf('(s/inst-in #inst "2020" #inst "2021")', '#inst "2020"', '#inst "2021"'),
  leaf("(s/and int? even?)", "0", "1", "2"),
  leaf("(s/conformer #(if (int? %) (inc %) ::s/invalid))", "1", "2"),
  leaf("(s/multi-spec shape :type)", "{:type :a :int 1}", "{:type :b :k/either :x}", "{:type :c}"),
  leaf(":k/int", "1"),
  leaf(":k/name", '"a"', '""'),
  leaf(":k/alias", "1", ":a"),
  leaf(":k/tree", "1", "[1 [2 []]]", "[1 [:a]]"),
];

const sampleOf = (spec) => (below(12) === 0 ? pick(ODD_VALUES) : spec.value());

function collectionOf(items) {
  const text = items.join(" ");
  return pick([`[${text}]`, `[${text}]`, `(${text})`, `#{${items[0] ?? ""}}`]);
}

const KEY_LISTS = [
  ":req [:k/int]",
  ":req [:k/either] :opt [:k/name]",
  ":req-un [:k/int :k/alias]",
  ":opt-un [:k/either :k/name]",
  ":req [(or :k/int (and :k/name :k/either))]",
  ":req-un [(or :k/int :k/alias)]",
  "",
];

function entries() {
  const values = { int: "1", name: '"a"', either: ":x", alias: "2" };
  return Object.entries(values).flatMap(([name, value]) =>
    [`:k/${name}`, `:${name}`].flatMap((key) => (below(3) ? [key, sampleOf(leaf("", value))] : [])),
  );
}

const keys = () => ({
  text: `(s/keys ${pick(KEY_LISTS)})`,
  value: () => `{${entries().join(" ")}}`,
});

function collectionOptions() {
  return [
    sometimes(`:kind ${pick(["vector?", "list?", "set?", "sequential?", "seq?"])}`),
    sometimes(pick([":count 2", ":min-count 1", ":max-count 2", ":min-count 1 :max-count 2"])),
    sometimes(":distinct true"),
    sometimes(`:into ${pick(["[]", "()", "#{}"])}`),
  ].join(" ");
}

const COMPOSITES = [
  (a, b) => ({ text: `(s/or :a ${a.text} :b ${b.text})`, value: () => sampleOf(pick([a, b])) }),
  (a, b) => ({ text: `(s/and ${a.text} ${pick([b.text, "some?", "vector?"])})`, value: a.value }),
  (a) => ({ text: `(s/nilable ${a.text})`, value: () => pick(["nil", sampleOf(a), sampleOf(a)]) }),
  (a) => ({ text: `(s/nonconforming ${a.text})`, value: a.value }),
  (a, b) => ({
    text: `(s/tuple ${a.text} ${b.text})`,
    value: () => `[${sampleOf(a)} ${sampleOf(b)}]`,
  }),
  (a) => ({
    text: `(s/${pick(["coll-of", "coll-of", "every"])} ${a.text} ${collectionOptions()})`,
    value: () => collectionOf(times(below(4), () => sampleOf(a))),
  }),
  (a, b) => ({
    text: `(s/${pick(["map-of", "every-kv"])} ${a.text} ${b.text} ${sometimes(":conform-keys true")})`,
    value: () => `{${sampleOf(a)} ${sampleOf(b)} ${sometimes(":z 1")}}`,
  }),
  keys,
  () => ({ ...keys(), text: `(s/merge ${keys().text} ${keys().text})` }),
];

/** A pattern's text, and the items of a likely match. */
function patternOf(depth) {
  if (depth === 0 || below(5) === 0) {
    if (below(12) === 0) return { text: ":k/pair", items: () => pick([[":a"], [":a", "1"]]) };
    const spec = below(2) ? LEAVES[below(5)] : specOf(below(2), true);
    return { text: spec.text, items: () => [sampleOf(spec)] };
  }
  return operatorOf(depth);
}

/** clojure.spec overflows the stack when it repeats a pattern that can match nothing. */
function repeatable(depth) {
  const pattern = patternOf(depth);
  return pattern.optional ? repeatable(depth) : pattern;
}

function operatorOf(depth) {
  const [a, b, c] = times(3, () => patternOf(depth - 1));
  const unit = repeatable(depth - 1);
  const rounds = (part, least, spread) => () => times(least + below(spread), part.items).flat();
  const cat = (...parts) => ({
    text: `(s/cat ${parts.map((part, i) => `:${"abc"[i]} ${part.text}`).join(" ")})`,
    items: () => parts.flatMap((part) => part.items()),
    optional: parts.every((part) => part.optional),
  });
  return pick([
    cat(a, b),
    cat(a, b),
    cat(a, b, c),
    {
      text: `(s/alt :a ${a.text} :b ${b.text})`,
      items: () => pick([a, b]).items(),
      optional: a.optional || b.optional,
    },
    { text: `(s/? ${a.text})`, items: rounds(a, 0, 2), optional: true },
    { text: `(s/* ${unit.text})`, items: rounds(unit, 0, 3), optional: true },
    { text: `(s/+ ${unit.text})`, items: rounds(unit, 1, 2) },
    pick([
      {
        text: `(s/& (s/* ${unit.text}) #(even? (count %)))`,
        items: rounds(unit, 0, 3),
        optional: true,
      },
      {
        text: `(s/keys* ${pick(KEY_LISTS)})`,
        items: () => entries().slice(0, 2 * below(4)),
        optional: true,
      },
    ]),
  ]);
}

function specOf(depth, nested = false) {
  if (depth === 0) return pick(LEAVES);
  if (below(3) > 0) return pick(COMPOSITES)(specOf(below(depth)), specOf(depth - 1));
  const { text, items } = operatorOf(depth);
  return {
    text: nested ? `(s/spec ${text})` : text,
    value: () => `[${items().slice(0, 9).join(" ")}]`,
  };
}

function generateCalls() {
  const specs = times(SPECS, () => specOf(below(4)));
  return specs.flatMap((spec) =>
    times(VALUES_PER_SPEC, () => sampleOf(spec)).flatMap((value) => [
      `(s/valid? ${spec.text} '${value})`,
      `(s/conform ${spec.text} '${value})`,
    ]),
  );
}

function askClojure(calls) {
  const directory = mkdtempSync(join(tmpdir(), "gra-spec-"));
  // Each spec is compiled once, for all of its values.
  const script = `${PRELUDE.join("\n")}
    (set! *print-namespace-maps* false)
    (def compiled (memoize (comp eval read-string)))
    (doseq [line (line-seq (java.io.BufferedReader. *in*))]
      (println (try (let [[f spec [_ value]] (read-string line)]
                      (pr-str ((resolve f) (compiled (pr-str spec)) value)))
                    (catch Throwable _ "#gra/throws"))))`;
  try {
    writeFileSync(join(directory, "ask.clj"), script);
    const options = { input: calls.join("\n"), encoding: "utf8", maxBuffer: 1 << 28 };
    return execFileSync("clojure", [join(directory, "ask.clj")], options)
      .trimEnd()
      .split("\n");
  } finally {
    rmSync(directory, { recursive: true });
  }
}

function askGra(calls) {
  return times(Math.ceil(calls.length / BATCH), (i) => {
    const batch = calls.slice(i * BATCH, (i + 1) * BATCH);
    return showAll([...PRELUDE, ...batch].join("\n")).slice(-batch.length);
  }).flat();
}

test("s/valid? and s/conform agree with Clojure", { timeout: 900_000 }, () => {
  const calls = generateCalls();
  const theirs = askClojure(calls);
  const ours = askGra(calls).map((line) => line.replace(/^(#gra\/throws) .*/, "$1"));
  const results = calls.map((call, i) => ({ call, clojure: theirs[i], gra: ours[i] }));
  const unknown = results.filter(({ gra }) => gra.includes("#gra/unknown"));
  const wrong = results.filter(
    ({ clojure, gra }) => clojure !== gra && !gra.includes("#gra/unknown"),
  );
  const valid = theirs.filter((line, i) => i % 2 === 0 && line === "true").length;
  console.log(
    `${calls.length} calls (${valid} of ${calls.length / 2} values valid):`,
    `${wrong.length} wrong, ${unknown.length} unknown`,
  );
  expect(wrong.sort((a, b) => a.call.length - b.call.length).slice(0, 25)).toEqual([]);
  expect(unknown.length / calls.length).toBeLessThan(0.05);
  expect(valid).toBeGreaterThan(calls.length / 8);
});
