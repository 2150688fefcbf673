import type { NameExclusion } from "../reader/kondo-config.ts";
import type { Platform } from "../values/run.ts";
import type { Build, Plan } from "./build.ts";
import type { Module } from "./module.ts";

/** What one file gives the rest of the project, on one platform. Plain data. */
export interface Summary {
  /** Names such as `spec :shop/order` or `contract shop.core/total`. */
  readonly provides: readonly string[];
  readonly record: DependencyRecord;
}

/**
 * Everything that a result rests on. It still holds while these files have the same text and
 * `Checker.answer` gives the same answer to each question.
 */
export interface DependencyRecord {
  readonly files: readonly string[];
  readonly answers: readonly (readonly [question: string, answer: string])[];
}

/** Keeps modules from one state of a project's text to the next. */
export interface ModuleKeeper {
  /** Drops a file's module if an edit has outdated it. */
  vet(build: Build, path: string): void;
  loaded(module: Module): void;
}

/** The text of a project. Paths use `/`, and are otherwise only names to the engine. */
export interface Sources {
  /** The project's own Clojure files, sorted. */
  readonly files: readonly string[];
  /** Without one, all files are on one classpath. */
  readonly plan?: Plan;
  /** The platforms that every `.cljc` file is checked on. By default, those that load it. */
  readonly platforms?: readonly Platform[];
  /** From a macro's full name to the full name of the macro that it is read as. */
  readonly lintAs: ReadonlyMap<string, string>;
  /** Whether a file lies under a path that only a test alias or profile, or `:test-paths`, adds. */
  isTest(path: string): boolean;
  readonly nameExclusions: readonly NameExclusion[];
  /** The text of a project file or of a `dependency`, or why there is none. */
  read(path: string): string | { readonly failure: string };
  /** The path of a dependency's file in a build, given its classpath name such as `a/b_c.cljc`. */
  dependency?(resource: string, build: Build): string | undefined;
  /** A summary that is known to hold, which saves reading the file until it is needed. */
  summary?(path: string, platform: Platform): Summary | undefined;
  /** Present where the text may change. Each look at a module is then recorded by name. */
  readonly keeper?: ModuleKeeper;
}
