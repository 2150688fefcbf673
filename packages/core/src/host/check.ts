import type { CheckOptions, Report } from "./options.ts";
import { Session } from "./session.ts";

/**
 * Checks the project around the working directory. Rejects with a `UsageError` for a path that
 * does not exist, a project with no Clojure file, or a mistake in `gra.edn`.
 */
export function checkProject(options: CheckOptions = {}): Promise<Report> {
  return new Session().check(options);
}

/** Reports on one file, with the specs and callees of the project around it. */
export function checkFile(path: string, options: CheckOptions = {}): Promise<Report> {
  return checkProject({ ...options, paths: [path] });
}

/** Reports on the files that hold one namespace of the project. */
export function checkNamespace(name: string, options: CheckOptions = {}): Promise<Report> {
  return checkProject({ ...options, namespaces: [name] });
}
