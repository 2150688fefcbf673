import { existsSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import type { Dialect } from "../../project/build.ts";
import type { Problem } from "../../rules/problem.ts";
import { BUILD_FILES, readManifest, readPackage } from "../builds/build-files.ts";
import { type Manifest, speaksOfTests } from "../builds/manifest.ts";
import { isClojureFile, isInside, pathFrom, realPath, statsOf } from "../disk/paths.ts";
import { mayFollow } from "../disk/read.ts";
import { fileProblem } from "../file-problem.ts";
import { GitIgnore } from "./git-ignore.ts";
import { nearestProject, type Root } from "./roots.ts";
import { Walk } from "./walk.ts";

/** A folder with build files, or the root. */
export interface ProjectFolder {
  /** A real path. */
  readonly folder: string;
  readonly manifests: readonly Manifest[];
  /** The Polylith workspace that it is a component or a base of. */
  readonly brickOf?: string;
}

/** A project's files and build files. Paths are relative to its root. */
export interface Layout {
  readonly files: readonly string[];
  /** Each comes before those inside it. */
  readonly projects: readonly ProjectFolder[];
  /** The folders that build files, or `gra.edn`, name. */
  readonly sourcePaths: ReadonlySet<string>;
  /** The source paths that hold tests. */
  readonly testPaths: readonly string[];
  /** The folders whose `package.json` names a compiler. */
  readonly packages: ReadonlyMap<string, Dialect>;
  /** Broken build files, and what was left out. */
  readonly problems: readonly Problem[];
}

/** The message for a file or folder that looks like source and is not checked. */
export function notSource(reason: string): string {
  return `This is taken for data and not checked: ${reason}. Name it to check it all the same.`;
}

function workspaceAround(folder: string): string | undefined {
  const above = dirname(folder);
  const isBrick = ["components", "bases"].includes(basename(above));
  return isBrick && existsSync(join(above, "..", "workspace.edn")) ? dirname(above) : undefined;
}

/** Works out which files are source. Every path in it is absolute. */
class LayoutFinder {
  private readonly projects: ProjectFolder[] = [];
  private readonly problems: Problem[] = [];
  /** The declared source paths, and for each whether it holds only tests. */
  private readonly declared = new Map<string, boolean>();
  /** Source paths in which a nested project is input for tests. */
  private readonly testData = new Set<string>();
  /** The nested projects that are input for tests. */
  private readonly fixtures = new Set<string>();
  private readonly localRoots = new Set<string>();
  private readonly git: GitIgnore;
  private readonly walk: Walk;
  /** Files and folders that are source, with all that they hold. */
  private readonly sources = new Set<string>();
  /** For each project's folder, whether its build files say where its source is. */
  private readonly declares = new Map<string, boolean>();
  private readonly extraFiles: string[] = [];

  constructor(private readonly root: Root) {
    this.git = new GitIgnore(root.boundary);
    this.walk = new Walk(this.git);
  }

  private note(path: string, message: string): void {
    this.problems.push(fileProblem(pathFrom(this.root.folder, path), "not-checked", { message }));
  }

  /** Takes a source path that `file` names. False if nothing is there. */
  addSourcePath(path: string, folder: string, file: string, isTest = false): boolean {
    const written = resolve(folder, path.replaceAll("\\", "/"));
    const real = isInside(this.root.boundary, written) ? realPath(written) : written;
    if (real === undefined) return false;
    if (!isInside(this.root.boundary, real)) {
      const advice = "Give it with --classpath to use its specs.";
      this.note(
        file,
        `The source path ${path} is outside the project, and was not read. ${advice}`,
      );
      return false;
    }
    const holdsTests = isTest || /^tests?$/.test(basename(real));
    this.declared.set(real, holdsTests && this.declared.get(real) !== false);
    if (!isInside(real, folder) && (isTest || speaksOfTests(path))) this.testData.add(real);
    this.addSource(real);
    return true;
  }

  private addSource(real: string, all = false): void {
    this.sources.add(real);
    if (statsOf(real)?.isDirectory()) this.walk.enter(real, all);
    else if (isClojureFile(real)) this.extraFiles.push(real);
  }

  /** `sourcePaths` stand in for those of the build files. */
  addProject(folder: string, sourcePaths?: readonly string[]): void {
    if (this.declares.has(folder)) return;
    this.fixtures.delete(folder);
    const manifests: Manifest[] = [];
    let [found, broken] = [false, false];
    for (const name of BUILD_FILES.filter((each) => existsSync(join(folder, each)))) {
      const file = join(folder, name);
      const manifest = readManifest(folder, name, this.root.boundary);
      if ("message" in manifest) {
        if (manifest.isPlaceholder) continue;
        // A nested one may be a test's fixture, broken on purpose.
        const rule = folder === this.root.folder ? "syntax" : "not-checked";
        const message = `gra cannot take source paths from ${name}. ${manifest.message}`;
        this.problems.push(
          fileProblem(pathFrom(this.root.folder, file), rule, { ...manifest, message }),
        );
        broken = true;
      } else if (sourcePaths) {
        const aliases = manifest.aliases.map((alias) => ({ ...alias, paths: [] }));
        manifests.push({ ...manifest, paths: sourcePaths, aliases });
      } else {
        manifests.push(manifest);
        if (this.addManifest(manifest, folder, file)) found = true;
      }
    }
    const tests = manifests.flatMap(({ aliases }) => aliases.flatMap((alias) => alias.testPaths));
    for (const path of sourcePaths ?? []) {
      this.addSourcePath(path, folder, join(folder, "gra.edn"), tests.includes(path));
    }
    this.projects.push({ folder, manifests, brickOf: workspaceAround(folder) });
    this.declares.set(folder, sourcePaths !== undefined || (found && !broken));
  }

  /** False if none of its source paths is there. */
  private addManifest(manifest: Manifest, folder: string, file: string): boolean {
    const { paths, aliases } = manifest;
    for (const each of [manifest, ...aliases].flatMap(({ dependencies }) => dependencies)) {
      if (each.type === "local") this.localRoots.add(each.path);
    }
    // `:test {:extra-paths ["dev"]}` does not make tests of what `:dev` adds too.
    const others = aliases.flatMap((alias) =>
      alias.paths.filter((path) => !alias.testPaths.includes(path)),
    );
    const plain = new Set([...paths, ...others]);
    const all = new Set([...paths, ...aliases.flatMap((alias) => alias.paths)]);
    return [...all]
      .map((path) => this.addSourcePath(path, folder, file, !plain.has(path)))
      .includes(true);
  }

  private isFixture(folder: string): boolean {
    if (this.declares.has(folder) || this.localRoots.has(folder)) return false;
    const around = [...this.testData].filter((path) => path !== folder && isInside(path, folder));
    return around.length > 0 && ![...this.declared.keys()].some((path) => isInside(folder, path));
  }

  addTree(folder: string): void {
    this.walk.enter(folder, this.git.ignores(folder, true));
    this.addProject(folder);
    // The list grows as source paths lead to more folders.
    for (const project of this.walk.projects) {
      if (this.isFixture(project)) this.fixtures.add(project);
      else this.addProject(project);
    }
  }

  /** What the user names is checked, whatever the build files and git say of it. */
  addNamed(path: string): void {
    const isFolder = statsOf(path)?.isDirectory() ?? false;
    const project = nearestProject(isFolder ? path : dirname(path));
    const unseen = project !== undefined && !this.declares.has(project);
    if (unseen && isInside(this.root.folder, project)) this.addTree(project);
    if (!isFolder) {
      if (isClojureFile(path)) this.extraFiles.push(path);
    } else if (!this.walk.files.some((file) => isInside(path, file) && this.isSource(file))) {
      this.addSource(path, true);
    }
  }

  private isSource(path: string): boolean {
    let undeclared: boolean | undefined;
    for (let at = path; ; at = dirname(at)) {
      if (this.sources.has(at)) return true;
      if (this.fixtures.has(at)) return false;
      // Babashka runs a script by its path, so it need not be on the classpath.
      if (path.endsWith(".bb") && this.declares.has(at)) return true;
      if (this.declares.has(at)) undeclared ??= !this.declares.get(at);
      if (at === this.root.boundary || at === dirname(at)) return undeclared ?? false;
    }
  }

  /** A link among the sources makes its target source, under the target's own name. */
  private followLinks(): void {
    for (const link of this.walk.links) {
      const real = this.isSource(link) ? realPath(link) : undefined;
      const isFolder = real !== undefined && statsOf(real)?.isDirectory();
      if (real === undefined || (!isFolder && !isClojureFile(link))) continue;
      const { boundary } = this.root;
      if (!(isFolder ? isInside(boundary, real) : mayFollow(link, real, boundary))) {
        this.note(link, "This link leads out of the project's sources, and was not followed.");
      } else if (!isInside(real, link)) this.addSource(real);
    }
  }

  private files(): string[] {
    this.followLinks();
    for (const { folder, failure } of this.walk.unreadable) {
      if (!this.isSource(folder)) continue;
      const message = `This folder cannot be read: ${failure}.`;
      this.problems.push(fileProblem(pathFrom(this.root.folder, folder), "syntax", { message }));
    }
    const found = [...this.walk.files.filter((file) => this.isSource(file)), ...this.extraFiles];
    return [...new Set(found)].map((file) => pathFrom(this.root.folder, file)).sort();
  }

  private noteData(): void {
    for (const folder of this.fixtures) {
      const name = BUILD_FILES.find((each) => existsSync(join(folder, each))) ?? "";
      const reason = "its project is a sample among the tests of another";
      if (this.isSource(dirname(folder))) this.note(join(folder, name), notSource(reason));
    }
    for (const folder of new Set(this.walk.templates)) {
      const isLeftOut = this.isSource(folder) && !this.sources.has(folder);
      if (isLeftOut) this.note(folder, notSource("it holds a project template"));
    }
  }

  layout(): Layout {
    const { folder: top, boundary } = this.root;
    const files = this.files();
    this.noteData();
    const declared = [...this.declared].map(([path, isTest]) => ({
      path: pathFrom(top, path),
      isTest,
    }));
    const hasRoot = this.projects.some(({ folder }) => folder === top);
    const packages = [...new Set([top, ...this.walk.packages])].flatMap((folder) => {
      const dialect = readPackage(folder, boundary);
      return dialect ? [[pathFrom(top, folder), dialect] as const] : [];
    });
    return {
      files,
      projects: [...(hasRoot ? [] : [{ folder: top, manifests: [] }]), ...this.projects],
      sourcePaths: new Set(declared.map(({ path }) => path)),
      testPaths: declared.filter(({ isTest }) => isTest).map(({ path }) => path),
      packages: new Map(packages),
      problems: this.problems,
    };
  }
}

/** `sourcePaths` stand in for those of the build files. `named` holds real paths. */
export function layoutOf(
  root: Root,
  sourcePaths: readonly string[] | undefined,
  named: readonly string[],
): Layout {
  const finder = new LayoutFinder(root);
  if (sourcePaths) finder.addProject(root.folder, sourcePaths);
  else if (!root.loose) finder.addTree(root.folder);
  for (const path of named) finder.addNamed(path);
  const layout = finder.layout();
  // The paths of gra.edn are one classpath, whichever nested projects they lead into.
  return sourcePaths ? { ...layout, projects: layout.projects.slice(0, 1) } : layout;
}
