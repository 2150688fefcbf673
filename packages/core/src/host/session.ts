import { join } from "node:path";
import type { FileResult } from "../rules/problem.ts";
import { type Store, storeOf } from "./cache/store.ts";
import type { Root } from "./discovery/roots.ts";
import { isClojureFile, isInside } from "./disk/paths.ts";
import { Driver } from "./driver.ts";
import type { CheckOptions, ProjectFile, Report } from "./options.ts";
import { type ProjectState, readProject, type Setup, sizeOf, withTexts } from "./project.ts";
import { assemble, pathsFrom, policyOf, presented } from "./report.ts";
import { type Request, resolveRequest, type Scope } from "./request.ts";
import { filesOfNamespace, isWanted } from "./targets.ts";
import { UsageError } from "./usage-error.ts";

/** One project's share of a check. */
interface ProjectCheck {
  readonly driver: Driver;
  readonly store: Store | undefined;
  readonly wanted: (file: string) => boolean;
  /** What the user may select, by path from the project's root. */
  readonly files: ReadonlyMap<string, ProjectFile>;
}

function refuseEmpty(checks: readonly ProjectCheck[], { paths }: CheckOptions): void {
  const hasSource = ({ driver: { project }, files }: ProjectCheck) => {
    // A file that gra.edn excludes is still a Clojure file.
    return files.size > 0 || (paths !== undefined && project.config.exclude !== undefined);
  };
  if (paths?.length === 0 || checks.some(hasSource)) return;
  const reasons = checks
    .flatMap(({ driver }) => driver.project.layout.problems)
    .map(({ file, message }) => `\n${file}: ${message}`);
  const place = paths?.join(", ") ?? "this project";
  throw new UsageError(`There is no Clojure file to check in ${place}.${reasons.join("")}`);
}

/**
 * Checks projects again and again, and keeps their results in memory. Each check looks at the disk
 * and at its `texts`, and does again only the forms that a change can have reached.
 */
export class Session {
  /** @internal For a copy of a project: the original's store, which is read and never written. */
  lender: ((root: Root, setup: Setup) => Store | undefined) | undefined;
  private readonly drivers = new Map<string, Driver>();
  private queue: Promise<unknown> = Promise.resolve();

  /** Checks run one after another, in the order of the calls. */
  check(options: CheckOptions = {}): Promise<Report> {
    return this.inTurn(() => this.checkNow(options));
  }

  /** @internal Lends `use` the project around the first of `paths`, or around `cwd`. */
  inspect<T>(options: CheckOptions, use: (driver: Driver) => Promise<T>): Promise<T> {
    return this.inTurn(async () => {
      const request = resolveRequest(options);
      const [scope] = request.scopes;
      if (!scope) throw new UsageError("No path was given.");
      return use(this.open(scope, request, options).driver);
    });
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => {});
    return result;
  }

  private open({ root, named }: Scope, { cwd, texts }: Request, options: CheckOptions) {
    const unsaved = [...texts.keys()].filter(
      (path) => isClojureFile(path) && isInside(root.folder, path),
    );
    const project = withTexts(readProject(root, [...named, ...unsaved], options), texts);
    const { lender } = this;
    const store = lender
      ? lender(root, project.setup)
      : storeOf(root, project.setup, { ...options, cwd });
    const driver = Driver.open(project, this.drivers.get(root.folder), store);
    this.drivers.set(root.folder, driver);
    return { driver, store: lender ? undefined : store };
  }

  private async prepare(
    scope: Scope,
    request: Request,
    options: CheckOptions,
  ): Promise<ProjectCheck> {
    const { driver, store } = this.open(scope, request, options);
    const { project } = driver;
    const named = [...scope.named];
    for (const name of scope === request.scopes[0] ? (options.namespaces ?? []) : []) {
      const files = await filesOfNamespace(driver, name);
      named.push(...files.map((file) => join(project.root.folder, file)));
    }
    const wanted = isWanted(project, options.paths || options.namespaces ? named : null);
    return { driver, store, wanted, files: selectable(project, wanted, request.cwd) };
  }

  private async checkNow(options: CheckOptions): Promise<Report> {
    options.signal?.throwIfAborted();
    const request = resolveRequest(options);
    const checks: ProjectCheck[] = [];
    for (const scope of request.scopes) checks.push(await this.prepare(scope, request, options));
    refuseEmpty(checks, options);
    const all = checks.flatMap(({ files }) => [...files.values()]);
    // Nested projects may both hold a file; it is reported on once.
    const left = new Set((options.select?.(all) ?? all).map(({ path }) => path));
    const reported = [...left];
    const results: FileResult[] = [];
    for (const { driver, store, wanted, files } of checks) {
      const { project } = driver;
      const chosen = [...files].filter(([, { path }]) => left.delete(path)).map(([file]) => file);
      const found = await driver.results(chosen, options);
      if (store) driver.save(store);
      // Problems with build files go with the first source file, so that one shard reports them.
      const hasFirst = chosen.length > 0 && chosen[0] === files.keys().next().value;
      const problems = project.layout.problems.filter(({ file }) => hasFirst && wanted(file));
      for (const result of [
        { problems, functions: [], coverage: [], incomplete: false },
        ...found.values(),
      ]) {
        results.push(presented(result, project, request.cwd));
      }
    }
    const projects = checks.map(({ driver }) => driver.project);
    const missingLibraries = projects.flatMap(({ setup }) => setup.plan.missing ?? []);
    return {
      ...assemble(reported, results),
      ...policyOf(projects, request.cwd),
      ...(missingLibraries.length > 0 && { missingLibraries }),
    };
  }
}

function selectable(
  project: ProjectState,
  wanted: ProjectCheck["wanted"],
  cwd: string,
): ProjectCheck["files"] {
  const path = pathsFrom(cwd, project);
  const files = [...project.contents].filter(([file]) => wanted(file));
  return new Map(
    files.map(([file, content]) => [file, { path: path(file), size: sizeOf(content) }]),
  );
}
