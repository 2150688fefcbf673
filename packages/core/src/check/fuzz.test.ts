import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { expect, test } from "vitest";
import { CallChecker } from "../contracts/traced-fn.ts";
import { verdictOn } from "../contracts/verdict.ts";
import { DEFAULT_SETTINGS } from "../execute/settings.ts";
import { Engine } from "../ide/engine.ts";
import { Evaluation } from "../ide/evaluation.ts";
import { mutantsOf } from "../testing/mutants.ts";
import { sourcesOf } from "../testing/sources.ts";
import { call } from "../values/fn.ts";
import { printed } from "../values/print.ts";
import { scoped } from "../values/run.ts";
import { asSignal, Thrown } from "../values/signals.ts";

// A longer campaign: FUZZ_RUNS=2000 FUZZ_SEED=7 npx vitest run fuzz.test
const { FUZZ_RUNS = 8, FUZZ_SEED = 1 } = process.env;
const CASES = fileURLToPath(new URL("../../../../fixtures/cases", import.meta.url));
const MAX_REPLAYS = 4;
const REPLAYED_RULES = ["return-spec", "argument-spec", "throws", "arity"];

function textsIn(folder) {
  const paths = readdirSync(folder, { recursive: true }).filter((path) => /\.clj[cs]?$/.test(path));
  return Object.fromEntries(
    paths.sort().map((path) => [path, readFileSync(join(folder, path), "utf8")]),
  );
}

/** Holds every call to its contracts, as instrumentation does. It draws and decides nothing. */
class Instrument extends CallChecker {
  verdicts = [];

  call(callee, args) {
    const clauses = callee.clausesFor(args.length);
    const isFirst = this.verdicts.push("valid") === 1;
    const before = clauses.map((clause) => verdictOn(clause, args));
    this.verdicts.push(...before.map((one) => (isFirst && one === "invalid" ? "refused" : one)));
    const result = call(callee.body, args);
    this.verdicts.push(...clauses.map((clause) => verdictOn(clause, args, result)));
    return result;
  }
}

function replay(sources, { witness, function: name, file, platform }) {
  const ns = name.split("/")[0];
  const options = { ns, platform: platform ?? (file.endsWith(".cljs") ? "cljs" : "clj") };
  return new Evaluation(sources, `(fn [] ${witness})`, options).withLast((thunk) => {
    const instrument = new Instrument();
    const { verdicts } = instrument;
    try {
      printed(scoped({ observer: instrument }, () => call(thunk, [])));
    } catch (caught) {
      verdicts.push(asSignal(caught) instanceof Thrown ? "invalid" : "maybe");
    }
    return ["refused", "invalid", "maybe"].find((one) => verdicts.includes(one)) ?? "passes";
  });
}

test.each(readdirSync(CASES))(
  "no mutant of the %s cases crashes gra, and each error's witness fails again alone",
  { timeout: FUZZ_RUNS * 30_000 },
  (name) => {
    const texts = textsIn(join(CASES, name));
    const mutant = fc.oneof(
      ...Object.entries(texts).map(([path, text]) => fc.tuple(fc.constant(path), mutantsOf(text))),
    );
    let failedAgain = 0;
    const law = fc.property(mutant, ([path, text]) => {
      const sources = sourcesOf({ ...texts, [path]: text });
      const checker = new Engine(sources, { ...DEFAULT_SETTINGS, effort: "quick" });
      const { problems, incomplete } = checker.check(path);
      expect(incomplete, problems.find(({ message }) => /bug in gra/.test(message))?.message).toBe(
        false,
      );
      checker.symbols(path);
      const errors = problems.filter(
        ({ severity, rule, witness }) =>
          severity === "error" && witness && REPLAYED_RULES.includes(rule),
      );
      // Each replay reads the project afresh, so a mutant gets only some of its witnesses replayed.
      const first = text.length % Math.max(1, errors.length - MAX_REPLAYS + 1);
      for (const problem of errors.slice(first, first + MAX_REPLAYS)) {
        const { witness, message } = problem;
        const outcome = replay(sources, problem);
        expect(outcome, `${witness}: ${message}`).toMatch(/invalid|maybe/);
        if (outcome === "invalid") failedAgain++;
      }
    });
    fc.assert(law, { seed: Number(FUZZ_SEED), numRuns: Number(FUZZ_RUNS), endOnFailure: true });
    expect(failedAgain).toBeGreaterThan(0);
  },
);
