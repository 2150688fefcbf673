import { Database } from "../query/database.ts";
import type { Platform } from "../values/run.ts";
import { type Build, buildWithId, splitKey } from "./build.ts";
import { Files } from "./files.ts";
import { Loading } from "./loading.ts";
import { Locator } from "./locator.ts";
import { MemoStack } from "./memo.ts";
import type { Module } from "./module.ts";
import { PLATFORMS, platformsOf } from "./platforms.ts";
import { Project, type Repository } from "./project.ts";
import type { Sources } from "./sources.ts";

/** A project in all of its builds, as the queries of one database. */
export class Workspace implements Repository {
  readonly files: Files;
  readonly loading: Loading;
  readonly locator: Locator;
  readonly memos: MemoStack;
  readonly mayDefine: Repository["mayDefine"];
  readonly isPlainFunction: Repository["isPlainFunction"];
  readonly summary: Repository["summary"];
  private readonly projects = new Map<string, Project>();

  constructor(
    sources: Sources,
    readonly db = new Database(),
  ) {
    this.files = new Files(sources, db);
    this.loading = new Loading(this.files);
    this.locator = new Locator(this.files, this.loading);
    this.memos = new MemoStack(db.memory);
    this.mayDefine = db.query("may-define", (id, path, namespace, name) => {
      const { namespaces, reader } = this.project(buildWithId(id)).module(path);
      reader.use(" guesses");
      return namespaces.get(namespace)?.suggests(name) ?? true;
    });
    const varAt = (id: string, path: string, name: string) =>
      this.project(buildWithId(id)).varIn(path, name);
    this.isPlainFunction = db.query(
      "is-function",
      (...at) => varAt(...at)?.isPlainFunction ?? false,
    );
    this.summary = db.query("summary", (...at) => varAt(...at)?.summarize() ?? {});
    db.refreshWith("index", (id) => this.project(buildWithId(id)).index.refresh());
    db.refreshWith("items", (key) => {
      const [id, path] = splitKey(key);
      this.project(buildWithId(id)).module(path);
    });
  }

  project(build: Build): Project {
    const project = this.projects.get(build.id) ?? new Project(this, build);
    this.projects.set(build.id, project);
    return project;
  }

  /** A file in each build that it is checked in. */
  modulesOf(path: string): Module[] {
    return this.loading.buildsOf(path).map((build) => this.project(build).module(path));
  }

  /** A file in its main build on each platform that could read it, whichever of them load it. */
  sidesOf(path: string): Module[] {
    return platformsOf(path, PLATFORMS).map((platform) =>
      this.project(this.loading.mainBuild(platform, path)).module(path),
    );
  }

  private filesIn(build: Build): string[] {
    return this.files.all().filter((path) => this.loading.sees(build, path));
  }

  /** What a file gives the index of any build on a platform. It is read only in its own builds. */
  provides(path: string, platform: Platform): string[] {
    const builds = this.loading.buildsOn(platform, path);
    return [...new Set(builds.flatMap((build) => this.project(build).provides(path)))];
  }

  provisions(build: Build): [path: string, names: string[]][] {
    return this.filesIn(build).map((path) => [path, this.provides(path, build.platform)]);
  }
}
