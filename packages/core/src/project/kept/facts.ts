import { createHash } from "node:crypto";
import type { Span } from "../../base/source.ts";
import type { Module } from "../module.ts";
import type { Namespace } from "../namespace.ts";
import type { Unit } from "../unit.ts";
import { isFlagged } from "../var.ts";

/** A question about a module, and its answer. No offset goes into either, so moved code keeps it. */
export interface Fact {
  readonly question: string;
  readonly answer: string;
  /** The top-level forms that the answer names, by their keys. */
  readonly forms: readonly string[];
}

function digest(text: string): string {
  return createHash("sha1").update(text).digest("base64");
}

function headerOf(namespace: Namespace): unknown[] {
  const { name, open, aliases, refers, imports, excludedFromCore, wildcards } = namespace;
  const wild = wildcards.map((each) => [each.namespace, ...each.except]);
  return [name, open, [...aliases], [...refers], [...imports], [...excludedFromCore], wild];
}

function roleOf({ role }: Unit): string {
  if (role.type === "def") return role.name;
  return role.type === "form" ? "" : `${role.registration.table} ${role.registration.key}`;
}

/** All that a computation can learn of a module that has been read to its end. */
export class Facts {
  /** For each top-level form, a name that it has wherever it stands in the file. */
  readonly keys: string[] = [];
  private readonly places = new Map<string, number>();
  private readonly known = new Map<string, Fact>();

  constructor(readonly module: Module) {
    const roles = new Map<Span, string>();
    for (const unit of module.units) {
      const { top } = unit.placement;
      roles.set(top, `${roles.get(top) ?? ""} ${roleOf(unit)}`);
    }
    const counts = new Map<string, number>();
    module.forms.forEach(({ form, environment }, place) => {
      const text = module.source.text.slice(this.startOf(place), form.end);
      const hash = digest(`${environment.name}${roles.get(form) ?? ""}\n${text}`);
      const count = counts.get(hash) ?? 0;
      counts.set(hash, count + 1);
      this.keys.push(`${hash}${count}`);
      this.places.set(`${hash}${count}`, place);
    });
  }

  /** A form's span leaves out its metadata, which stands somewhere after the form before it. */
  startOf(place: number): number {
    const { forms } = this.module;
    const form = forms[place]?.form;
    return (form?.meta ? forms[place - 1]?.form.end : form?.start) ?? 0;
  }

  placeOf(key: string): number | undefined {
    return this.places.get(key);
  }

  /** The place of the first top-level form that ends after an offset. */
  placeAt(offset: number): number {
    const { forms } = this.module;
    let [low, high] = [0, forms.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((forms[middle]?.form.end ?? 0) > offset) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  keyAt(offset: number): string {
    return this.keys[this.placeAt(offset)] ?? "";
  }

  fact(question: string): Fact {
    let fact = this.known.get(question);
    if (!fact) {
      const [answer, offsets = []] = this.ask(question);
      const forms = offsets.map((offset) => this.keyAt(offset));
      fact = { question: detached(question), answer: `${answer} ${forms}`, forms };
      this.known.set(question, fact);
    }
    return fact;
  }

  private ask(question: string): [answer: string, offsets?: number[]] {
    const { module } = this;
    const [kind, scope = "", ...rest] = question.split(" ");
    const name = rest.join(" ");
    if (kind === "header") {
      return [
        digest(JSON.stringify([module.parts, [...module.namespaces.values()].map(headerOf)])),
      ];
    }
    if (kind === "registered") return ["", startsOf(module.registeredAs(`${scope} ${name}`))];
    const namespace = module.namespaces.get(scope);
    if (kind === "names") return [digest([...(namespace?.vars.keys() ?? [])].join(" "))];
    if (kind === "statements") return ["", startsOf(namespace?.statements() ?? [])];
    if (kind === "may") return [String(namespace?.mayDefine(name))];
    const variable = namespace?.vars.get(name);
    const unstable = namespace?.unstable.has(name);
    if (!variable) return [`absent ${unstable}`];
    const { macro, isPrivate, definition, since, units } = variable;
    const flags = [unstable, macro, isPrivate, isFlagged(definition, "dynamic")];
    return [flags.join(), [since, ...startsOf(units)]];
  }
}

function startsOf(units: readonly Unit[]): number[] {
  return units.map(({ placement }) => placement.top.start);
}

/** A copy whose strings do not keep alive the text of the file that they were cut from. */
export function detached<T>(data: T): T {
  return structuredClone(data);
}
