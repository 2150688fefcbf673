import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { Sampler } from "../../samples/sampler.ts";
import { witnessText } from "../../samples/witness.ts";
import { newSolver } from "../../search/solver.ts";
import { plumaticSpec } from "../../specs/schema/translate.ts";
import { validate } from "../../specs/validate.ts";
import { showAll, withValue } from "../../testing/evaluate.ts";
import { SILENT } from "../../values/observer.ts";
import { Run } from "../../values/run.ts";
import { EMPTY_WORLD } from "../../values/world.ts";

const SCHEMAS = 1000;
const PER_SCHEMA = 4;
const BATCH = 100;
const CLASSPATH = "/usr/share/java/clojure.jar:/usr/share/java/schema.jar";

const dice = new Run(EMPTY_WORLD, 0, SILENT, Number(process.env.SEED ?? 1));
const below = (limit) => Math.floor(dice.random() * limit);
const pick = (choices) => choices[below(choices.length)];
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

const PRELUDE = `(require '[schema.core :as s])
  (s/defschema Tree {:n s/Int (s/optional-key :kids) [(s/recursive #'Tree)]})`;

const ODD_VALUES =
  `nil true false 0 1 -1 2N 1.5 1/2 "" "a" \\a :a :k/b x [] [1] () (1) {} {:a,1} {"a",1} #{} #{1} [nil] [[]]`.split(
    " ",
  );

/** A schema's text, and values that are likely to satisfy it. */
const leaf = (text, ...values) => ({ text, value: () => pick(values) });

const LEAVES = [
  leaf("s/Int", "0", "2N", "-3"),
  leaf("s/Str", '""', '"ab"'),
  leaf("s/Keyword", ":a", ":k/b"),
  leaf("s/Bool", "true", "false"),
  leaf("s/Num", "1", "1.5", "1/2"),
  leaf("s/Symbol", "x"),
  leaf("s/Any", "1", "nil"),
  leaf("s/Uuid", '#uuid "00000000-0000-0000-0000-000000000001"'),
  leaf("s/Inst", '#inst "2020"'),
  leaf("Long", "1", "2N"),
  leaf("double", "1.5", "1"),
  leaf("Object", "1", "nil"),
  leaf("clojure.lang.Keyword", ":a"),
  leaf("(s/eq [1])", "[1]", "(1)", "[1.0]"),
  leaf("(s/eq nil)", "nil", "false"),
  leaf("(s/enum :a nil false 1)", ":a", "nil", "false", "1N", "1.0"),
  leaf("(s/pred pos?)", "1", "0", '"a"'),
  leaf("(s/pred #{:a false})", ":a", "false"),
  leaf("(s/constrained s/Int even?)", "1", "2"),
  leaf('#"b+"', '"abc"', '"a"', ":b"),
  leaf('#"^\\d\\d$"', '"12"', '"123"'),
  leaf("[]", "[]", "nil", "[1]"),
  leaf("{}", "{}", "nil"),
  leaf("(s/=> s/Int s/Int)", ":a", "{}", "1"),
  leaf("Tree", "{:n 1}", "{:n 1 :kids [{:n 2 :kids nil}]}", "{:n 1 :kids [{}]}"),
];

const sampleOf = (schema) => (below(10) === 0 ? pick(ODD_VALUES) : schema.value());
const sometimes = (text) => (below(3) === 0 ? "" : text);
const sequenceOf = (items) => pick([`[${items.join(" ")}]`, `(${items.join(" ")})`]);
const choice = (text, ...options) => ({ text, value: () => sampleOf(pick(options)) });
const guard = () => pick(["map?", "string?", "sequential?", "nil?", "pos?", ":a", "empty?"]);

const COMPOSITES = [
  (a) => ({ text: `(s/maybe ${a.text})`, value: () => pick(["nil", sampleOf(a), sampleOf(a)]) }),
  (a) => choice(`(s/named ${a.text} "n")`, a),
  (a) => choice(`(s/constrained ${a.text} some?)`, a),
  (a, b) => choice(`(s/either ${a.text} ${b.text})`, a, b),
  (a) => choice(`(s/both ${a.text} (s/pred some?))`, a),
  (a, b) => choice(`(s/cond-pre ${a.text} ${b.text})`, a, b),
  (a, b) => choice(`(s/if ${guard()} ${a.text} ${b.text})`, a, b),
  (a, b) =>
    choice(`(s/conditional ${guard()} ${a.text} ${pick([guard(), ":else"])} ${b.text})`, a, b),
  (a) => ({ text: `[${a.text}]`, value: () => sequenceOf(times(below(3), () => sampleOf(a))) }),
  (a) => ({ text: `#{${a.text}}`, value: () => `#{${sometimes(sampleOf(a))}}` }),
  (a, b) => ({
    text: `[(s/one ${a.text} "a") ${sometimes(`(s/optional ${b.text} "b")`)} ${sometimes(a.text)}]`,
    value: () => sequenceOf([a, b, a].slice(0, below(4)).map(sampleOf)),
  }),
  (a, b) => ({
    text: `{:a ${a.text} (s/optional-key :b) ${b.text} ${pick(["", "", "s/Keyword s/Any", "s/Str s/Int"])}}`,
    value: () =>
      `{:a ${sampleOf(a)} ${sometimes(`:b ${sampleOf(b)}`)} ${pick(["", "", ":c 1", '"c" 1'])}}`,
  }),
  (a) => ({
    text: `{(s/required-key "k") ${a.text}}`,
    value: () => `{${pick(['"k"', '"k"', ":k"])} ${sampleOf(a)}}`,
  }),
  (a) => ({ text: `{s/Keyword ${a.text}}`, value: () => `{${sometimes(`:z ${sampleOf(a)}`)}}` }),
];

