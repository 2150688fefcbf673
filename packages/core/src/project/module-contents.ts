import { addToGroup } from "../base/groups.ts";
import type { Source } from "../base/source.ts";
import type { Environment } from "../expand/environment.ts";
import type { Reads } from "../query/graph.ts";
import type { PartReader } from "../query/parts.ts";
import type { Form } from "../reader/form.ts";
import type { Table } from "../values/world.ts";
import type { Header } from "./header.ts";
import type { Namespace } from "./namespace.ts";
import type { Unit } from "./unit.ts";
import type { Var } from "./var.ts";

/** A form as it was read, and the namespace that it stands in. */
export interface TopLevel {
  readonly form: Form;
  readonly namespace: Namespace;
  readonly environment: Environment;
  /** A hash of its text, which tells it from the other forms wherever it moves. */
  readonly stamp: number;
  /** What was read to find out what it defines. */
  readonly reads: Reads;
  /** The names in it that an unknown macro above it, as in `(defthing x)`, may define. */
  readonly guessed: string[];
}

/** What one file defines and registers in one build, with nothing yet evaluated. */
export abstract class ModuleContents {
  abstract readonly source: Source;
  abstract readonly header: Header;
  abstract readonly loadsPod: boolean;
  /** Records what is asked of it. */
  abstract readonly reader: PartReader;
  /** The files that it reads with `load`. */
  readonly parts: string[] = [];
  /** The files that it needs in order to be read, and that need it. */
  readonly circle = new Set<string>();
  readonly namespaces = new Map<string, Namespace>();
  readonly forms: TopLevel[] = [];
  readonly units: Unit[] = [];
  /** The names under which the project's index finds this file. */
  readonly provides = new Set<string>();
  readonly registrations = new Map<string, Unit[]>();
  /** The places of the forms that change what names mean, such as `ns` and `require`. */
  readonly directives = new Set<number>();

  /** The place of the first form that ends after an offset. */
  placeAt(offset: number): number {
    let [low, high] = [0, this.forms.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.forms[middle]?.form.end ?? 0) > offset) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /** Says that the form which is being read is one of the `directives`. */
  noteDirective(): void {
    this.directives.add(this.forms.length - 1);
  }

  /** The var that one of its units defines. */
  varOf({ role, placement }: Unit): Var | undefined {
    if (role.type !== "def") return undefined;
    return this.namespaces.get(placement.environment.name)?.vars.get(role.symbol.name);
  }

  add(unit: Unit): void {
    this.units.push(unit);
    if (unit.role.type !== "registration") return;
    const { table, key } = unit.role.registration;
    const name = registrationName(table, key);
    this.provides.add(name);
    addToGroup(this.registrations, name, unit);
  }

  registrationsOf(table: Table, key: string | null): readonly Unit[] {
    const name = registrationName(table, key);
    this.reader.use(name);
    return this.registrations.get(name) ?? [];
  }
}

export function registrationName(table: Table, key: string | null): string {
  return `${table} ${key ?? "*"}`;
}
