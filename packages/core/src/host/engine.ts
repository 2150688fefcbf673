import { Checker } from "../check/checker.ts";
import { DEFAULT_SETTINGS } from "../execute/settings.ts";
import { foldersAbove } from "../project/build.ts";
import type { DependencyRecord, Sources, Summary } from "../project/sources.ts";
import type { FileResult } from "../rules/problem.ts";
import type { Platform } from "../values/run.ts";
import { Dependencies, type Findings } from "./dependencies/dependencies.ts";
import { decode } from "./disk/decode.ts";
import { lostFile } from "./file-problem.ts";
import type { Content, Setup } from "./project.ts";
import { DEPENDENCY } from "./report.ts";

export interface Checked {
  readonly result: FileResult;
  /** Null where the result must not be kept. */
  readonly record: DependencyRecord | null;
}

/** Where an engine finds the summaries that still hold, and leaves those that it makes. */
export interface Summaries {
  get(path: string, platform: Platform): Summary | undefined;
  set(path: string, platform: Platform, summary: Summary): void;
}

export function sourcesOf(
  { plan, platforms, lintAs, nameExclusions, testPaths }: Setup,
  contents: ReadonlyMap<string, Content>,
  dependencies: Dependencies,
): Sources {
  const tests = new Set(testPaths);
  return {
    files: [...contents.keys()],
    plan,
    platforms,
    lintAs: new Map(lintAs),
    isTest: (path) => foldersAbove(path).some((folder) => tests.has(folder)),
    nameExclusions,
    read(path) {
      const content = contents.get(path);
      if (content) return decode(content);
      if (path.startsWith(DEPENDENCY)) return dependencies.read(path.slice(DEPENDENCY.length));
      return { failure: "it is not one of the project's files" };
    },
    dependency(resource, { classpath }) {
      const name = `${classpath}:${resource}`;
      return dependencies.has(name) ? DEPENDENCY + name : undefined;
    },
  };
}

/**
 * The checker, given a project's bytes and its dependencies. Loading this module loads the whole
 * checker, so the main thread imports it only once it has work that the cache cannot answer.
 */
export class Engine {
  readonly checker: Checker;
  private readonly dependencies: Dependencies;
  private readonly answers = new Map<string, string>();

  constructor(
    setup: Setup,
    contents: ReadonlyMap<string, Content>,
    locations: Findings["locations"],
    private readonly summaries: Summaries,
  ) {
    this.dependencies = new Dependencies(setup.plan.classpaths, locations);
    this.checker = new Checker(
      {
        ...sourcesOf(setup, contents, this.dependencies),
        summary: (path, platform) => this.summary(path, platform),
      },
      setup.settings,
    );
  }

  summary(path: string, platform: Platform): Summary {
    let summary = this.summaries.get(path, platform);
    if (!summary) {
      summary = this.checker.summarize(path, platform);
      this.summaries.set(path, platform, summary);
    }
    return summary;
  }

  /** Never throws: a fault in gra costs this file alone. */
  check(path: string): Checked {
    try {
      const { record, ...result } = this.checker.check(path);
      return { result, record: result.incomplete ? null : record };
    } catch (error) {
      this.checker.release();
      return { result: lostFile(path, error), record: null };
    }
  }

  /** Whether the project still gives the answers that a record has. */
  agreesWith(record: DependencyRecord): boolean {
    try {
      return record.answers.every(([question, answer]) => this.answer(question) === answer);
    } catch {
      // The file is checked again, which meets the same fault and reports it.
      this.checker.release();
      return false;
    }
  }

  private answer(question: string): string {
    const answer = this.answers.get(question) ?? this.checker.answer(question);
    this.answers.set(question, answer);
    return answer;
  }

  takeFindings(): Findings {
    return this.dependencies.takeFindings();
  }
}

export function checkerWithoutProject(texts: ReadonlyMap<string, string> = new Map()): Checker {
  const read = (path: string) => texts.get(path) ?? { failure: "there is no project" };
  return new Checker(
    {
      files: [...texts.keys()],
      platforms: ["clj"],
      lintAs: new Map(),
      nameExclusions: [],
      read,
      isTest: () => false,
    },
    DEFAULT_SETTINGS,
  );
}
