import { type Build, buildWithId } from "./build.ts";
import type { Files } from "./files.ts";
import { resourceOf } from "./header.ts";
import type { Loading } from "./loading.ts";

/** In the order in which the dialect tries them. */
function extensionsOf({ dialect, platform }: Build): string[] {
  return [...(dialect === "babashka" ? ["bb"] : []), platform, "cljc"];
}

type FileSearch = (build: Build, name: string) => readonly string[];

/** Finds the files on a build's classpath: the project's own, else a dependency's. */
export class Locator {
  /** The files that may hold a namespace. */
  readonly filesOf: FileSearch;
  /** The same for a classpath name with no extension, as `load` takes. */
  readonly filesAt: FileSearch;

  constructor(
    private readonly files: Files,
    private readonly loading: Loading,
  ) {
    const query = (name: string, search: FileSearch): FileSearch => {
      const get = files.db.query(name, (id: string, subject: string) =>
        search(buildWithId(id), subject),
      );
      return (build, subject) => get(build.id, subject);
    };
    this.filesOf = query("namespace", (build, name) => this.locate(build, name));
    this.filesAt = query(
      "resource",
      (build, name) => this.ownFiles(build, name, () => true) ?? this.inLibrary(build, name),
    );
  }

  private ownFiles(build: Build, resource: string, passes: (path: string) => boolean) {
    return extensionsOf(build)
      .map((extension) => this.files.endingIn(`${resource}.${extension}`))
      .map((paths) => paths.filter((path) => this.loading.sees(build, path) && passes(path)))
      .find((paths) => paths.length > 0);
  }

  private inLibrary(build: Build, resource: string): string[] {
    for (const extension of extensionsOf(build)) {
      const path = this.files.sources.dependency?.(`${resource}.${extension}`, build);
      if (path !== undefined) return [path];
    }
    return [];
  }

  private locate(build: Build, namespace: string): readonly string[] {
    const resource = resourceOf(namespace);
    // `a/b.clj` is also the end of `x/a/b.clj`, so only a file's own `ns` form settles it.
    const declares = (name: string | undefined) => (path: string) => {
      const header = this.files.header(path, build);
      return (header.isPart ? undefined : header.namespace) === name;
    };
    return (
      this.ownFiles(build, resource, declares(namespace)) ??
      this.ownFiles(build, resource, declares(undefined)) ??
      this.ownFiles(build, resource.replace(/.*\//, ""), declares(namespace)) ??
      this.inLibrary(build, resource)
    );
  }
}
