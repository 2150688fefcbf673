import { Checker } from "../check/checker.ts";
import { DEFAULT_SETTINGS } from "../execute/settings.ts";
import { platformsOf } from "../project/platforms.ts";
import type { Platform } from "../values/run.ts";
import { analysisOf } from "./analysis.ts";
import { cursorsAt } from "./cursor.ts";
import { definitionsAt } from "./definitions.ts";
import { descriptionAt } from "./descriptions.ts";
import { Evaluation, type EvaluationOptions } from "./evaluation.ts";
import type { Analysis, Description, Place, Renaming, SymbolInfo } from "./model.ts";
import { renameAt } from "./rename.ts";
import { symbolsOf } from "./symbols.ts";

/**
 * The checker, with the questions that an editor asks. Importing it loads all of the analysis, so
 * the host does that only once it has work which the cache cannot answer.
 */
export class Engine extends Checker {
  /** Both sides of a `.cljc` file count, whatever the project builds for. */
  private sidesOf(path: string) {
    this.db.memory.evictIfFull();
    return this.workspace.sidesOf(path);
  }

  namespacesOf(path: string): string[] {
    return [...new Set(this.sidesOf(path).flatMap((module) => [...module.namespaces.keys()]))];
  }

  symbols(path: string): SymbolInfo[] {
    return symbolsOf(this.sidesOf(path));
  }

  describe(path: string, offset: number): Description | null {
    return descriptionAt(cursorsAt(this.sidesOf(path), offset), this.settings);
  }

  definitions(path: string, offset: number): Place[] {
    return definitionsAt(cursorsAt(this.sidesOf(path), offset));
  }

  rename(path: string, offset: number, name: string): Renaming {
    return renameAt(this.sidesOf(path), offset, name);
  }

  analysis(path: string, platform: Platform = "clj"): Analysis {
    const [side = platform] = platformsOf(path, [platform]);
    const build = this.workspace.loading.mainBuild(side, path);
    return analysisOf(this.workspace.project(build).module(path));
  }

  /** One line for each form of the text. The engine is of no use afterwards. */
  evaluate(text: string, options: EvaluationOptions = {}): string[] {
    return new Evaluation(this.workspace.files.sources, text, options, this.db).lines();
  }
}

export function engineWithoutProject(texts: ReadonlyMap<string, string> = new Map()): Engine {
  return new Engine(
    {
      files: [...texts.keys()],
      platforms: ["clj"],
      lintAs: new Map(),
      nameExclusions: [],
      read: (path) => texts.get(path) ?? { failure: "there is no project" },
      isTest: () => false,
    },
    DEFAULT_SETTINGS,
  );
}