function schemaOf(depth) {
  return depth === 0 ? pick(LEAVES) : pick(COMPOSITES)(schemaOf(depth - 1), schemaOf(below(depth)));
}

const schemas = times(SCHEMAS, () => schemaOf(below(4)));

/** Whether each value satisfies its schema. Both are code. */
function askSchema(pairs) {
  const script = `${PRELUDE}
    (def checker (memoize (comp s/checker eval read-string)))
    (doseq [[schema value] (partition 2 (line-seq (java.io.BufferedReader. *in*)))]
      (println (nil? ((checker schema) (eval (read-string value))))))`;
  const options = { input: pairs.flat().join("\n"), encoding: "utf8", maxBuffer: 1 << 28 };
  const output = execFileSync("java", ["-cp", CLASSPATH, "clojure.main", "-e", script], options);
  // `-e` also prints the var that each definition gives.
  return output.split("\n").filter((line) => /^(?:true|false)$/.test(line));
}

function inBatches(all, answer) {
  return times(Math.ceil(all.length / BATCH), (i) =>
    answer(all.slice(i * BATCH, (i + 1) * BATCH)),
  ).flat();
}

const shortest = (pairs) => pairs.sort((a, b) => a.join().length - b.join().length).slice(0, 25);

test("s/check agrees with Plumatic Schema", { timeout: 900_000 }, () => {
  const pairs = schemas.flatMap((schema) =>
    times(PER_SCHEMA, () => [schema.text, `'${sampleOf(schema)}`]),
  );
  const theirs = askSchema(pairs);
  const ours = inBatches(pairs, (batch) => {
    const calls = batch.map(([schema, value]) => `(nil? (s/check ${schema} ${value}))`);
    return showAll([PRELUDE, ...calls].join("\n")).slice(-batch.length);
  });
  const unknown = ours.filter((line) => line.includes("#gra/unknown")).length;
  const wrong = pairs.filter((_, i) => ours[i] !== theirs[i] && !ours[i].includes("#gra/unknown"));
  const valid = theirs.filter((line) => line === "true").length;
  console.log(`${pairs.length} values (${valid} valid): ${wrong.length} wrong, ${unknown} unknown`);
  expect(shortest(wrong)).toEqual([]);
  expect(unknown / pairs.length).toBeLessThan(0.05);
  expect(Math.min(valid, pairs.length - valid)).toBeGreaterThan(pairs.length / 4);
});

/** Witnesses for a schema. A draw that gra's own judge refuses is never used, so it is drawn again. */
function witnessesOf(schema) {
  const spec = plumaticSpec(schema);
  const sampler = new Sampler({ seed: 0, strict: false, literals: [], newSolver });
  const drawn = times(4 * PER_SCHEMA, () => sampler.draw(spec));
  return drawn
    .filter((value) => value !== undefined && validate(spec, value) !== "invalid")
    .slice(0, PER_SCHEMA)
    .map((value) => (validate(spec, value) === "valid" ? witnessText(value) : undefined));
}

test("Plumatic Schema accepts the samples that gra draws", { timeout: 900_000 }, () => {
  const drawn = inBatches(schemas, (batch) =>
    withValue(`${PRELUDE} [${batch.map(({ text }) => text).join("\n")}]`, ({ array }) =>
      array.flatMap((schema, i) => witnessesOf(schema).map((text) => [batch[i].text, text])),
    ),
  );
  const pairs = drawn.filter(([, text]) => text !== undefined);
  const answers = askSchema(pairs);
  const wrong = pairs.filter((_, i) => answers[i] !== "true");
  const unknown = drawn.length - pairs.length;
  console.log(`${drawn.length} samples: ${wrong.length} wrong, ${unknown} unknown`);
  expect(shortest(wrong)).toEqual([]);
  expect(unknown / drawn.length).toBeLessThan(0.05);
  expect(drawn.length).toBeGreaterThan(0.8 * SCHEMAS * PER_SCHEMA);
});
