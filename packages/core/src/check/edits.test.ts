import fc from "fast-check";
import { expect, test } from "vitest";
import { DEFAULT_SETTINGS } from "../execute/settings.ts";
import { setFiles, sweep } from "../project/inputs.ts";
import { Database } from "../query/database.ts";
import { Memory } from "../query/memory.ts";
import { mergeSnapshot, snapshotOf } from "../query/snapshot.ts";
import { namespace } from "../testing/shop.ts";
import { Checker } from "./checker.ts";

const SETTINGS = { ...DEFAULT_SETTINGS, samples: 12 };
const ns = (name, requires) => namespace(name, "", requires).trim();

/** For each file its forms, and for each form the texts that it may have. They lean on each other. */
const CHOICES = {
  "specs.cljc": [
    [ns("specs")],
    ["(s/def :shop/price int?)", "(s/def :shop/price string?)", "(s/def :shop/prize int?)"],
    ["(defn small? [n] (and (int? n) (< n 5)))", "(defn small? [n] (keyword? n))"],
    ["(s/def :shop/count small?)", "(s/def :shop/count #?(:clj int? :cljs string?))"],
    [
      "(s/def :shop/item (s/keys :req [:shop/price]))",
      "(s/def :shop/item (s/keys :opt [:shop/price]))",
    ],
    ["(s/fdef util/rate :args (s/cat) :ret int?)", "(s/fdef util/rate :args (s/cat) :ret string?)"],
  ],
  "macros.clj": [
    [ns("macros")],
    ["(defn pick [a b] a)", "(defn pick [a b] b)"],
    [
      "(defmacro defone [a b] `(defn ~(pick a b) [] 1))",
      "(defmacro defone [a b] `(def ~a :one))",
      "(defn defone [a b])",
    ],
    ["(defmacro either [a b] (pick a b))", "(defmacro either [a b] `(str ~a ~b))"],
    ["(defmacro defspec [k] `(s/def ~k int?))", "(defmacro defspec [k] `(s/def ~k keyword?))"],
  ],
  "util.clj": [
    [ns("util", "[macros :as m]"), ns("util", "[specs :as m]"), ns("other", "[macros :as m]")],
    ["(m/defone uno eins)", "(defn uno [] 1)", "(declare uno)", "(unknown.lib/defthing uno)"],
    [
      "(defn rate [] (uno))",
      '(defn rate [] "high")',
      "(defn ^:dynamic rate [] 2)",
      "(defn rate [n] n)",
    ],
    ["(defmulti area :kind)", "(defn area [shape] 0)"],
    ["(defmethod area :default [_] 1)", "(defmethod area :default [_] :none)"],
    ["(m/defspec :shop/code)", "(defn later [] (def rate 1))", "(alter-var-root #'rate identity)"],
  ],
  "cart.clj": [
    [
      ns("cart", "[util :as u] [macros :as m]"),
      ns("cart", "[util :as u :refer :all] [macros :as m]"),
    ],
    [
      "(defn helper [n] (inc n))",
      "(defn helper [n] (str n))",
      "(defn helpr [n] n)",
      "(defn inc [n] nil)",
    ],
    [
      "(>defn total [item] [:shop/item => int?]\n  (helper (:shop/price item)))",
      "(>defn total [item] [string? => int?] 1)",
    ],
    ["(>defn taxed [n] [:shop/count => :shop/price] (if (= n 1) (u/rate) (inc n)))"],
    [
      "(>defn coded [] [=> :shop/code] (m/either 1 :two))",
      "#_:gra/ignore (>defn coded [] [=> nil?] 1)",
    ],
    [
      "(>defn size [] [=> int?] (u/area {:kind :dot}))",
      "^:odd (>defn size [] [=> string?] (u/uno))",
    ],
    [
      "(defn use-it [] (total {:shop/price 1}))",
      "(defn use-it [] (taxed (rate)))",
      "(comment (taxed 1))",
    ],
  ],
  "view.cljs": [
    [ns("view", "[specs]")],
    ["(>defn label [n] [:shop/count => :shop/price] n)", "(s/def :shop/price keyword?)"],
  ],
};
const PATHS = Object.keys(CHOICES);

