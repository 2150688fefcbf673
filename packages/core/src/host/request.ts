import { lstatSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { type Root, rootAround, rootOf } from "./discovery/roots.ts";
import { isInside, realPath, statsOf } from "./disk/paths.ts";
import { mayFollow } from "./disk/read.ts";
import type { CheckOptions } from "./options.ts";
import { UsageError } from "./usage-error.ts";

/** The part of a check that falls in one project. */
export interface Scope {
  readonly root: Root;
  /** The files and folders that the user named, as real paths. */
  readonly named: string[];
}

/** A check's options, with every path made real. */
export interface Request {
  readonly cwd: string;
  readonly scopes: readonly Scope[];
  readonly texts: ReadonlyMap<string, string>;
}

/** Follows links as far as the path exists. */
export function realAsFarAsItGoes(path: string): string {
  const parent = dirname(path);
  return (
    realPath(path) ?? (parent === path ? path : join(realAsFarAsItGoes(parent), basename(path)))
  );
}

function absolute(path: string, cwd: string): string {
  const written = resolve(cwd, path);
  const isWindowsPath = path.includes("\\") && !statsOf(written);
  return isWindowsPath ? resolve(cwd, path.replaceAll("\\", "/")) : written;
}

/** A list of changed files may be passed on unread, so a link in the project is not trusted. */
function refuseEscape(path: string, written: string, real: string, here: Root): void {
  if (real === written) return;
  const inProject = isInside(here.boundary, written) && statsOf(join(here.boundary, ".git"));
  const isFolder = statsOf(real)?.isDirectory();
  const stays = isFolder ? isInside(here.boundary, real) : mayFollow(written, real, here.boundary);
  const isLinkedFile = !isFolder && lstatSync(written, { throwIfNoEntry: false })?.isSymbolicLink();
  const exposed = inProject || (isLinkedFile && isInside(here.boundary, written));
  if (exposed && !stays) {
    throw new UsageError(
      `${path} is a link that leads out of the project. Name its target instead.`,
    );
  }
}

function checkNumber(name: string, value: number | undefined, least: number): void {
  if (value === undefined || (Number.isSafeInteger(value) && value >= least)) return;
  const range = least === 1 ? " above zero" : "";
  throw new UsageError(`${name} must be a whole number${range}, but is ${value}.`);
}

export function resolveRequest(options: CheckOptions): Request {
  checkNumber("samples", options.samples, 1);
  checkNumber("workers", options.workers, 1);
  checkNumber("seed", options.seed, Number.MIN_SAFE_INTEGER);
  const cwd = realPath(resolve(options.cwd ?? "."));
  if (cwd === undefined) throw new UsageError(`${options.cwd} does not exist.`);
  const here = rootAround(cwd);
  const texts = new Map(
    [...(options.texts ?? [])].map(([path, text]) => [
      realAsFarAsItGoes(absolute(path, cwd)),
      text,
    ]),
  );
  const scopes = new Map<string, Scope>();
  if (!options.paths || options.namespaces) scopes.set(here.folder, { root: here, named: [] });
  for (const path of options.paths ?? []) {
    const written = absolute(path, cwd);
    const real = realAsFarAsItGoes(written);
    if (!statsOf(real) && !texts.has(real)) throw new UsageError(`${path} does not exist.`);
    refuseEscape(path, written, real, here);
    const root = rootOf(real, cwd);
    const scope = scopes.get(root.folder) ?? { root, named: [] };
    scopes.set(root.folder, scope);
    scope.named.push(real);
  }
  return { cwd, scopes: [...scopes.values()], texts };
}
