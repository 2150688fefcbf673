import { createHash } from "node:crypto";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { DEFAULT_SETTINGS, type Settings } from "../execute/settings.ts";
import { foldersAbove, type Plan } from "../project/build.ts";
import type { NameExclusion } from "../reader/kondo-config.ts";
import type { Platform } from "../values/run.ts";
import { planBuilds } from "./builds/plan.ts";
import { type Config, readConfig } from "./config.ts";
import { dataFiles } from "./discovery/data-files.ts";
import { type Layout, layoutOf, notSource } from "./discovery/layout.ts";
import type { Root } from "./discovery/roots.ts";
import type { Content } from "./disk/decode.ts";
import { pathFrom, realPath } from "./disk/paths.ts";
import { MAX_FILE_BYTES, readBytes, tooLarge } from "./disk/read.ts";
import { fileProblem } from "./file-problem.ts";
import type { CheckOptions } from "./options.ts";

/** Over ten million lines. All of a project's source is held in memory during a check. */
const MAX_PROJECT_BYTES = 512 << 20;

/** What decides the results, apart from the project's own source. Plain data. */
export interface Setup {
  readonly settings: Settings;
  readonly platforms: readonly Platform[] | undefined;
  readonly lintAs: readonly (readonly [string, string])[];
  readonly ownLintAs: readonly string[];
  readonly testPaths: readonly string[];
  readonly nameExclusions: readonly NameExclusion[];
  readonly plan: Plan;
}

/**
 * A project at one moment. Each file is read once, so a file that is saved during a check cannot
 * leave a result in the cache under the wrong text.
 */
export interface ProjectState {
  readonly root: Root;
  readonly config: Config;
  readonly layout: Layout;
  readonly setup: Setup;
  /** By path from the root, in the order of those paths. */
  readonly contents: ReadonlyMap<string, Content>;
}

export function sizeOf(content: Content | undefined): number {
  return content && "length" in content ? content.length : 0;
}

const hashes = new WeakMap<Content, string>();

export function hashOf(content: Content): string {
  const hash =
    hashes.get(content) ??
    ("failure" in content
      ? content.failure
      : createHash("sha256").update(content).digest("base64"));
  hashes.set(content, hash);
  return hash;
}

function setupOf(root: Root, config: Config, layout: Layout, options: CheckOptions): Setup {
  const downloads = {
    mavenRepository: join(homedir(), ".m2", "repository"),
    gitLibraries: process.env.GITLIBS ?? join(homedir(), ".gitlibs"),
  };
  const given =
    options.classpath?.map((path) => resolve(options.cwd ?? ".", path)) ??
    (config.classpath ?? [])
      .map((path) => resolve(root.folder, path))
      .map((path) => realPath(path) ?? path);
  return {
    settings: {
      strict: options.strict ?? config.strict ?? DEFAULT_SETTINGS.strict,
      // An effort that the user asks for outranks the project's number of samples.
      samples: options.samples ?? (options.effort ? undefined : config.samples),
      seed: options.seed ?? config.seed ?? DEFAULT_SETTINGS.seed,
      effort: options.effort ?? config.effort ?? DEFAULT_SETTINGS.effort,
      inferPurity: options.inferPurity ?? config.inferPurity ?? DEFAULT_SETTINGS.inferPurity,
      plainCode: options.plainCode ?? config.plainCode ?? DEFAULT_SETTINGS.plainCode,
    },
    platforms: config.platforms,
    lintAs: config.lintAs ?? [],
    ownLintAs: config.ownLintAs ?? [],
    testPaths: layout.testPaths,
    nameExclusions: config.nameExclusions ?? [],
    plan: planBuilds(root, layout, downloads, given),
  };
}

/** The data files, but for those that the user named, alone or by a folder that holds nothing else. */
function unnamed(data: Map<string, string>, files: readonly string[], named: readonly string[]) {
  if (data.size === 0) return data;
  const withSource = new Set(files.filter((file) => !data.has(file)).flatMap(foldersAbove));
  const chosen = new Set(named.filter((path) => !withSource.has(path)));
  return new Map([...data].filter(([file]) => !foldersAbove(file).some((at) => chosen.has(at))));
}

/** Reads a project from the disk. `named` holds the real paths that the user asked about. */
export function readProject(
  root: Root,
  named: readonly string[],
  options: CheckOptions,
): ProjectState {
  const config = readConfig(root);
  const layout = layoutOf(root, config.paths, named);
  const contents = new Map<string, Content>();
  let total = 0;
  for (const file of layout.files) {
    const full = total > MAX_PROJECT_BYTES;
    const content = full
      ? { failure: `the project is over the size limit of ${MAX_PROJECT_BYTES >> 20} MiB` }
      : readBytes(join(root.folder, file));
    total += sizeOf(content);
    contents.set(file, content);
  }
  const data = unnamed(
    dataFiles(contents, layout.sourcePaths, options.namespaces ?? []),
    layout.files,
    named.map((path) => pathFrom(root.folder, path)),
  );
  const problems = [...layout.problems];
  for (const [file, reason] of data) {
    contents.delete(file);
    // Naming a file does not lift the limit on its size.
    const isTooLarge = reason === tooLarge(MAX_FILE_BYTES).failure;
    const message = isTooLarge ? `This file is not checked: ${reason}.` : notSource(reason);
    problems.push(fileProblem(file, "not-checked", { message }));
  }
  const setup = setupOf(root, config, layout, options);
  return { root, config, layout: { ...layout, problems }, setup, contents };
}

/** The project as it would be if these texts were saved under their real paths. */
export function withTexts(project: ProjectState, texts: ReadonlyMap<string, string>): ProjectState {
  if (texts.size === 0) return project;
  const contents = new Map(project.contents);
  for (const [path, text] of texts) {
    const file = pathFrom(project.root.folder, path);
    const bytes = Buffer.from(text);
    if (contents.has(file))
      contents.set(file, bytes.length > MAX_FILE_BYTES ? tooLarge(MAX_FILE_BYTES) : bytes);
  }
  return { ...project, contents };
}
