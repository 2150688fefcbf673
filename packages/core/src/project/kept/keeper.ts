import type { Source, Span } from "../../base/source.ts";
import { Run, within } from "../../values/run.ts";
import { EMPTY_WORLD } from "../../values/world.ts";
import { type Build, buildWithId } from "../build.ts";
import type { Module } from "../module.ts";
import { Reads } from "../reads.ts";
import type { DependencyRecord, ModuleKeeper, Sources } from "../sources.ts";
import { Workspace } from "../workspace.ts";
import { type Basis, bearsOut, inOrder, type Reliance } from "./basis.ts";
import { detached, Facts } from "./facts.ts";

/** One reading of a file. It outlives its module, which may be let go and read again. */
interface Reading {
  readonly stamp: number;
  readonly provides: readonly string[];
  /** What the macros at its top level read of other files. */
  basis: Basis;
  /** The revision in which it was last found to hold. */
  revision: number;
  vetting: boolean;
}

type Answer = DependencyRecord["answers"][number];

const NO_RECORD: DependencyRecord = { files: [], answers: [] };

/** Looking at a module for the keeper's own sake makes nothing depend on it. */
function aside<T>(body: () => T): T {
  return within(new Run(EMPTY_WORLD, 0), body);
}

/**
 * A workspace whose text may change. A module is kept while its own text and what its macros read
 * are the same. No value, tree or spec is kept: those are cheap to make again for the few forms
 * that an edit reaches, and so nothing of an old module can meet a new one.
 */
export class Keeper implements ModuleKeeper {
  readonly workspace: Workspace;
  /** Modules and units from before it last changed must not be used. */
  revision = 0;
  private stamps = 0;
  /** By path, then by the id of the build. */
  private readonly readings = new Map<string, Map<string, Reading>>();
  private readonly unsealed = new Map<Module, Reading>();
  private readonly modules = new WeakMap<Source, Module>();
  private readonly facts = new WeakMap<Module, Facts>();
  private readonly answers = new Map<string, Answer>();

  /** `sources.files` and what `sources.read` gives may change, inside `advance` alone. */
  constructor(sources: Sources) {
    this.workspace = new Workspace({
      ...sources,
      summary: (path, platform) => ({
        provides: this.workspace.loading
          .buildsOn(platform, path)
          .flatMap((build) => this.reading(build, path)?.provides ?? []),
        record: NO_RECORD,
      }),
      keeper: this,
    });
  }

  /** Lets `change` alter, add or remove these files. */
  advance(paths: ReadonlySet<string>, change: () => void): void {
    this.seal();
    change();
    this.revision++;
    this.answers.clear();
    for (const path of paths) {
      this.readings.delete(path);
      this.workspace.drop(path);
    }
    this.workspace.forget(paths);
  }

  /** Call it only between checks. */
  tidy(): void {
    this.seal();
    if (this.workspace.isFull) this.release();
  }

  /** Lets go of the modules, and keeps what is known of them. Call it only between checks. */
  release(): void {
    this.seal();
    this.workspace.release();
    this.revision++;
  }

  vet(build: Build, path: string): void {
    const reading = this.readings.get(path)?.get(build.id);
    if (!reading || reading.revision === this.revision) return;
    // A file that is needed in order to judge itself is read again.
    const isCyclic = reading.vetting;
    reading.vetting = true;
    const holds = !isCyclic && this.holds(reading.basis);
    reading.vetting = false;
    if (holds) reading.revision = this.revision;
    else if (this.readings.get(path)?.get(build.id) === reading) this.drop(build, path);
  }

  loaded(module: Module): void {
    const { source, project, provides } = module;
    const readings = this.readings.get(source.path) ?? new Map<string, Reading>();
    this.readings.set(source.path, readings);
    this.modules.set(source, module);
    if (readings.has(project.build.id)) return;
    const reading: Reading = {
      stamp: ++this.stamps,
      provides: detached([...provides]),
      basis: { reliances: [], answers: [] },
      revision: this.revision,
      vetting: false,
    };
    readings.set(project.build.id, reading);
    this.unsealed.set(module, reading);
  }

