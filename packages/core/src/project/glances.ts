import type { Build } from "./build.ts";
import { featuresIn, type Header, headerOf } from "./header.ts";
import type { Sources } from "./sources.ts";

interface Glance {
  readonly headers: Map<string, Header>;
  readonly features: ReadonlySet<string>;
  /** The program that its `#!` line runs. */
  readonly interpreter: string | undefined;
}

/** What `header.ts` tells of each file, worked out once for all builds. */
export class Glances {
  private readonly known = new Map<string, Glance>();

  constructor(private readonly sources: Sources) {}

  forget(paths: Iterable<string>): void {
    for (const path of paths) this.known.delete(path);
  }

  text(path: string): string {
    const text = this.sources.read(path);
    return typeof text === "string" ? text : "";
  }

  at(path: string): Glance {
    let glance = this.known.get(path);
    if (!glance) {
      const text = this.text(path);
      const interpreter = /^#!.*\b(bb|nbb)\b/.exec(text.slice(0, 200))?.[1];
      // A copy, since a part of a string keeps the whole text alive.
      glance = structuredClone({ headers: new Map(), features: featuresIn(text), interpreter });
      this.known.set(path, glance);
    }
    return glance;
  }

  header(path: string, build: Build): Header {
    const { headers } = this.at(path);
    const key = `${build.platform} ${build.features}`;
    const header = headers.get(key) ?? structuredClone(headerOf(this.text(path), build));
    headers.set(key, header);
    return header;
  }
}
