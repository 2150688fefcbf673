import type { Settings } from "../../execute/settings.ts";
import type { Build } from "../../project/build.ts";
import type { Basis } from "../../project/kept/basis.ts";
import { detached } from "../../project/kept/facts.ts";
import { Keeper } from "../../project/kept/keeper.ts";
import type { Module } from "../../project/module.ts";
import type { Sources } from "../../project/sources.ts";
import type { Unit } from "../../project/unit.ts";
import type { Problem } from "../../rules/problem.ts";
import { byPlatform } from "../builds.ts";
import { FirstPlatform } from "../first-platform.ts";
import { checkModule, type Outcome, outcomeOf } from "../module.ts";
import { mergeFindings } from "../platforms.ts";
import { problemsOf } from "../problems.ts";
import { type KeptOutcome, keep, restore } from "./kept-outcome.ts";

export interface Found {
  readonly problems: Problem[];
  readonly incomplete: boolean;
}

/** A file's problems. They hold while the bases do, and the files that they point at stay put. */
interface KeptFile {
  readonly found: Found;
  /** The ids of the builds that it was checked in. */
  readonly builds: string;
  readonly bases: readonly Basis[];
  readonly stamps: readonly (readonly [Build, string, number | undefined])[];
}

/**
 * Checks a project whose text changes. After an edit it explores only the top-level forms that are
 * new, or that read something which has changed, and gives the problems that a fresh check would.
 * A check may be paused, or given up, wherever it yields.
 */
export class LiveChecker {
  readonly keeper: Keeper;
  /** How many units have been checked anew. */
  explored = 0;
  private indexed = -1;
  private readonly files = new Map<string, KeptFile>();
  /** By path, then by build, form and position among the form's units. */
  private readonly outcomes = new Map<string, Map<string, KeptOutcome>>();

  constructor(
    private readonly sources: Sources,
    readonly settings: Settings,
  ) {
    this.keeper = new Keeper(sources);
  }

  /** Lets `change` alter, add or remove these files. A check from before must not be resumed. */
  advance(paths: ReadonlySet<string>, change: () => void): void {
    this.keeper.advance(paths, change);
    const present = new Set(this.sources.files);
    for (const path of paths) {
      this.files.delete(path);
      if (!present.has(path)) this.outcomes.delete(path);
    }
  }

  /** Reads what is new, a file at a time. The first look at the index would do it all at once. */
  private *index(): Generator<undefined> {
    const { keeper, sources } = this;
    for (const path of this.indexed === keeper.revision ? [] : sources.files) {
      for (const build of keeper.workspace.loading.buildsOf(path)) keeper.stamp(build, path);
      keeper.tidy();
      yield;
    }
    keeper.tidy();
    this.indexed = keeper.revision;
  }

  /**
   * With `hasty`, the new forms go first. From then on it yields a way to get the problems so far,
   * in which the forms that are still to be explored again keep those that they had.
   */
  *check(path: string, hasty = false): Generator<(() => Found) | undefined, Found, void> {
    yield* this.index();
    const known = this.files.get(path);
    if (known && this.stillHolds(path, known)) return known.found;

    const before = this.outcomes.get(path) ?? new Map<string, KeptOutcome>();
    this.outcomes.set(path, before);
    const modules = this.keeper.workspace.modulesOf(path);
    const units = modules.flatMap((module) => this.keyedUnits(module));
    let soFar: (() => Found) | undefined;
    if (hasty && before.size > 0) {
      const rough = yield* this.outcomesOf(units, before, () => true, undefined);
      soFar = () => this.foundIn(modules, rough);
    }
    const holds = (kept: KeptOutcome, expected: string) =>
      kept.expected === expected && this.keeper.holds(kept.basis);
    const found = this.foundIn(modules, yield* this.outcomesOf(units, before, holds, soFar));

    const after = new Map<string, KeptOutcome>();
    for (const [key] of units) {
      const kept = before.get(key);
      if (kept) after.set(key, kept);
    }
    this.outcomes.set(path, after);
    if (after.size === units.length) this.keepFile(path, found, [...after.values()]);
    else this.files.delete(path);
    return found;
  }

  /** Yields `pause` before each exploration, whose outcome goes into `kept` at once. */
  private *outcomesOf<T>(
    units: readonly [string, Unit][],
    kept: Map<string, KeptOutcome>,
    isUsable: (kept: KeptOutcome, expected: string) => boolean,
    pause: T,
  ): Generator<T, Map<Unit, Outcome>, void> {
    const outcomes = new Map<Unit, Outcome>();
    const first = new FirstPlatform();
    for (const [key, unit] of units) {
      const expected = first.expectedOf(unit);
      const old = kept.get(key);
      let outcome = old && isUsable(old, String(expected)) ? restore(this.keeper, old) : undefined;
      if (!outcome) {
        yield pause;
        this.explored++;
        const reads = unit.placement.module.project.view(false);
        outcome = outcomeOf(unit, this.settings, reads, expected);
        const fresh = keep(this.keeper, unit, outcome, reads);
        if (fresh) kept.set(key, { ...fresh, expected: String(expected) });
        else kept.delete(key);
      }
      first.note(unit, outcome);
      outcomes.set(unit, outcome);
    }
    return outcomes;
  }

  private foundIn(modules: readonly Module[], outcomes: ReadonlyMap<Unit, Outcome>): Found {
    const first = new FirstPlatform();
    const results = modules.map((module) => checkModule(module, this.settings, first, outcomes));
    return detached({
      problems: problemsOf(mergeFindings(byPlatform(results)), modules[0]?.current.name ?? ""),
      incomplete: results.some(({ incomplete }) => incomplete),
    });
  }

  private keyedUnits(module: Module): [string, Unit][] {
    const { build } = module.project;
    const facts = this.keeper.factsOf(build, module.source.path);
    let position = 0;
    return module.units.map((unit, i) => {
      const { top } = unit.placement;
      position = module.units[i - 1]?.placement.top === top ? position + 1 : 0;
      return [`${build.id} ${facts.keyAt(top.start)} ${position}`, unit];
    });
  }

  private keepFile(path: string, found: Found, kept: readonly KeptOutcome[]): void {
    const { workspace } = this.keeper;
    const own = workspace.loading.buildsOf(path).map((build) => ({ build, path }));
    const shown = kept.flatMap(({ anchors }) => anchors.filter((anchor) => anchor.path !== path));
    const stamps = [...own, ...shown].map(
      (file) => [file.build, file.path, this.keeper.stamp(file.build, file.path)] as const,
    );
    const [, builds] = workspace.buildsAnswer(path);
    this.files.set(path, { found, builds, bases: kept.map(({ basis }) => basis), stamps });
  }

  private stillHolds(file: string, { builds, bases, stamps }: KeptFile): boolean {
    const { keeper } = this;
    return (
      keeper.workspace.buildsAnswer(file)[1] === builds &&
      bases.every((basis) => keeper.holds(basis)) &&
      stamps.every(([build, path, stamp]) => keeper.stamp(build, path) === stamp)
    );
  }
}
