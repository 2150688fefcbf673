import type { Source } from "../base/source.ts";
import { Contract } from "../contracts/contract.ts";
import type { Memory } from "../query/memory.ts";
import type { Summary } from "../summaries/summary.ts";
import { Kind } from "../values/kind.ts";
import { MapValue } from "../values/map.ts";
import { keyword, splitName } from "../values/names.ts";
import { Unknown } from "../values/unknown.ts";
import type { Registered, Table } from "../values/world.ts";
import type { Index } from "./file-index.ts";
import type { Memo, Memos } from "./memo.ts";
import { type ModuleContents, registrationName } from "./module-contents.ts";
import type { Unit } from "./unit.ts";
import type { RegisteredContract, VarRegistry } from "./var.ts";

function entryOf(unit: Unit): Registered {
  const span = unit.role.type === "registration" ? unit.role.registration : unit.form;
  return { value: unit.value(), span };
}

/** How the modules of a build are found. */
interface ModuleFinder {
  module(path: string): ModuleContents;
  mainOf(namespace: string): ModuleContents | undefined;
  hasOwn(namespace: string): boolean;
  isPlainFunction(path: string, name: string): boolean;
  summaryOf(path: string, name: string): Summary;
}

/** What the project's top-level forms register, by table and key. */
export class Registry implements VarRegistry {
  private readonly entries: () => Map<string, Memo<readonly Registered[]>>;

  constructor(
    private readonly modules: ModuleFinder,
    private readonly index: Index,
    readonly memos: Memos,
    memory: Memory,
  ) {
    this.entries = memory.transient(() => new Map());
  }

  everywhere(table: Table, key: string): readonly Registered[] {
    const name = registrationName(table, key);
    let memo = this.entries().get(name);
    if (!memo) {
      const collect = () => this.collect(table, key);
      memo = this.memos.of<readonly Registered[]>(false, collect, () => []);
      this.entries().set(name, memo);
    }
    return memo.get();
  }

  isPlainFunction(path: string, name: string): boolean {
    return this.modules.isPlainFunction(path, name);
  }

  summaryOf(path: string, name: string): Summary {
    return this.modules.summaryOf(path, name);
  }

  isAltered(name: string): boolean {
    if (this.index.providers(`altered ${name}`).length > 0) return true;
    return this.index.providers("altered *").length > 0 && this.isExposed(name);
  }

  isExposed(name: string): boolean {
    return this.index.providers(`exposed ${name}`).length > 0;
  }

  contractsOf(name: string, home?: Source): RegisteredContract[] {
    const [namespace, simple] = splitName(name);
    // Most of a project's functions have none, and are spared a memo.
    const isOwn = namespace !== null && this.modules.hasOwn(namespace);
    if (isOwn && this.index.providers(registrationName("contract", name)).length === 0) return [];
    const hasNamesake = ({ path }: Source) =>
      this.modules
        .module(path)
        .namespaces.get(namespace ?? "")
        ?.vars.has(simple);
    return this.everywhere("contract", name).flatMap(({ value, span }) => {
      if (home && span.source.path !== home.path && hasNamesake(span.source)) return [];
      return value instanceof Contract ? [{ contract: value, span }] : [];
    });
  }

  inOwnNamespace(table: Table, key: string): readonly Registered[] {
    return this.homeOf(key)?.registrationsOf(table, key).map(entryOf) ?? [];
  }

  inNamespace(name: string, table: Table, key: string): readonly Registered[] {
    return this.modules.mainOf(name)?.registrationsOf(table, key).map(entryOf) ?? [];
  }

  /** The values of the registrations whose keys are known only once they are evaluated. */
  computed(table: Table): Registered[] {
    return this.modulesWith(table, null).flatMap((module) =>
      module.registrationsOf(table, null).map(entryOf),
    );
  }

  private homeOf(key: string): ModuleContents | undefined {
    const [namespace] = splitName(key.replace(/^:/, ""));
    return namespace === null ? undefined : this.modules.mainOf(namespace);
  }

  private modulesWith(table: Table, key: string | null): ModuleContents[] {
    return this.index
      .providers(registrationName(table, key))
      .map((path) => this.modules.module(path));
  }

  private collect(table: Table, key: string): Registered[] {
    const modules = this.modulesWith(table, key);
    const [namespace] = splitName(key.replace(/^:/, ""));
    const library =
      namespace === null || this.modules.hasOwn(namespace) ? undefined : this.homeOf(key);
    if (library) modules.unshift(library);
    const found = modules.flatMap((module) => module.registrationsOf(table, key).map(entryOf));
    if (key.startsWith(":")) {
      const ofLibrary = library?.registrationsOf(table, null).map(entryOf) ?? [];
      for (const { value, span } of [...ofLibrary, ...this.computed(table)]) {
        const entry = value instanceof MapValue ? value.entry(keyword(key.slice(1))) : undefined;
        if (entry) found.push({ value: entry.value, span });
      }
    }
    const isExtensible = table === "method" || table === "extension" || table === "hierarchy";
    // A library's other files, and code below the top level, may add more.
    const elsewhere = isExtensible ? this.index.providers(`maybe ${key}`)[0] : undefined;
    const source =
      elsewhere === undefined
        ? isExtensible && library?.source
        : this.modules.module(elsewhere).source;
    if (source) {
      const value = new Unknown(Kind.any, { cause: "function", name: key });
      found.push({ value, span: { source, start: 0, end: 0 } });
    }
    return found;
  }
}
