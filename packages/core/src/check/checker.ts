import type { FileResult } from "../base/problem.ts";
import type { Settings } from "../execute/settings.ts";
import type { Module } from "../project/module.ts";
import { platformsOf } from "../project/platforms.ts";
import { Reads } from "../project/reads.ts";
import type { DependencyRecord, Sources, Summary } from "../project/sources.ts";
import { Workspace } from "../project/workspace.ts";
import { analysisOf } from "../symbols/analysis.ts";
import type { Analysis, SymbolInfo } from "../symbols/model.ts";
import { symbolsOf } from "../symbols/symbols.ts";
import type { Platform } from "../values/run.ts";
import { Evaluation, type EvaluationOptions } from "./evaluation.ts";
import { FirstPlatform } from "./first-platform.ts";
import { checkModule } from "./module.ts";
import { mergeDrafts, mergeFunctions } from "./platforms.ts";
import { problemsOf } from "./problems.ts";

/** Checks the files of one project, whose text must not change while it is in use. */
export class Checker {
  private readonly workspace: Workspace;

  constructor(
    private readonly sources: Sources,
    private readonly settings: Settings,
  ) {
    this.workspace = new Workspace(sources);
  }

  private modulesOf(path: string, shared = this.sources.platforms): Module[] {
    this.workspace.releaseIfFull();
    return platformsOf(path, shared).map((platform) =>
      this.workspace.project(platform).module(path),
    );
  }

  check(path: string): FileResult & { record: DependencyRecord } {
    const modules = this.modulesOf(path);
    const first = new FirstPlatform();
    const results = modules.map((module) => checkModule(module, this.settings, first));
    const functions = mergeFunctions(results);
    return {
      problems: problemsOf(mergeDrafts(results), modules[0]?.current.name ?? ""),
      functions: functions.map(({ result }) => result),
      coverage: functions.map(({ coverage }) => coverage),
      incomplete: results.some(({ incomplete }) => incomplete),
      record: Reads.record(results.flatMap(({ reads, module }) => [reads, module.reads])),
    };
  }

  summarize(path: string, platform: Platform): Summary {
    return this.workspace.summarize(path, platform);
  }

  answer(question: string): string {
    return this.workspace.answer(question);
  }

  namespacesOf(path: string): string[] {
    return [...new Set(this.modulesOf(path).flatMap((module) => [...module.namespaces.keys()]))];
  }

  /** Both sides of a `.cljc` file count, whatever the project builds for. */
  symbols(path: string): SymbolInfo[] {
    return symbolsOf(this.modulesOf(path, ["clj", "cljs"]));
  }

  analysis(path: string, platform: Platform = "clj"): Analysis {
    const [side = platform] = platformsOf(path, [platform]);
    return analysisOf(this.workspace.project(side).module(path));
  }

  /** One line for each form of the text. */
  evaluate(text: string, options: EvaluationOptions = {}): string[] {
    return new Evaluation(this.sources, text, options).lines();
  }

  /** Forgets the files that have been read. */
  release(): void {
    this.workspace.release();
  }
}
