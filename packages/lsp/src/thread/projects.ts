import { dirname } from "node:path";
import { type LiveOptions, LiveProject } from "@gra/core";
import { isUnder } from "../addresses.ts";
import { watchSources } from "../watch.ts";

/** The projects that an editor has opened files of. Each sees all the buffers that lie in it. */
export class Projects {
  folders: readonly string[] = [];
  private readonly byRoot = new Map<string, LiveProject>();
  private readonly homes = new Map<string, LiveProject>();
  private readonly texts = new Map<string, string>();

  constructor(
    private readonly options: LiveOptions,
    private readonly onDiskChange: () => void,
    private readonly onError: (error: unknown) => void,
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
    for (const project of this.all) project.refresh();
  }

  private adopt(project: LiveProject): LiveProject {
    this.byRoot.set(project.root, project);
    for (const [path, text] of this.texts) project.setText(path, text);
    // The watch ends with the thread.
    watchSources(project.root, this.onDiskChange, this.onError);
    return project;
  }
}
