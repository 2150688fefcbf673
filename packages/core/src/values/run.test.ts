import { describe, expect, test } from "vitest";
import { Observer, SILENT } from "./observer.ts";
import { attempt, Run, resultOrThrown, run, scoped, spend, within } from "./run.ts";
import { Exhausted, Thrown, undecided } from "./signals.ts";
import { EMPTY_WORLD } from "./world.ts";

const inRun = (body, budget = 100) => within(new Run(EMPTY_WORLD, budget), body);
const site = { start: 1, end: 2 };
const thrown = new Thrown("error", "deliberate", null, null);
const throwing = (what) => () => {
  run.site = site;
  throw what;
};

describe("scoped", () => {
  const changes = { observer: new Observer(), bindings: new Map([["a/*b*", 1]]), site };
  const state = () => ({ observer: run.observer, bindings: run.bindings, site: run.site });

  test("applies its changes, and undoes them after a return and after a throw", () => {
    inRun(() => {
      expect(scoped(changes, () => run.observer)).toBe(changes.observer);
      expect(scoped(changes, state)).toEqual(changes);
      expect(() => scoped(changes, undecided)).toThrow();
      expect(run.observer).toBe(SILENT);
      expect(state()).toMatchObject({ bindings: new Map(), site: null });
    });
  });

  test("limits the steps of its body, and charges the run for those taken", () => {
    inRun(() => {
      scoped({ steps: 10 }, () => spend(4));
      expect(run.steps).toBe(96);
      expect(() => scoped({ steps: 10 }, () => spend(11))).toThrow(Exhausted);
      expect(run.steps).toBe(85);
    });
  });

  test("counts overhead apart from the budget", () => {
    inRun(() => {
      scoped({ steps: 1000, isOverhead: true }, () => spend(400));
      expect([run.steps, run.overhead]).toEqual([100, 400]);
    });
  });
});

test("attempt gives undefined for each signal, and lets a fault of gra through", () => {
  inRun(() => {
    for (const body of [undecided, throwing(thrown), () => spend(101)]) {
      expect(attempt(body)).toBeUndefined();
    }
    expect(run.site).toBeNull();
    expect(() => attempt(throwing(new TypeError()))).toThrow(TypeError);
  });
});

test("resultOrThrown catches a Clojure exception, and no other signal", () => {
  inRun(() => {
    expect(resultOrThrown(throwing(thrown))).toBe(thrown);
    expect(run.site).toBeNull();
    expect(() => resultOrThrown(() => spend(101))).toThrow(Exhausted);
  });
});

test("an inner run has its own budget, and passes on the limit that it met", () => {
  inRun(() => {
    inRun(() => {
      spend(500);
      run.limit = "a limit";
    }, 1000);
    expect([run.steps, run.limit]).toEqual([100, "a limit"]);
  });
});

test("random numbers depend on the seed alone", () => {
  const first = (seed) => new Run(EMPTY_WORLD, 0, SILENT, seed).random();
  expect(first(1)).toBe(first(1));
  expect(first(1)).not.toBe(first(2));
});
