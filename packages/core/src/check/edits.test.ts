import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { DEFAULT_SETTINGS } from "../execute/settings.ts";
import { setFiles, sweep } from "../project/inputs.ts";
import { Database } from "../query/database.ts";
import { Memory } from "../query/memory.ts";
import { mergeSnapshot, snapshotOf } from "../query/snapshot.ts";
import { CHOICES } from "../testing/edit-choices.ts";
import { namespace } from "../testing/shop.ts";
import { Checker } from "./checker.ts";

const SETTINGS = { ...DEFAULT_SETTINGS, samples: 12 };
const RUNS = Number(process.env.GRA_RUNS ?? 6);

function finish(steps) {
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

/** A project that is edited, with a live checker that follows it. */
class Edited {
  forms = new Map();
  texts = new Map();
  sources = {
    files: [],
    lintAs: new Map(),
    nameExclusions: [],
    isTest: () => false,
    read: (path) => this.texts.get(path) ?? { failure: "it does not exist" },
  };
  live = new Checker(this.sources, SETTINGS);

  constructor(choices = CHOICES["specs and macros"]) {
    this.choices = choices;
    if (choices === CHOICES["specs and macros"]) this.sources.platforms = ["clj", "cljs"];
    for (const [path, slots] of Object.entries(choices)) {
      this.forms.set(
        path,
        slots.map((texts, slot) => ({ slot, text: texts[0] })),
      );
      this.save(path);
    }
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
    if (!["saved", "starved", "delegated"].includes(fate)) return;
    const copy = new Database(fate === "starved" ? new Memory(20_000) : undefined);
    copy.restore(structuredClone(snapshotOf(db)));
    const other = new Checker(this.sources, SETTINGS, copy);
    if (fate === "delegated") {
      for (const path of this.sources.files) other.check(path);
      mergeSnapshot(db, structuredClone(snapshotOf(copy, copy.written)));
    } else this.live = other;
  }

  edit({ path, place, choice, how }) {
    const forms = this.forms.get(path);
    const form = forms[place % forms.length];
    const texts = this.choices[path][form.slot];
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

const step = (paths) =>
  fc.record({
    path: fc.constantFrom(...paths),
    place: fc.nat(50),
    choice: fc.nat(50),
    how: fc.constantFrom(...HOWS),
    looked: fc.shuffledSubarray(paths),
    /** A check that is then given up, and its steps. */
    abandoned: fc.tuple(fc.constantFrom(...paths), fc.nat(20)),
    fate: fc.constantFrom(
      "kept",
      "kept",
      "kept",
      "evicted",
      "swept",
      "saved",
      "starved",
      "delegated",
    ),
  });

describe.each(Object.entries(CHOICES))(
  "with %s, results are those of a fresh check",
  (_, choices) => {
    const paths = Object.keys(choices);

    test("after any edits", () => {
      const results = new Set();
      const edits = fc.array(step(paths), { minLength: 12, maxLength: 12 });
      const property = fc.property(edits, (steps) => {
        const project = new Edited(choices);
        for (const path of paths) project.result(path);
        for (const each of steps) {
          project.edit(each);
          const fresh = new Checker(project.sources, SETTINGS);
          for (const path of each.looked.filter((one) => project.texts.has(one))) {
            const result = fresh.check(path);
            expect(project.result(path)).toEqual(result);
            results.add(JSON.stringify(result.problems));
          }
          const [path, count] = each.abandoned;
          const abandoned = project.live.steps(path, true);
          for (let i = 0; i < count && project.texts.has(path); i++)
            abandoned.next().value?.call?.();
          project.suffer(each.fate);
        }
      });
      fc.assert(property, { seed: 1, numRuns: RUNS, unbiased: true, endOnFailure: true });
      expect(results.size).toBeGreaterThan(2 * paths.length);
    });

    test("after each single change of one form, and after its undoing", () => {
      const project = new Edited(choices);
      for (const path of paths) project.result(path);
      const edits = paths.flatMap((path) =>
        choices[path].flatMap((texts, place) =>
          texts.slice(1).flatMap((_, i) => [i + 1, 0].map((choice) => ({ path, place, choice }))),
        ),
      );
      for (const edit of edits) {
        project.edit({ ...edit, how: "choose" });
        const fresh = new Checker(project.sources, SETTINGS);
        for (const path of paths)
          expect.soft(project.result(path), JSON.stringify(edit)).toEqual(fresh.check(path));
      }
    });
  },
);

test("a module that is still in memory when its entry is swept is read again", () => {
  const project = new Edited();
  project.live.workspace.sidesOf("specs.cljc");
  project.edit({ path: "view.cljs", place: 0, how: "shift" });
  project.suffer("swept");
  const fresh = new Checker(project.sources, SETTINGS);
  expect(project.result("cart.clj")).toEqual(fresh.check("cart.clj"));
});

test("so is one that another thread has read since an edit", () => {
  const project = new Edited();
  project.result("cart.clj");
  project.edit({ path: "util.clj", place: 2, choice: 1, how: "choose" });
  project.suffer("delegated");
  project.save("cart.clj", namespace("cart", "(>defn f [] [=> int?] (util/rate))", "[util]"));
  const fresh = new Checker(project.sources, SETTINGS);
  expect(project.result("cart.clj")).toEqual(fresh.check("cart.clj"));
});

test("the database does not grow over hundreds of edits", () => {
  const project = new Edited();
  const sizes = [];
  for (let i = 0; i < 560; i++) {
    const forms = `(defn f${i} [] (g${i} ::k${i}))\n(s/def ::k${i} int?)\n(defn keep-it [] (f${i}))`;
    project.save("typed.clj", namespace("typed", forms, `[absent${i}]`));
    project.result("typed.clj");
    project.suffer("swept");
    const { entries, edges, reads, texts } = snapshotOf(project.live.db);
    sizes.push({ graph: entries.length + edges.length + reads.length, text: texts.length });
  }
  const most = (key, from, to) => Math.max(...sizes.slice(from, to).map((size) => size[key]));
  expect(most("graph", 280, 560)).toBeLessThanOrEqual(most("graph", 0, 10));
  // A table of parts keeps the rows of those that are gone, until it starts afresh.
  expect(most("text", 280, 560)).toBeLessThan(1.1 * most("text", 0, 280));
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
