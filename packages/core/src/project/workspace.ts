import { type Platform, Run, within } from "../values/run.ts";
import { EMPTY_WORLD } from "../values/world.ts";
import { type Build, buildWithId, plainBuild } from "./build.ts";
import { Catalog } from "./catalog.ts";
import { Index } from "./file-index.ts";
import { Glances } from "./glances.ts";
import type { Loading } from "./loading.ts";
import type { Module } from "./module.ts";
import { PLATFORMS, platformsOf } from "./platforms.ts";
import { Project } from "./project.ts";
import { Reads } from "./reads.ts";
import type { Sources, Summary } from "./sources.ts";

/** The text whose forms are kept in memory, at about 60 bytes for each character. */
const MAX_HELD_TEXT = 6_000_000;
/** A project with this many files cannot be held whole, so it starts with room for a corner of it. */
const MANY_FILES = 4_000;
const LEAST_HELD_TEXT = 1_500_000;
/** The room grows to this many times what one check has needed, or each would read it all again. */
const ROOM_IN_CHECKS = 3;

/** Starts the question of which builds a file is checked in. The others start with a build's id. */
const BUILDS_OF = "builds ";

/** By the id of the build. */
type Projects = Map<string, Project>;

function sizeOf(projects: Projects): number {
  let size = 0;
  for (const project of projects.values()) size += project.size;
  return size;
}

/** A project in all of its builds. It forgets what it has read when that grows too large. */
export class Workspace {
  private readonly glances: Glances;
  private catalog: Catalog;
  private readonly indexes = new Map<string, Index>();
  private projects: Projects = new Map();
  /** Reads the files that only the index needs, once the main projects are full. */
  private overflow: Projects | undefined;
  private room: number;
  private holdsOneCheck = false;

  constructor(readonly sources: Sources) {
    this.room = sources.files.length > MANY_FILES ? LEAST_HELD_TEXT : MAX_HELD_TEXT;
    this.glances = new Glances(sources);
    this.catalog = this.newCatalog();
  }

  private newCatalog(): Catalog {
    return new Catalog(
      this.sources,
      this.glances,
      (path, platform) => this.sources.summary?.(path, platform) ?? this.summarize(path, platform),
    );
  }

  get loading(): Loading {
    return this.catalog.loading;
  }

  private indexOf(build: Build): Index {
    const index = this.indexes.get(build.id) ?? new Index(this.catalog, build);
    this.indexes.set(build.id, index);
    return index;
  }

  private projectIn(projects: Projects, build: Build): Project {
    const onJvm = () =>
      this.projectIn(
        projects,
        build.platform === "clj" ? build : plainBuild("clj", build.classpath),
      );
    const project =
      projects.get(build.id) ?? new Project(this.sources, build, this.indexOf(build), onJvm);
    projects.set(build.id, project);
    return project;
  }

  project(build: Build): Project {
    return this.projectIn(this.projects, build);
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

  /** Drops a file's module from every build. */
  drop(path: string): void {
    for (const project of this.projects.values()) project.drop(path);
  }

  release(): void {
    this.projects = new Map();
    this.overflow = undefined;
  }

  get isFull(): boolean {
    return sizeOf(this.projects) > this.room;
  }

  /** Call it only between checks: values from before must not meet values from after. */
  releaseIfFull(): void {
    const needed = this.holdsOneCheck ? ROOM_IN_CHECKS * sizeOf(this.projects) : 0;
    this.room = Math.max(this.room, Math.min(needed, MAX_HELD_TEXT));
    this.holdsOneCheck = this.isFull;
    if (this.isFull) this.release();
  }

  /** Drops all but the modules, once these files have been changed, added or removed. */
  forget(paths: ReadonlySet<string>): void {
    this.glances.forget(paths);
    this.catalog = this.newCatalog();
    for (const index of this.indexes.values()) index.reset(this.catalog);
    for (const project of this.projects.values()) project.forget();
  }

  /** One summary serves every build that has the file, so it is made in the file's own builds. */
  summarize(path: string, platform: Platform): Summary {
    let { projects } = this;
    if (sizeOf(projects) > this.room / 2) {
      if (!this.overflow || sizeOf(this.overflow) > this.room / 4) this.overflow = new Map();
      projects = this.overflow;
    }
    // Whoever asked for the index depends on its answers, not on every file behind them.
    const modules = within(new Run(EMPTY_WORLD, 0), () =>
      this.loading
        .buildsOn(platform, path)
        .map((build) => this.projectIn(projects, build).module(path)),
    );
    const reads = new Reads();
    reads.asked(...this.buildsAnswer(path, platform));
    return {
      provides: [...new Set(modules.flatMap(({ provides }) => [...provides]))],
      record: Reads.record([reads, ...modules.map((module) => module.reads)]),
    };
  }

  /** The entry of a dependency record for the builds of a file: those that check it, by default. */
  buildsAnswer(path: string, platform: Platform | "any" = "any"): [string, string] {
    const { loading } = this;
    const builds = platform === "any" ? loading.buildsOf(path) : loading.buildsOn(platform, path);
    return [`${BUILDS_OF}${platform} ${path}`, builds.map(({ id }) => id).join(" ")];
  }

  /** Answers one question of a dependency record as the project now stands. */
  answer(question: string): string {
    const [id = "", kind = "", ...words] = question.split(" ");
    const subject = words.join(" ");
    if (question.startsWith(BUILDS_OF)) {
      return this.buildsAnswer(subject, kind === "clj" || kind === "cljs" ? kind : "any")[1];
    }
    const index = this.indexes.get(id) ?? this.indexOf(buildWithId(id));
    return index.find(kind, subject).join("\n");
  }
}
