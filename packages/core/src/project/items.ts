import type { Span } from "../base/source.ts";
import { digestOf } from "../query/parts.ts";
import { headOf } from "../reader/form.ts";
import type { ModuleContents } from "./module-contents.ts";
import type { Namespace } from "./namespace.ts";
import type { Unit } from "./unit.ts";
import { isFlagged } from "./var.ts";

/** What is saved of a file in one build. */
export interface SavedModule {
  /** The names under which the index finds it. */
  readonly provides: readonly string[];
  /** The ids of its items and the names that they introduce, in order. */
  readonly order: readonly string[];
  /** How often items have swapped places, which changes what names are known where. */
  readonly swaps: number;
}

function roleOf({ role }: Unit): string {
  if (role.type === "def") return `${role.name} ${role.macro}`;
  return role.type === "form" ? "" : `${role.registration.table} ${role.registration.key}`;
}

function scopeOf(namespace: Namespace): unknown[] {
  const { name, open, computesAliases, aliases, refers, imports, excludedFromCore, wildcards } =
    namespace;
  const wild = wildcards.map((each) => [each.namespace, ...each.except]);
  return [
    name,
    open,
    computesAliases,
    [...aliases],
    [...refers],
    [...imports],
    [...excludedFromCore],
    wild,
  ];
}

/**
 * The top-level forms of a module that has been read to its end. An item's id is a hash of its
 * text, so the id survives an edit elsewhere in the file.
 */
export class Items {
  readonly ids: string[] = [];
  private readonly places = new Map<string, number>();

  constructor(private readonly module: ModuleContents) {
    const roles = new Map<Span, string>();
    for (const unit of module.units) {
      const { top } = unit.placement;
      roles.set(top, `${roles.get(top) ?? ""} ${roleOf(unit)}`);
    }
    module.forms.forEach(({ form, stamp, guessed }, place) => {
      const text = module.source.text.slice(this.startOf(place), form.end);
      const id = digestOf(`${stamp}${roles.get(form) ?? ""} ${guessed}\n${text}`);
      this.ids.push(id);
      this.places.set(id, place);
    });
  }

  /** A form's span leaves out its metadata, which stands somewhere after the form before it. */
  private startOf(place: number): number {
    const { forms } = this.module;
    const form = forms[place]?.form;
    return (form?.meta ? forms[place - 1]?.form.end : form?.start) ?? 0;
  }

  /** Where an item now starts. */
  originOf(id: string): number | undefined {
    const place = this.places.get(id);
    return place === undefined ? undefined : this.startOf(place);
  }

  /** The item that holds a span, if one does. */
  around({ start, end }: Pick<Span, "start" | "end">): string | undefined {
    const place = this.module.placeAt(start);
    const last = this.module.forms[place]?.form.end ?? -1;
    return this.startOf(place) <= start && end <= last ? this.ids[place] : undefined;
  }

  savedAfter(before: SavedModule | null): SavedModule {
    const now = new Map(this.places);
    for (const { vars } of this.module.namespaces.values()) {
      for (const { name, since } of vars.values()) now.set(name, this.module.placeAt(since));
    }
    const places = before?.order.flatMap((key) => now.get(key) ?? []) ?? [];
    const isSwapped = places.some((place, i) => place < (places[i - 1] ?? 0));
    const order = [...now].sort((a, b) => a[1] - b[1]).map(([key]) => key);
    const swaps = (before?.swaps ?? 0) + Number(isSwapped);
    return { provides: [...this.module.provides], order, swaps };
  }

  /** All that a computation can learn of the module, by the part that it then depends on. */
  *parts({ provides, swaps }: SavedModule): Generator<[name: string, content: string]> {
    const { header, parts, loadsPod, namespaces, forms, registrations, directives } = this.module;
    const idsOf = (units: readonly Unit[]) =>
      units.map(({ placement }) => this.around(placement.top));
    // A later `alias` may hide an earlier one from the final scope, but not from the forms between.
    const steps = [...directives].map((place) => this.ids[place]);
    const opening = forms[0] && headOf(forms[0].form) === "ns";
    const circle = [...this.module.circle].sort();
    const scopes = [...namespaces.values()].map(scopeOf);
    yield [
      " scope",
      JSON.stringify([swaps, opening, steps, circle, header, parts, loadsPod, scopes]),
    ];
    yield [" provides", provides.join("\n")];
    for (const id of this.ids) yield [` ${id}`, ""];
    for (const [name, units] of registrations) yield [name, idsOf(units).join()];
    for (const { name: home, vars, unstable, givenNames, statementUnits } of namespaces.values()) {
      yield [" names", [home, ...vars.keys()].join(" ")];
      yield [" guesses", JSON.stringify([home, [...unstable], [...givenNames]])];
      yield [" statements", [home, ...idsOf(statementUnits)].join()];
      for (const name of unstable) yield [name, `${home} unstable`];
      for (const [name, { macro, isPrivate, dynamic, definition, units }] of vars) {
        const flags = [macro, isPrivate, dynamic, isFlagged(definition, "sci/macro")];
        // A form that only names a var does not depend on the text that defines it.
        yield [name, [home, flags, units.length > 0].join()];
        yield [`= ${name}`, [home, idsOf(units)].join()];
      }
    }
  }
}
