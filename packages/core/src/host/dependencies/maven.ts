import { join } from "node:path";
import { parse } from "txml/txml";
import { type Coordinate, mavenOrigin } from "../builds/manifest.ts";
import { decode } from "../disk/decode.ts";
import { statsOf } from "../disk/paths.ts";
import { readBytes } from "../disk/read.ts";

interface Element {
  readonly tagName: string;
  readonly children: readonly (Element | string)[];
}

/** Real chains of parent POMs stay under ten. */
const MAX_PARENTS = 16;

/** A name that cannot lead out of the folder that it is joined to. */
export function isPlainName(name: string): boolean {
  return /^\w[\w.+$-]*$/.test(name);
}

function childrenOf(parent: Element | undefined, ...path: string[]): Element[] {
  const [tag, ...rest] = path;
  const children = (parent?.children ?? []).filter((child) => typeof child !== "string");
  if (tag === undefined) return children;
  return childrenOf(
    children.find((child) => child.tagName === tag),
    ...rest,
  );
}

function textOf(element: Element | undefined): string | undefined {
  const [text] = element?.children ?? [];
  return typeof text === "string" ? text.trim() : undefined;
}

function field(parent: Element | undefined, tag: string): string | undefined {
  return textOf(childrenOf(parent).find((child) => child.tagName === tag));
}

/** A local Maven repository. Nothing is ever downloaded. */
export class MavenRepository {
  private readonly poms = new Map<string, Element | undefined>();

  constructor(private readonly folder: string) {}

  /** The artifact's file, if it is on disk. A library may end in `$classifier`. */
  file(library: string, version: string, extension: "jar" | "pom"): string | undefined {
    const [group = "", artifact = "", classifier] = library.split(/[/$]/);
    const suffix = classifier && extension === "jar" ? `-${classifier}` : "";
    const name = `${artifact}-${version}${suffix}.${extension}`;
    const parts = [...group.split("."), artifact, version, name];
    const path = join(this.folder, ...parts);
    return parts.every(isPlainName) && statsOf(path) ? path : undefined;
  }

  private pom(library: string, version: string): Element | undefined {
    const path = this.file(library, version, "pom");
    if (path === undefined || this.poms.has(path)) return this.poms.get(path ?? "");
    const text = decode(readBytes(path));
    let project: Element | undefined;
    try {
      const whole = typeof text === "string" && text.includes("</project>");
      const xml = whole ? text.slice(text.indexOf("<project")) : "";
      project = childrenOf({ tagName: "", children: parse(xml, { selfClosingTags: [] }) })[0];
    } catch {
      // A damaged POM only hides the libraries that it names.
    }
    this.poms.set(path, project);
    return project;
  }

  /** The POM and its parents, nearest first. */
  private lineage(library: string, version: string): Element[] {
    const poms: Element[] = [];
    for (let pom = this.pom(library, version); pom && poms.length < MAX_PARENTS; ) {
      poms.push(pom);
      const parent = childrenOf(pom).find((child) => child.tagName === "parent");
      const name = `${field(parent, "groupId")}/${field(parent, "artifactId")}`;
      pom = parent && this.pom(name, field(parent, "version") ?? "");
    }
    return poms;
  }

  /** What the artifact needs when it runs. */
  dependenciesOf(library: string, version: string): Coordinate[] {
    const poms = this.lineage(library, version);
    const properties = new Map([
      ...poms
        .toReversed()
        .flatMap((pom) => childrenOf(pom, "properties"))
        .map((property) => [property.tagName, textOf(property)] as const),
      ["project.version", version],
      ["project.groupId", library.split("/")[0]],
    ]);
    const value = (element: Element | undefined, tag: string) =>
      field(element, tag)?.replace(/\$\{([^${}]*)\}/g, (_, name) => properties.get(name) ?? "?");
    const nameOf = (entry: Element) => `${value(entry, "groupId")}/${value(entry, "artifactId")}`;
    const managed = poms.flatMap((pom) => childrenOf(pom, "dependencyManagement", "dependencies"));
    return poms
      .flatMap((pom) => childrenOf(pom, "dependencies"))
      .filter((entry) => ["compile", "runtime"].includes(value(entry, "scope") ?? "compile"))
      .filter((entry) => value(entry, "optional") !== "true")
      .map((entry): Coordinate => {
        const name = nameOf(entry);
        const usual = managed.find((each) => nameOf(each) === name);
        const classifier = value(entry, "classifier");
        return {
          library: classifier ? `${name}$${classifier}` : name,
          exclusions: [entry, usual].flatMap((each) => childrenOf(each, "exclusions")).map(nameOf),
          ...mavenOrigin(value(entry, "version") ?? value(usual, "version")),
        };
      });
  }
}
