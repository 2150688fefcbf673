import { join } from "node:path";
import type { Classpath } from "../../project/build.ts";
import { decode, type Failure } from "../disk/decode.ts";
import { isClojureFile, realPath, statsOf } from "../disk/paths.ts";
import { readInside } from "../disk/read.ts";
import { type JarEntry, listJar, readJarEntry } from "./jar.ts";
import { Probes } from "./probes.ts";

/** The folder or jar that holds a resource, or null if none does. */
export type Location = { readonly holder: string; readonly entry?: JarEntry } | null;

/** What a search of the disk found. The locations hold for as long as the probes do. */
export interface Lookups {
  readonly locations: readonly (readonly [name: string, location: Location])[];
  readonly probes: readonly (readonly [path: string, signature: string])[];
}

type Finder = (resource: string) => Location;

/** Resource names come from checked code. */
function isResourceName(name: string): boolean {
  const parts = name.split("/");
  return isClojureFile(name) && parts.every((part) => /^[^.\\:\0][^\\:\0]*$/.test(part));
}

/** `2:a/b.clj` is the resource `a/b.clj` on the third classpath. */
function partsOf(name: string): [classpath: number, resource: string] {
  const colon = name.indexOf(":");
  return [Number(name.slice(0, colon)), name.slice(colon + 1)];
}

/** Finds and reads the source of dependencies. It opens a jar only when first asked to. */
export class Dependencies {
  private readonly probes = new Probes();
  private readonly locations = new Map<string, Location>();
  /** By the folder or jar, which many classpaths may have. */
  private readonly finders = new Map<string, Finder[]>();

  constructor(private readonly classpaths: readonly Classpath[]) {}

  get lookups(): Lookups {
    return { locations: [...this.locations], probes: [...this.probes] };
  }

  /** Takes over what an earlier run, or another thread, has found. */
  learn({ locations, probes }: Lookups): void {
    for (const [name, location] of locations) this.locations.set(name, location);
    // Of two states of one path the first is kept, so that the change between them is noticed.
    for (const [path, state] of probes) if (!this.probes.has(path)) this.probes.set(path, state);
  }

  areUnchanged(): boolean {
    return this.probes.areUnchanged();
  }

  private finderFor(path: string): Finder[] {
    const holder = this.probes.exists(path) ? realPath(path) : undefined;
    if (holder === undefined) return [];
    if (statsOf(holder)?.isDirectory()) {
      return [(resource) => (this.holds(path, resource) ? { holder } : null)];
    }
    const entries = listJar(holder);
    const inJar: Finder = (resource) => {
      const entry = entries.get(resource);
      return entry ? { holder, entry } : null;
    };
    return entries.size > 0 ? [inJar] : [];
  }

  /** If `a` is absent, one probe answers for `a/b.clj`, `a/c.clj` and the rest. */
  private holds(folder: string, resource: string): boolean {
    const [first = ""] = resource.split("/");
    return this.probes.exists(join(folder, first)) && this.probes.exists(join(folder, resource));
  }

  private locate(name: string): Location {
    const known = this.locations.get(name);
    if (known !== undefined) return known;
    const [classpath, resource] = partsOf(name);
    if (!isResourceName(resource)) return null;
    const finders = (this.classpaths[classpath]?.libraries ?? []).flatMap((path) => {
      const found = this.finders.get(path) ?? this.finderFor(path);
      this.finders.set(path, found);
      return found;
    });
    const location = finders.find((finder) => finder(resource))?.(resource) ?? null;
    this.locations.set(name, location);
    return location;
  }

  has(name: string): boolean {
    return this.locate(name) !== null;
  }

  read(name: string): string | Failure {
    const location = this.locate(name);
    const [, resource] = partsOf(name);
    if (!location) return { failure: "it does not exist" };
    const { holder, entry } = location;
    return entry ? decode(readJarEntry(holder, entry)) : readInside(join(holder, resource), holder);
  }
}
