import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Problem } from "../../base/problem.ts";
import { isClojureFile, isInside, pathFrom, realPath, statsOf } from "../disk/paths.ts";
import { mayFollow } from "../disk/read.ts";
import { fileProblem } from "../file-problem.ts";
import { type Build, readBuild } from "./builds.ts";
import { GitIgnore } from "./git-ignore.ts";
import { BUILD_FILES, nearestProject, type Root } from "./roots.ts";
import { Walk } from "./walk.ts";

/** A project's files and build files. Paths are relative to its root. */
export interface Layout {
  readonly files: readonly string[];
  /** The root's come first. */
  readonly builds: readonly (Build & { readonly name: string })[];
  /** The folders that only tests add. */
  readonly testPaths: readonly string[];
  /** Broken build files, and what was left out. */
  readonly problems: readonly Problem[];
}

/** Works out which files are source. Every path in it is absolute. */
class Survey {
  readonly builds: (Build & { name: string })[] = [];
  readonly problems: Problem[] = [];
  readonly testPaths: string[] = [];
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
  addSourcePath(path: string, folder: string, file: string): boolean {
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
    this.addSource(real);
    return true;
  }

  private addSource(real: string, all = false): void {
    this.sources.add(real);
    if (statsOf(real)?.isDirectory()) this.walk.enter(real, all);
    else if (isClojureFile(real)) this.extraFiles.push(real);
  }

  addProject(folder: string, takePaths: boolean): void {
    if (this.declares.has(folder)) return;
    let [found, broken] = [false, false];
    for (const name of BUILD_FILES.filter((each) => existsSync(join(folder, each)))) {
      const file = join(folder, name);
      const build = readBuild(folder, name, this.root.boundary);
      if ("message" in build) {
        // A nested one may be a test's fixture, broken on purpose.
        const rule = folder === this.root.folder ? "syntax" : "not-checked";
        const message = `gra cannot take source paths from ${name}. ${build.message}`;
        this.problems.push(
          fileProblem(pathFrom(this.root.folder, file), rule, { ...build, message }),
        );
        broken = true;
        continue;
      }
      this.builds.push({ ...build, name });
      for (const path of build.testPaths) {
        if (name === "shadow-cljs.edn" || !build.paths.includes(path))
          this.testPaths.push(pathFrom(this.root.folder, resolve(folder, path)));
      }
      for (const path of takePaths ? new Set([...build.paths, ...build.extraPaths]) : []) {
        if (this.addSourcePath(path, folder, file)) found = true;
      }
    }
    this.declares.set(folder, !takePaths || (found && !broken));
  }

  addTree(folder: string): void {
    this.walk.enter(folder, this.git.ignores(folder, true));
    this.addProject(folder, true);
    // The list grows as source paths lead to more folders.
    for (const project of this.walk.projects) this.addProject(project, true);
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

  files(): string[] {
    this.followLinks();
    for (const { folder, failure } of this.walk.unreadable) {
      if (!this.isSource(folder)) continue;
      const message = `This folder cannot be read: ${failure}.`;
      this.problems.push(fileProblem(pathFrom(this.root.folder, folder), "syntax", { message }));
    }
    const found = [...this.walk.files.filter((file) => this.isSource(file)), ...this.extraFiles];
    return [...new Set(found)].map((file) => pathFrom(this.root.folder, file)).sort();
  }
}

/** `sourcePaths` stand in for those of the build files. `named` holds real paths. */
export function surveyProject(
  root: Root,
  sourcePaths: readonly string[] | undefined,
  named: readonly string[],
): Layout {
  const survey = new Survey(root);
  const { folder } = root;
  if (sourcePaths) {
    survey.addProject(folder, false);
    for (const path of sourcePaths) survey.addSourcePath(path, folder, join(folder, "gra.edn"));
  } else if (!root.loose) survey.addTree(folder);
  for (const path of named) survey.addNamed(path);
  const { builds, testPaths, problems } = survey;
  return { files: survey.files(), builds, testPaths, problems };
}
