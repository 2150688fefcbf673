import { Kind } from "../values/kind.ts";
import { MapValue } from "../values/map.ts";
import { keyword, splitName } from "../values/names.ts";
import { Unknown } from "../values/unknown.ts";
import type { Registered, Table } from "../values/world.ts";
import type { Memo } from "./memo.ts";
import { type Module, registrationName } from "./module.ts";
import type { Project } from "./project.ts";
import type { Unit } from "./unit.ts";

function entryOf(unit: Unit): Registered {
  const span = unit.role.type === "registration" ? unit.role.registration : unit.form;
  return { value: unit.value(), span };
}

/** What the project's top-level forms register, by table and key. */
export class Registry {
  private readonly entries = new Map<string, Memo<readonly Registered[]>>();

  constructor(private readonly project: Project) {}

  everywhere(table: Table, key: string): readonly Registered[] {
    const name = registrationName(table, key);
    let memo = this.entries.get(name);
    if (!memo) {
      memo = this.project.memo<readonly Registered[]>(
        false,
        () => this.collect(table, key),
        () => [],
      );
      this.entries.set(name, memo);
    }
    return memo.get();
  }

  inOwnNamespace(table: Table, key: string): readonly Registered[] {
    return this.homeOf(key)?.registrationsOf(table, key).map(entryOf) ?? [];
  }

  inNamespace(name: string, table: Table, key: string): readonly Registered[] {
    return this.project.namespace(name)?.module.registrationsOf(table, key).map(entryOf) ?? [];
  }

  /** The values of the registrations whose keys are known only once they are evaluated. */
  computed(table: Table): Registered[] {
    return this.modulesWith(table, null).flatMap((module) =>
      module.registrationsOf(table, null).map(entryOf),
    );
  }

  private homeOf(key: string): Module | undefined {
    const [namespace] = splitName(key.replace(/^:/, ""));
    return namespace === null ? undefined : this.project.namespace(namespace)?.module;
  }

  private modulesWith(table: Table, key: string | null): Module[] {
    const { project } = this;
    return project.index
      .providers(registrationName(table, key))
      .map((path) => project.module(path));
  }

  private collect(table: Table, key: string): Registered[] {
    const { project } = this;
    const modules = this.modulesWith(table, key);
    const [namespace] = splitName(key.replace(/^:/, ""));
    const library = namespace === null || project.hasOwn(namespace) ? undefined : this.homeOf(key);
    if (library) modules.unshift(library);
    const found = modules.flatMap((module) => module.registrationsOf(table, key).map(entryOf));
    if (key.startsWith(":")) {
      const theirs = library?.registrationsOf(table, null).map(entryOf) ?? [];
      for (const { value, span } of [...theirs, ...this.computed(table)]) {
        const entry = value instanceof MapValue ? value.entry(keyword(key.slice(1))) : undefined;
        if (entry) found.push({ value: entry.value, span });
      }
    }
    const isExtensible = table === "method" || table === "extension" || table === "hierarchy";
    // A library's other files, and code below the top level, may add more.
    const elsewhere = isExtensible ? project.index.providers(`maybe ${key}`)[0] : undefined;
    const source =
      elsewhere === undefined ? isExtensible && library?.source : project.module(elsewhere).source;
    if (source) {
      const value = new Unknown(Kind.any, { cause: "function", name: key });
      found.push({ value, span: { source, start: 0, end: 0 } });
    }
    return found;
  }
}
