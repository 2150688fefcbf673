import { resolve } from "node:path";
import type { Engine } from "../ide/engine.ts";
import type { Analysis, SymbolInfo } from "../ide/model.ts";
import type { Platform } from "../values/run.ts";
import { isClojureFile, pathFrom } from "./disk/paths.ts";
import { resolveRequest } from "./request.ts";
import { Session } from "./session.ts";
import { filesOfNamespace } from "./targets.ts";
import { UsageError } from "./usage-error.ts";

/** A file's path, or text. Text with a path is read as that file, in the project around it. */
export type SourceInput = string | { text: string; path?: string };

export interface AnalyzeOptions {
  cwd?: string;
  /** The side of a `.cljc` file to read, and the platform of text with no path. Defaults to `clj`. */
  platform?: Platform;
}

async function withEngine<T>(
  input: SourceInput,
  options: AnalyzeOptions,
  use: (engine: Engine, file: string) => T,
): Promise<T> {
  const { text, path } = typeof input === "string" ? { text: undefined, path: input } : input;
  if (path === undefined) {
    const file = `text.${options.platform ?? "clj"}`;
    const { engineWithoutProject } = await import("../ide/engine.ts");
    return use(engineWithoutProject(new Map([[file, text ?? ""]])), file);
  }
  const request = {
    cwd: options.cwd,
    paths: [path],
    texts: new Map(text === undefined ? [] : [[path, text]]),
  };
  const [real = resolve(path)] = resolveRequest(request).scopes.flatMap(({ named }) => named);
  return new Session().inspect(request, async (driver) => {
    const file = pathFrom(driver.project.root.folder, real);
    if (!isClojureFile(file) || !driver.project.contents.has(file))
      throw new UsageError(`${path} is not a Clojure file.`);
    const content = driver.project.contents.get(file);
    if (content && "failure" in content)
      throw new UsageError(`${path} cannot be read: ${content.failure}.`);
    return use(await driver.engine(), file);
  });
}

/** What each symbol of a file is: a local, a var, a macro and so on. It sees through macros. */
export function analyzeSymbols(
  input: SourceInput,
  options: AnalyzeOptions = {},
): Promise<SymbolInfo[]> {
  return withEngine(input, options, (engine, file) => engine.symbols(file));
}

/** The top-level forms of a file, and the tree of each. */
export function analyzeFile(input: SourceInput, options: AnalyzeOptions = {}): Promise<Analysis> {
  return withEngine(input, options, (engine, file) => engine.analysis(file, options.platform));
}

/** The same for the file that holds a namespace. `text` stands in for that file's own. */
export async function analyzeNamespace(
  name: string,
  options: AnalyzeOptions & { text?: string } = {},
): Promise<Analysis> {
  const { cwd, text, platform = "clj" } = options;
  const locate = new Session().inspect({ cwd, namespaces: [name] }, async (driver) => {
    const files = await filesOfNamespace(driver, name);
    return resolve(
      driver.project.root.folder,
      files.find((file) => file.endsWith(`.${platform}`)) ?? files[0] ?? "",
    );
  });
  if (text === undefined) return analyzeFile(await locate, options);
  const path = await locate.catch((error) => {
    if (error instanceof UsageError) return undefined;
    throw error;
  });
  return analyzeFile({ text, path }, options);
}