  /** The same number for as long as reading the file would give the same module. */
  stamp(build: Build, path: string): number | undefined {
    return this.reading(build, path)?.stamp;
  }

  factsOf(build: Build, path: string): Facts {
    const module = this.module(build, path);
    const facts = this.facts.get(module) ?? aside(() => new Facts(module));
    this.facts.set(module, facts);
    return facts;
  }

  /** The module that a span was read into. */
  homeOf({ source }: Span): Module | undefined {
    return this.modules.get(source);
  }

  /** What some computations rest on, with the top-level forms that hold these spans. */
  basisOf(roots: readonly Reads[], spans: readonly Span[] = []): Basis {
    const { looks, answers } = Reads.details(roots);
    const forms = new Map<string, number[]>();
    for (const span of spans) {
      const id = this.homeOf(span)?.id ?? "";
      forms.set(id, [...(forms.get(id) ?? []), span.start]);
      if (!looks.has(id)) looks.set(id, new Set());
    }
    const reliances = [...looks].map(([id, questions]) =>
      aside(() => this.relianceOn(id, questions, forms.get(id) ?? [])),
    );
    return { reliances, answers: [...answers].map((question) => this.answer(question)) };
  }

  holds({ reliances, answers }: Basis): boolean {
    // The answers come first: they notice a file that is gone.
    const isAnswered = answers.every(([question, answer]) => this.answer(question)[1] === answer);
    return isAnswered && reliances.every((reliance) => this.isBorneOut(reliance));
  }

  private isBorneOut(reliance: Reliance): boolean {
    const { build, path } = reliance;
    const stamp = this.stamp(build, path);
    if (stamp === reliance.stamp) return true;
    if (stamp === undefined) return false;
    if (!aside(() => bearsOut(this.factsOf(build, path), reliance))) return false;
    reliance.stamp = stamp;
    return true;
  }

  private relianceOn(id: string, questions: Set<string>, offsets: number[]): Reliance {
    const space = id.indexOf(" ");
    const [build, path] = [buildWithId(id.slice(0, space)), id.slice(space + 1)];
    const now = this.factsOf(build, path);
    const facts = [...questions].map((question) => now.fact(question));
    const keys = [...facts.flatMap((fact) => fact.forms), ...offsets.map((at) => now.keyAt(at))];
    const stamp = this.stamp(build, path) ?? 0;
    return { build, path, stamp, facts, forms: inOrder(keys, now) };
  }

  private answer(question: string): Answer {
    let answer = this.answers.get(question);
    if (!answer) {
      answer = detached([question, this.workspace.answer(question)] as const);
      this.answers.set(answer[0], answer);
    }
    return answer;
  }

  private module(build: Build, path: string): Module {
    return aside(() => this.workspace.project(build).module(path));
  }

  /** Undefined only while the file is being read. */
  private reading(build: Build, path: string): Reading | undefined {
    this.vet(build, path);
    if (!this.readings.get(path)?.has(build.id)) this.module(build, path);
    return this.readings.get(path)?.get(build.id);
  }

  private drop(build: Build, path: string): void {
    this.readings.get(path)?.delete(build.id);
    this.workspace.project(build).drop(path);
  }

  /** A basis is taken once no module is half read, and before any text changes. */
  private seal(): void {
    for (const [module, reading] of this.unsealed) {
      const roots = module.forms.map(({ reads }) => reads);
      const { looks, answers } = Reads.details(roots);
      looks.delete(module.id);
      reading.basis = {
        reliances: [...looks].map(([id, asked]) => aside(() => this.relianceOn(id, asked, []))),
        answers: [...answers].map((question) => this.answer(question)),
      };
      this.unsealed.delete(module);
    }
  }
}
