import { type Platform, Run, within } from "../values/run.ts";
import { EMPTY_WORLD } from "../values/world.ts";
import { Index } from "./file-index.ts";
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

type Projects = Record<Platform, Project>;

function sizeOf(projects: Projects): number {
  return projects.clj.size + projects.cljs.size;
}

/** A project on both platforms. It forgets what it has read when that grows too large. */
export class Workspace {
  private readonly indexes: Record<Platform, Index>;
  private projects: Projects;
  /** Reads the files that only the index needs, once the main projects are full. */
  private overflow: Projects | undefined;
  private room: number;
  private holdsOneCheck = false;

  constructor(readonly sources: Sources) {
    this.room = sources.files.length > MANY_FILES ? LEAST_HELD_TEXT : MAX_HELD_TEXT;
    const index = (platform: Platform) =>
      new Index(
        sources,
        platform,
        (path) => sources.summary?.(path, platform) ?? this.summarize(path, platform),
      );
    this.indexes = { clj: index("clj"), cljs: index("cljs") };
    this.projects = this.open();
  }

  private open(): Projects {
    const project = (platform: Platform) =>
      new Project(this.sources, platform, this.indexes[platform], () => projects.clj);
    const projects: Projects = { clj: project("clj"), cljs: project("cljs") };
    return projects;
  }

  project(platform: Platform): Project {
    return this.projects[platform];
  }

  release(): void {
    this.projects = this.open();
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
    for (const platform of ["clj", "cljs"] as const) {
      this.indexes[platform].forget(paths);
      this.projects[platform].forget();
    }
  }

  summarize(path: string, platform: Platform): Summary {
    let { projects } = this;
    if (sizeOf(projects) > this.room / 2) {
      if (!this.overflow || sizeOf(this.overflow) > this.room / 4) this.overflow = this.open();
      projects = this.overflow;
    }
    // Whoever asked for the index depends on its answers, not on every file behind them.
    const module = within(new Run(EMPTY_WORLD, 0), () => projects[platform].module(path));
    return { provides: [...module.provides], record: Reads.record([module.reads]) };
  }

  /** Answers one question of a dependency record as the project now stands. */
  answer(question: string): string {
    const [platform, kind = "", ...subject] = question.split(" ");
    return this.indexes[platform === "cljs" ? "cljs" : "clj"]
      .find(kind, subject.join(" "))
      .join("\n");
  }
}
