import { join, resolve } from "node:path";
import type { FileResult } from "../rules/problem.ts";
import { Ledger } from "./cache/ledger.ts";
import { Store } from "./cache/store.ts";
import { isClojureFile, isInside } from "./disk/paths.ts";
import type { CheckOptions, ProjectFile, Report } from "./options.ts";
import { Pass } from "./pass.ts";
import { type Project, readProject, sizeOf, withTexts } from "./project.ts";
import { assemble, pathsFrom, presented } from "./report.ts";
import { type Request, resolveRequest, type Scope } from "./request.ts";
import { filesOfNamespace, isWanted } from "./targets.ts";
import { UsageError } from "./usage-error.ts";

/** One project's share of a check. */
interface Part {
  readonly pass: Pass;
  readonly store: Store | undefined;
  readonly wanted: (file: string) => boolean;
  /** What the user may select, by path from the project's root. */
  readonly files: ReadonlyMap<string, ProjectFile>;
}

/** What a session remembers of one project. */
interface Memory {
  /** The ledger holds for this setup alone. */
  readonly setup: string;
  readonly ledger: Ledger;
}

function refuseEmpty(parts: readonly Part[], { paths }: CheckOptions): void {
  const hasSource = ({ pass: { project }, files }: Part) => {
    // A file that gra.edn excludes is still a Clojure file.
    return files.size > 0 || (paths !== undefined && project.config.exclude !== undefined);
  };
  if (paths?.length === 0 || parts.some(hasSource)) return;
  const reasons = parts
    .flatMap(({ pass }) => pass.project.layout.problems)
    .map(({ file, message }) => `\n${file}: ${message}`);
  const place = paths?.join(", ") ?? "this project";
  throw new UsageError(`There is no Clojure file to check in ${place}.${reasons.join("")}`);
}

/**
 * Checks projects again and again, and keeps their results in memory. Each check looks at the disk
 * and at its `texts`, and does again only the files that a change can have reached.
 */
export class Session {
  private readonly memories = new Map<string, Memory>();
  private queue: Promise<unknown> = Promise.resolve();

  /** Checks run one after another, in the order of the calls. */
  check(options: CheckOptions = {}): Promise<Report> {
    return this.inTurn(() => this.checkNow(options));
  }

  /** @internal Lends `use` the project around the first of `paths`, or around `cwd`. */
  inspect<T>(options: CheckOptions, use: (pass: Pass) => Promise<T>): Promise<T> {
    return this.inTurn(async () => {
      const request = resolveRequest(options);
      const [scope] = request.scopes;
      if (!scope) throw new UsageError("No path was given.");
      const { pass } = this.open(scope, request, options);
      try {
        return await use(pass);
      } finally {
        pass.settle();
      }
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
    const setup = JSON.stringify(project.setup);
    const chosen = options.cacheDir === undefined ? undefined : resolve(cwd, options.cacheDir);
    const cached = options.cache !== false && (!root.loose || chosen !== undefined);
    const store = cached ? new Store(root, chosen, setup) : undefined;
    const memory = this.memories.get(root.folder);
    const known = memory?.setup === setup ? memory.ledger : store?.load();
    const ledger = known?.hasSameDependencies() ? known : new Ledger();
    this.memories.set(root.folder, { setup, ledger });
    return { pass: new Pass(project, ledger), store };
  }

  private async partOf(scope: Scope, request: Request, options: CheckOptions): Promise<Part> {
    const { pass, store } = this.open(scope, request, options);
    const { project } = pass;
    const named = [...scope.named];
    for (const name of scope === request.scopes[0] ? (options.namespaces ?? []) : []) {
      const files = await filesOfNamespace(pass, name).finally(() => pass.settle());
      named.push(...files.map((file) => join(project.root.folder, file)));
    }
    const wanted = isWanted(project, options.paths || options.namespaces ? named : null);
    return { pass, store, wanted, files: selectable(project, wanted, request.cwd) };
  }

  private async checkNow(options: CheckOptions): Promise<Report> {
    options.signal?.throwIfAborted();
    const request = resolveRequest(options);
    const parts: Part[] = [];
    for (const scope of request.scopes) parts.push(await this.partOf(scope, request, options));
    refuseEmpty(parts, options);
    const all = parts.flatMap(({ files }) => [...files.values()]);
    // Nested projects may both hold a file; it is reported on once.
    const left = new Set((options.select?.(all) ?? all).map(({ path }) => path));
    const reported = [...left];
    const results: FileResult[] = [];
    for (const { pass, store, wanted, files } of parts) {
      const { project, ledger } = pass;
      const chosen = [...files].filter(([, { path }]) => left.delete(path)).map(([file]) => file);
      const found = await pass.results(chosen, options);
      if (ledger.changed) store?.save(ledger);
      // They go with the first file, so that the parts of a divided scan say them once.
      const hasFirst = chosen.length > 0 && chosen[0] === files.keys().next().value;
      const problems = project.layout.problems.filter(({ file }) => hasFirst && wanted(file));
      for (const result of [
        { problems, functions: [], coverage: [], incomplete: false },
        ...found.values(),
      ]) {
        results.push(presented(result, project, request.cwd));
      }
    }
    const failOn = parts[0]?.pass.project.config.failOn;
    return { ...assemble(reported, results), ...(failOn && { failOn }) };
  }
}

function selectable(project: Project, wanted: Part["wanted"], cwd: string): Part["files"] {
  const path = pathsFrom(cwd, project);
  const files = [...project.contents].filter(([file]) => wanted(file));
  return new Map(
    files.map(([file, content]) => [file, { path: path(file), size: sizeOf(content) }]),
  );
}