function finish(steps) {
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

/** A project that is edited, with a live checker that follows it. */
class Edited {
  forms = new Map(
    PATHS.map((path) => [path, CHOICES[path].map((texts, slot) => ({ slot, text: texts[0] }))]),
  );
  texts = new Map();
  sources = {
    files: [],
    platforms: ["clj", "cljs"],
    lintAs: new Map(),
    nameExclusions: [],
    isTest: () => false,
    read: (path) => this.texts.get(path) ?? { failure: "it does not exist" },
  };
  live = new Checker(this.sources, SETTINGS);

  constructor() {
    for (const path of PATHS) this.save(path);
  }

  save(
    path,
    text = this.forms
      .get(path)
      .map((form) => form.text)
      .join("\n"),
  ) {
    if (text === null) this.texts.delete(path);
    else this.texts.set(path, text);
    this.sources.files = [...this.texts.keys()].sort();
    setFiles(this.live.db, new Map(this.sources.files.map((file) => [file, this.texts.get(file)])));
  }

  /** What may happen to a database between two edits. */
  suffer(fate) {
    const { db } = this.live;
    if (fate === "evicted") db.memory.evict();
    if (fate === "swept" || fate === "saved") sweep(db, this.sources.files);
    if (fate !== "saved" && fate !== "starved") return;
    const copy = new Database(fate === "starved" ? new Memory(20_000) : undefined);
    mergeSnapshot(copy, structuredClone(snapshotOf(db)));
    this.live = new Checker(this.sources, SETTINGS, copy);
  }

  edit({ path, place, choice, how }) {
    const forms = this.forms.get(path);
    const form = forms[place % forms.length];
    const texts = CHOICES[path][form.slot];
    if (how === "choose") form.text = texts[choice % texts.length];
    if (how === "shift") form.text = `;; moved\n  ${form.text}`;
    if (how === "cut") form.text = form.text.slice(0, -1 - (choice % 9));
    if (how === "erase") form.text = "";
    if (how === "double") forms.push({ ...form });
    if (how === "move")
      forms.splice(choice % forms.length, 0, ...forms.splice(forms.indexOf(form), 1));
    this.save(path, how === "remove" ? null : undefined);
  }

  result(path) {
    return finish(this.live.steps(path, path !== "util.clj"));
  }

  explored(path) {
    const before = this.live.explored;
    this.result(path);
    return this.live.explored - before;
  }
}

const HOWS = ["shift", "cut", "erase", "double", "move", "remove", ...Array(8).fill("choose")];
const step = fc.record({
  path: fc.constantFrom(...PATHS),
  place: fc.nat(50),
  choice: fc.nat(50),
  how: fc.constantFrom(...HOWS),
  looked: fc.shuffledSubarray(PATHS),
  /** Steps of a check that is then given up. */
  abandoned: fc.nat(20),
  fate: fc.constantFrom("kept", "kept", "kept", "evicted", "swept", "saved", "starved"),
});

test("after any edits, the problems and the coverage are those of a fresh check", () => {
  const rules = new Set();
  const property = fc.property(fc.array(step, { minLength: 12, maxLength: 12 }), (steps) => {
    const project = new Edited();
    for (const path of PATHS) project.result(path);
    for (const each of steps) {
      project.edit(each);
      const fresh = new Checker(
        { ...project.sources, files: [...project.sources.files] },
        SETTINGS,
      );
      for (const path of each.looked.filter((one) => project.texts.has(one))) {
        const result = fresh.check(path);
        expect(project.result(path)).toEqual(result);
        for (const { rule } of result.problems) rules.add(rule);
      }
      const abandoned = project.live.steps("cart.clj", true);
      for (let i = 0; i < each.abandoned && project.texts.has("cart.clj"); i++)
        abandoned.next().value?.call?.();
      project.suffer(each.fate);
    }
  });
  fc.assert(property, { seed: 1, numRuns: Number(process.env.GRA_RUNS ?? 15), unbiased: true });
  const wanted = ["return-spec", "argument-spec", "unknown-spec", "unresolved-symbol", "syntax"];
  expect([...rules]).toEqual(expect.arrayContaining(wanted));
});

test("so they are after each single change of one form, and after its undoing", () => {
  const project = new Edited();
  const edits = PATHS.flatMap((path) =>
    CHOICES[path].flatMap((texts, place) =>
      texts.slice(1).flatMap((_, i) => [i + 1, 0].map((choice) => ({ path, place, choice }))),
    ),
  );
  for (const edit of edits) {
    project.edit({ ...edit, how: "choose" });
    const fresh = new Checker(project.sources, SETTINGS);
    for (const path of PATHS) expect(project.result(path)).toEqual(fresh.check(path));
  }
});

test("an edit explores only the forms that it reaches", () => {
  const project = new Edited();
  const all = project.explored("cart.clj");
  const after = (path, place, how, choice = 1) => {
    project.edit({ path, place, how, choice });
    return project.explored("cart.clj");
  };
  expect(all).toBeGreaterThan(8);
  expect(after("cart.clj", 0, "shift")).toBe(0);
  expect(after("specs.cljc", 1, "shift")).toBe(0);
  expect(after("cart.clj", 6, "cut")).toBeLessThanOrEqual(2);
  expect(after("util.clj", 4, "choose")).toBe(1);
  expect(after("cart.clj", 1, "choose")).toBeLessThanOrEqual(3);
});

test("a hasty check offers the edited form's problems before those of its callers", () => {
  const project = new Edited();
  const errors = ({ problems }) => problems.filter(({ severity }) => severity === "error");
  const cart = (body) =>
    namespace(
      "cart",
      `(>defn old [] [=> int?] nil)\n(defn rate [] ${body})\n(>defn f [] [=> int?] (rate))`,
    );
  project.save("cart.clj", cart("1"));
  project.result("cart.clj");
  project.save("cart.clj", `\n${cart("absent :high")}`);
  const steps = project.live.steps("cart.clj", true);
  let soFar = null;
  while (!soFar) soFar = steps.next().value;
  const places = (found) => errors(found).map(({ line, rule }) => `${line} ${rule}`);
  expect(places(soFar())).toEqual(["3 return-spec", "4 unresolved-symbol"]);
  expect(places(finish(steps))).toEqual(["3 return-spec", "4 unresolved-symbol", "5 return-spec"]);
});

test("an edit of a function reaches those who call it, and not those who only pass it on", () => {
  const project = new Edited();
  const save = (body) =>
    project.save(
      "cart.clj",
      namespace(
        "cart",
        `(defn rate [] ${body})
         (def table {:rate rate})
         (>defn named [] [=> fn?] (first (keys {rate 1})) inc)
         (>defn called [] [=> int?] ((:rate table)))`,
      ),
    );
  const rules = () => project.result("cart.clj").problems.map(({ rule }) => rule);
  save("1");
  expect(rules()).toEqual([]);
  const before = project.live.explored;
  save(":high");
  expect(rules()).toEqual(["return-spec"]);
  // `rate`, `table`, whose value is searched for mutable parts, and `called`.
  expect(project.live.explored - before).toBeLessThanOrEqual(3);
});
