import { realpathSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { URI } from "vscode-uri";

/** Follows links as far as the path exists. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
  }
}

export function isUnder(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

/** Undefined for what is not a file on this machine, such as an entry of a jar. */
export function pathOf(uri: string): string | undefined {
  return /^file:/i.test(uri) ? realPath(URI.parse(uri).fsPath) : undefined;
}

/** The engine follows links, and an editor knows a file only by the address that it opened. */
export class Addresses {
  /** From a real path to the editor's address. */
  readonly open = new Map<string, string>();
  /** From a real path to the path that the editor gave. */
  private readonly workspace = new Map<string, string>();

  get folders(): string[] {
    return [...this.workspace.keys()];
  }

  addFolder(uri: string): void {
    const path = pathOf(uri);
    if (path !== undefined) this.workspace.set(path, URI.parse(uri).fsPath);
  }

  removeFolder(uri: string): void {
    this.workspace.delete(pathOf(uri) ?? "");
  }

  /** Whether the editor has the file open, or a folder that holds it. */
  covers(path: string): boolean {
    return this.open.has(path) || this.folders.some((folder) => isUnder(folder, path));
  }

  uriOf(path: string): string {
    const [real = "", given = ""] = [...this.workspace].find(([each]) => isUnder(each, path)) ?? [];
    return this.open.get(path) ?? URI.file(join(given, path.slice(real.length))).toString();
  }
}
