import { dirname, join, resolve } from "node:path";
import { KONDO_CONFIG } from "./config.ts";
import type { Root } from "./discovery/roots.ts";
import type { CheckOptions } from "./options.ts";
import type { ProjectState } from "./project.ts";

function ignoreFilesAbove({ folder, boundary }: Pick<Root, "folder" | "boundary">): string[] {
  const parent = dirname(folder);
  if (folder === boundary || parent === folder) return [];
  return [join(parent, ".gitignore"), ...ignoreFilesAbove({ folder: parent, boundary })];
}

/** Leiningen's parent projects, and the folders and jars of `:local/root`. */
function namedByBuildFiles({ layout }: ProjectState): string[] {
  return layout.projects.flatMap(({ folder, manifests }) =>
    manifests.flatMap((manifest) => [
      ...(manifest.parent === undefined ? [] : [resolve(folder, manifest.parent)]),
      ...[manifest, ...manifest.aliases]
        .flatMap(({ dependencies, overrides = [] }) => [...dependencies, ...overrides])
        .flatMap((each) => (each.type === "local" ? [each.path] : [])),
    ]),
  );
}

/**
 * The files and folders whose change may change a project's problems, downloads apart. They need
 * not exist.
 */
export function inputsOf(project: ProjectState, { cwd = ".", classpath }: CheckOptions): string[] {
  const { root, config, layout } = project;
  const own = [
    KONDO_CONFIG,
    config.baseline ?? ".",
    ...layout.sourcePaths,
    ...(config.classpath ?? []),
  ];
  return [
    root.folder,
    ...own.map((path) => resolve(root.folder, path)),
    ...(classpath ?? []).map((path) => resolve(cwd, path)),
    ...ignoreFilesAbove(root),
    ...namedByBuildFiles(project),
  ];
}
