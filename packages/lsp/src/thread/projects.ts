import { dirname } from "node:path";
import { type LiveOptions, LiveProject } from "@gra/core";
import { isUnder } from "../addresses.ts";
import type { Watcher } from "../watch.ts";

/** The projects that an editor has opened files of. Each sees all the buffers that lie in it. */
export class Projects {
  folders: readonly string[] = [];
  private readonly byRoot = new Map<string, LiveProject>();
  private readonly homes = new Map<string, LiveProject>();
  private readonly texts = new Map<string, string>();
  /** Those whose inputs have been given to the watcher since the disk was last read. */
  private readonly watched = new Set<LiveProject>();

  constructor(
    private readonly options: LiveOptions,
    private readonly watcher: Watcher,
  ) {}

  private get all(): LiveProject[] {
    return [...this.byRoot.values()];
  }

  /** Those that the user works on, and not a library that they have opened one file of. */
  get own(): LiveProject[] {
    const { folders } = this;
    const isOwn = ({ root }: LiveProject) =>
      folders.length === 0 || folders.some((each) => isUnder(each, root) || isUnder(root, each));
    return this.all.filter(isOwn);
  }

  /** The project that `gra check` would check a file in, when run in the editor's folder. */
  of(path: string): LiveProject {
    const known = this.homes.get(path);
    if (known) return known;
    const around = this.folders.filter((folder) => isUnder(folder, path));
    const cwd = around.toSorted((a, b) => b.length - a.length)[0] ?? dirname(path);
    const found = new LiveProject(path, { ...this.options, cwd });
    const project = this.byRoot.get(found.root) ?? this.adopt(found);
    this.homes.set(path, project);
    return project;
  }

  setText(path: string, text: string | null): void {
    if (text === null) this.texts.delete(path);
    else this.texts.set(path, text);
    for (const project of this.all) project.setText(path, text);
  }

  refresh(): void {
    this.homes.clear();
    this.watched.clear();
    for (const project of this.all) project.refresh();
  }

  /** Watches what the settings and build files name. It is cheap once the projects have been read. */
  watchInputs(): void {
    for (const project of this.all.filter((each) => !this.watched.has(each))) {
      this.watched.add(project);
      try {
        this.watcher.add(project.inputs());
      } catch {
        // The check reports a broken `gra.edn`, and the watch of the root sees it mended.
      }
    }
  }

  private adopt(project: LiveProject): LiveProject {
    this.byRoot.set(project.root, project);
    for (const [path, text] of this.texts) project.setText(path, text);
    this.watcher.add([project.root]);
    return project;
  }
}
