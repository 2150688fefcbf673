import type { Platform } from "../values/run.ts";
import type { Glances } from "./glances.ts";
import { Loading } from "./loading.ts";
import { Provided } from "./provided.ts";
import type { Sources, Summary } from "./sources.ts";

/** What the indexes of all builds share. Make a new one when any file changes. */
export class Catalog {
  readonly own: ReadonlySet<string>;
  readonly loading: Loading;
  readonly provided: Record<Platform, Provided>;
  private endings: Map<string, string[]> | undefined;

  constructor(
    readonly sources: Sources,
    readonly glances: Glances,
    summarize: (path: string, platform: Platform) => Summary,
  ) {
    this.own = new Set(sources.files);
    this.loading = new Loading(sources, glances);
    const provided = (platform: Platform) => new Provided((path) => summarize(path, platform));
    this.provided = { clj: provided("clj"), cljs: provided("cljs") };
  }

  /** The project's files whose paths end in some whole segments, such as `shop/core.clj`. */
  endingIn(segments: string): readonly string[] {
    if (!this.endings) {
      this.endings = new Map();
      for (const path of this.sources.files) {
        for (let at = 0, more = true; more; at = path.indexOf("/", at) + 1, more = at > 0) {
          const paths = this.endings.get(path.slice(at)) ?? [];
          paths.push(path);
          this.endings.set(path.slice(at), paths);
        }
      }
    }
    return this.endings.get(segments) ?? [];
  }
}
