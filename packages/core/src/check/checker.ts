import type { Settings } from "../execute/settings.ts";
import type { Module } from "../project/module.ts";
import { platformsOf } from "../project/platforms.ts";
import { Reads } from "../project/reads.ts";
import type { DependencyRecord, Sources, Summary } from "../project/sources.ts";
import { Workspace } from "../project/workspace.ts";
import type { FileResult } from "../rules/problem.ts";
import { analysisOf } from "../symbols/analysis.ts";
import type { Analysis, SymbolInfo } from "../symbols/model.ts";
import { symbolsOf } from "../symbols/symbols.ts";
import type { Platform } from "../values/run.ts";
import { byPlatform } from "./builds.ts";
import { Evaluation, type EvaluationOptions } from "./evaluation.ts";
import { FirstPlatform } from "./first-platform.ts";
import { checkModule } from "./module.ts";
import { mergeFindings, mergeFunctions } from "./platforms.ts";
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

  private sidesOf(path: string): Module[] {
    this.workspace.releaseIfFull();
    return this.workspace.sidesOf(path);
  }

  check(path: string): FileResult & { record: DependencyRecord } {
    this.workspace.releaseIfFull();
    const modules = this.workspace.modulesOf(path);
    const choice = new Reads();
    choice.asked(...this.workspace.buildsAnswer(path));
    const first = new FirstPlatform();
    const results = modules.map((module) => checkModule(module, this.settings, first));
    const sides = byPlatform(results);
    const functions = mergeFunctions(sides);
    return {
      problems: problemsOf(mergeFindings(sides), modules[0]?.current.name ?? ""),
      functions: functions.map(({ result }) => result),
      coverage: functions.map(({ coverage }) => coverage),
      incomplete: results.some(({ incomplete }) => incomplete),
      record: Reads.record([
        choice,
        ...results.flatMap(({ reads, module }) => [reads, module.reads]),
      ]),
    };
  }

  summarize(path: string, platform: Platform): Summary {
    return this.workspace.summarize(path, platform);
  }

  answer(question: string): string {
    return this.workspace.answer(question);
  }

  namespacesOf(path: string): string[] {
    return [...new Set(this.sidesOf(path).flatMap((module) => [...module.namespaces.keys()]))];
  }

  /** Both sides of a `.cljc` file count, whatever the project builds for. */
  symbols(path: string): SymbolInfo[] {
    return symbolsOf(this.sidesOf(path));
  }

  analysis(path: string, platform: Platform = "clj"): Analysis {
    const [side = platform] = platformsOf(path, [platform]);
    const build = this.workspace.loading.mainBuild(side, path);
    return analysisOf(this.workspace.project(build).module(path));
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
