import type { NameExclusion } from "../reader/kondo-config.ts";
import type { Platform } from "../values/run.ts";
import type { Build, Plan } from "./build.ts";

/**
 * The text of a project. Paths use `/`, and are otherwise only names to the engine. `files` and what
 * `read` gives for them may change, if the database is told with `setFiles`. The rest may not.
 */
export interface Sources {
  /** The project's own Clojure files, sorted. */
  readonly files: readonly string[];
  /** Without one, all files are on one classpath. */
  readonly plan?: Plan;
  /** The platforms that every `.cljc` file is checked on. By default, those that load it. */
  readonly platforms?: readonly Platform[];
  /** From a macro's full name to the full name of the macro that it is read as. */
  readonly lintAs: ReadonlyMap<string, string>;
  /** The macros of `lintAs` that `gra.edn` names, and not only clj-kondo's settings. */
  readonly ownLintAs?: readonly string[];
  /** Whether a file lies under a path that only a test alias or profile, or `:test-paths`, adds. */
  isTest(path: string): boolean;
  readonly nameExclusions: readonly NameExclusion[];
  /** The text of a project file or of a `dependency`, or why there is none. */
  read(path: string): string | { readonly failure: string };
  /** The path of a dependency's file in a build, given its classpath name such as `a/b_c.cljc`. */
  dependency?(resource: string, build: Build): string | undefined;
}
