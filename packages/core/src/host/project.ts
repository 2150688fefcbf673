import { createHash } from "node:crypto";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { DEFAULT_SETTINGS, type Settings } from "../execute/settings.ts";
import type { NameExclusion } from "../reader/kondo-config.ts";
import type { Platform } from "../values/run.ts";
import { type Config, readConfig } from "./config.ts";
import type { Declared } from "./dependencies/classpath.ts";
import { type Layout, surveyProject } from "./discovery/layout.ts";
import { platformsBuilt } from "./discovery/platforms.ts";
import type { Root } from "./discovery/roots.ts";
import type { Failure } from "./disk/decode.ts";
import { pathFrom } from "./disk/paths.ts";
import { MAX_FILE_BYTES, readBytes, tooLarge } from "./disk/read.ts";
import type { CheckOptions } from "./options.ts";

/** Over ten million lines. All of a project's source is held in memory during a check. */
const MAX_PROJECT_BYTES = 512 << 20;

export type Content = Uint8Array | Failure;

/** What decides the results, apart from the project's own source. Plain data. */
export interface Setup {
  readonly settings: Settings;
  readonly platforms: readonly Platform[];
  readonly lintAs: readonly (readonly [string, string])[];
  readonly testPaths: readonly string[];
  readonly nameExclusions: readonly NameExclusion[];
  readonly declared: Declared;
}

/**
 * A project at one moment. Each file is read once, so a file that is saved during a check cannot
 * leave a result in the cache under the wrong text.
 */
export interface Project {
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

function setupOf(config: Config, layout: Layout, options: CheckOptions): Setup {
  const { builds, files } = layout;
  return {
    settings: {
      strict: options.strict ?? config.strict ?? DEFAULT_SETTINGS.strict,
      // An effort that the user asks for outranks the project's number of samples.
      samples: options.samples ?? (options.effort ? undefined : config.samples),
      seed: options.seed ?? config.seed ?? DEFAULT_SETTINGS.seed,
      effort: options.effort ?? config.effort ?? DEFAULT_SETTINGS.effort,
      inferPurity: options.inferPurity ?? config.inferPurity ?? DEFAULT_SETTINGS.inferPurity,
    },
    platforms: config.platforms ?? platformsBuilt(files, builds),
    lintAs: config.lintAs ?? [],
    testPaths: layout.testPaths,
    nameExclusions: config.nameExclusions ?? [],
    declared: {
      coordinates: [
        ...builds.flatMap((build) => build.dependencies),
        ...builds.flatMap((build) => build.extraDependencies),
      ],
      classpath: (options.classpath ?? []).map((path) => resolve(options.cwd ?? ".", path)),
      mavenRepository: join(homedir(), ".m2", "repository"),
      gitLibraries: process.env.GITLIBS ?? join(homedir(), ".gitlibs"),
    },
  };
}

/** Reads a project from the disk. `named` holds the real paths that the user asked about. */
export function readProject(root: Root, named: readonly string[], options: CheckOptions): Project {
  const config = readConfig(root);
  const layout = surveyProject(root, config.paths, named);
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
  return { root, config, layout, setup: setupOf(config, layout, options), contents };
}

/** The project as it would be if these texts were saved under their real paths. */
export function withTexts(project: Project, texts: ReadonlyMap<string, string>): Project {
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
