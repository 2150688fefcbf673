import { isInstance } from "../library/java/classes.ts";
import type { Reads } from "../query/graph.ts";
import type { Platform } from "../values/run.ts";
import type { Value } from "../values/value.ts";
import type { Registered, Table, World } from "../values/world.ts";
import type { Project } from "./project.ts";

/**
 * The project as one computation sees it. Macros get a narrower view, in which a table holds only
 * what the key's own namespace registers: the tables are built by expanding macros.
 */
export class View implements World {
  readonly platform: Platform;
  readonly reads: Reads;
  readonly tables = [];

  constructor(
    readonly project: Project,
    readonly forChecks: boolean,
  ) {
    this.reads = project.files.db.reads();
    this.platform = project.platform;
  }

  registered(table: Table, key: string): readonly Registered[] {
    const { registry } = this.project;
    return this.forChecks ? registry.everywhere(table, key) : registry.inOwnNamespace(table, key);
  }

  registeredForMacros(table: Table, key: string, library: string): readonly Registered[] {
    const { registry } = this.project.jvm;
    const own = this.forChecks ? registry.everywhere(table, key) : [];
    return [...own, ...registry.inNamespace(library, table, key)];
  }

  varValue(name: string): Value | undefined {
    return this.project.variable(name)?.value();
  }

  isInstance(value: Value, className: string): boolean | undefined {
    return isInstance(value, className);
  }
}
