import { realpathSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { text as readStream } from "node:stream/consumers";
import { LiveProject, type NewSinceOptions, UsageError } from "@gra/core";
import { runGit, tryGit } from "./git.ts";
import { repositoryRoot } from "./repository.ts";

// What `gra check` looks at, where that is not the files as they are on disk.

const CLOJURE_FILE = /\.(clj[cs]?|bb)$/;

/** A path as a report spells it. */
function reported(path: string): string {
  return relative(realpathSync("."), resolve(path)).replaceAll(sep, "/");
}

/** The text on stdin, as if it were saved under `name` in the project there. */
export async function fromStdin(paths: string[], name: string): Promise<NewSinceOptions> {
  const other = paths.find((path) => path !== "-");
  if (other !== undefined) {
    throw new UsageError(`stdin is checked alone, so ${other} cannot go with it.`);
  }
  if (!CLOJURE_FILE.test(name)) {
    throw new UsageError(`--stdin-filename must end in .clj, .cljs, .cljc or .bb, but is ${name}.`);
  }
  return { paths: [name], texts: new Map([[reported(name), await readStream(process.stdin)]]) };
}

function git(...args: string[]): string {
  const { output, complaint } = runGit("-C", repositoryRoot(), ...args);
  if (output === undefined) throw new UsageError(`--staged needs git's index. ${complaint}`);
  return output;
}

function listed(...flags: string[]): string[] {
  const paths = git("ls-files", "-z", ...flags).split("\0");
  return [...new Set(paths)].filter((path) => CLOJURE_FILE.test(path));
}

/** The absolute paths of the source of the projects around some paths. */
async function sourceFiles(paths: string[]): Promise<string[]> {
  const all = (paths.length > 0 ? paths : ["."]).map(
    (path) => new LiveProject(path, { cache: false }),
  );
  const projects = new Map(all.map((project) => [project.root, project]));
  return (await Promise.all([...projects.values()].map((project) => project.files()))).flat();
}

/** The source as the next commit will have it, and the commit before that if there is one. */
export async function fromIndex(paths: string[]) {
  const root = repositoryRoot();
  const [modified, untracked] = [listed("--modified"), listed("--others", "--exclude-standard")];
  // Giving a text for a file such as `project.clj` would make source of it.
  const source = new Set(modified.length + untracked.length > 0 ? await sourceFiles(paths) : []);
  const texts = new Map<string, string>();
  const replace = (files: string[], textOf: (path: string) => string) => {
    for (const path of files.filter((each) => source.has(join(root, each)))) {
      texts.set(reported(join(root, path)), textOf(path));
    }
  };
  replace(modified, (path) => git("cat-file", "blob", `:0:${path}`));
  replace(untracked, () => "");
  return { options: { texts }, base: tryGit("rev-parse", "--verify", "HEAD")?.trim() };
}
