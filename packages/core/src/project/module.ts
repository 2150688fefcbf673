import { Source, type Span } from "../base/source.ts";
import { EXPANSION_STEPS } from "../expand/expander.ts";
import type { Diagnostic } from "../expand/macro.ts";
import type { Form } from "../reader/form.ts";
import { Reader } from "../reader/reader.ts";
import { Run, within } from "../values/run.ts";
import { limitOf } from "../values/signals.ts";
import type { Table } from "../values/world.ts";
import { furnish } from "./dialects.ts";
import { noteExampleCalls } from "./example-calls.ts";
import type { Header } from "./header.ts";
import { Namespace } from "./namespace.ts";
import { inherit, loadParts } from "./parts.ts";
import type { Project } from "./project.ts";
import { noteLook } from "./reads.ts";
import { Resolver } from "./resolver.ts";
import { scanTopLevel } from "./scan.ts";
import type { Unit } from "./unit.ts";
import type { View } from "./view.ts";

/** A form as it was read, and the namespace that it stands in. */
export interface TopLevel {
  readonly form: Form;
  readonly environment: Resolver;
  /** What was read to find out what it defines. */
  readonly reads: View;
}

/** One file in one build: its namespaces and what it defines, with nothing yet evaluated. */
export class Module {
  readonly source: Source;
  /** Its build's id and its path. */
  readonly id: string;
  readonly header: Header;
  /** The files that it reads with `load`. */
  readonly parts: string[] = [];
  readonly reads: View;
  readonly namespaces = new Map<string, Namespace>();
  readonly forms: TopLevel[] = [];
  readonly units: Unit[] = [];
  /** The names under which the project's index finds this file. */
  readonly provides = new Set<string>();
  readonly remarks: Diagnostic[] = [];
  /** Forms on which gra itself failed. */
  readonly crashes: { span: Span; error: unknown }[] = [];
  /** The text of each form that could not be read, and why. */
  readonly unread: { span: Span; message: string }[] = [];
  ignores: Reader["ignores"] = [];
  current: Namespace;
  private readonly loadsPod: boolean;
  private readonly exampleCounts = new Map<string, number>();
  private readonly registrations = new Map<string, Unit[]>();

  constructor(
    readonly project: Project,
    path: string,
    text: string | { readonly failure: string },
  ) {
    this.source = new Source(path, typeof text === "string" ? text : "");
    this.header = project.index.headerOf(path);
    this.loadsPod = /[(/]load-pod\s/.test(this.source.text);
    this.reads = project.view(true);
    this.reads.readFile(path);
    this.id = `${project.build.id} ${path}`;
    this.reads.looked(this.id, "header");
    // A file with no `ns` form is loaded by something that may have given it any names.
    this.current = new Namespace(project.platform === "clj" ? "user" : "cljs.user", this);
    this.current.open = true;
    furnish(this.current, project.build);
    if (typeof text === "string") return;
    this.syntaxError(
      { source: this.source, start: 0, end: 0 },
      `This file cannot be read: ${text.failure}.`,
    );
  }

  private syntaxError(span: Span, message: string): void {
    this.remarks.push({ rule: "syntax", premises: [], span, message });
  }

  /** Reads the forms one by one, since each may change how the next is read. */
  load(): void {
    const reader = new Reader(this.source, {
      platform: this.project.platform,
      features: this.project.build.features,
      namespace: () => this.current.name,
      alias: (name) => this.current.aliases.get(name) ?? (this.current.open ? name : undefined),
    });
    within(new Run(this.reads, Number.POSITIVE_INFINITY), () => {
      for (let form = reader.next(); ; form = reader.next()) {
        for (const span of reader.skipped.slice(this.unread.length)) this.skip(span, reader.errors);
        if (!form) break;
        this.scan(form);
      }
    });
    for (const { span, message } of reader.errors) this.syntaxError(span, message);
    this.ignores = reader.ignores;
    if (!this.namespaces.has(this.current.name))
      this.namespaces.set(this.current.name, this.current);
  }

  /** Text that could not be read still defines its names, as far as the other forms care. */
  private skip(span: Span, errors: Reader["errors"]): void {
    const error = errors.findLast(
      (one) => one.span.start <= span.end && one.span.end >= span.start,
    );
    this.unread.push({ span, message: error?.message ?? "This form cannot be read." });
    const text = this.source.text.slice(span.start, span.end);
    // Without its `ns` form, nothing is known of the names in a file.
    if (/^\(\s*(?:ns|require|use|import)\s/.test(text)) this.current.open = true;
    for (const [, name] of text.matchAll(
      /\([^\s()]*def[^\s()]{0,40}\s+(?:\^\S{1,80}\s+)?([^\s()[\]{}]+)/g,
    )) {
      if (name?.startsWith(":")) this.provides.add("maybe *");
      else if (name) this.current.givenNames.add(name);
    }
  }

  private scan(form: Form): void {
    const environment = new Resolver(this.current, form.start);
    const top = { form, environment, reads: this.project.view(true) };
    this.forms.push(top);
    top.reads.markUsed();
    const before = this.units.length;
    try {
      within(new Run(top.reads, EXPANSION_STEPS + 20 * (form.end - form.start)), () => {
        scanTopLevel(this, top);
        loadParts(this, form);
        noteExampleCalls(environment, form, this.exampleCounts);
      });
    } catch (error) {
      this.current.open = true;
      const limit = limitOf(error);
      if (limit === undefined) this.crashes.push({ span: form, error });
      else {
        // Each of its parts could use up a budget of its own.
        this.units.length = before;
        this.provides.add("maybe *");
        const message = `This form is not checked: expanding it reached ${limit}.`;
        this.remarks.push({ rule: "not-checked", premises: [], span: form, message });
      }
    }
  }

  /** Makes a namespace the current one. */
  enter(name: string): Namespace {
    const known = this.namespaces.get(name);
    this.current = known ?? new Namespace(name, this);
    if (known) return known;
    this.namespaces.set(name, this.current);
    furnish(this.current, this.project.build);
    if (this.header.isPart && this.header.namespace === name) inherit(this.current);
    return this.current;
  }

  /** A pod may supply any namespace that is required after it is loaded, whatever files there are. */
  mayComeFromPod(name: string): boolean {
    if (this.project.build.dialect === "babashka" && name.startsWith("pod.")) return true;
    return this.loadsPod && !this.header.requires.includes(name);
  }

  add(unit: Unit): void {
    this.units.push(unit);
    if (unit.role.type !== "registration") return;
    const { table, key } = unit.role.registration;
    const name = registrationName(table, key);
    this.provides.add(name);
    const units = this.registrations.get(name) ?? [];
    units.push(unit);
    this.registrations.set(name, units);
  }

  registrationsOf(table: Table, key: string | null): readonly Unit[] {
    return this.registeredAs(registrationName(table, key));
  }

  registeredAs(name: string): readonly Unit[] {
    if (this.project.sources.keeper) noteLook(this.id, `registered ${name}`);
    return this.registrations.get(name) ?? [];
  }

  /** Drops all that has been computed since the file was read. */
  forget(): void {
    for (const unit of this.units) unit.forget();
    for (const { vars } of this.namespaces.values())
      for (const each of vars.values()) each.forget();
    for (const { reads } of [this, ...this.forms]) reads.forgetUser();
  }
}

export function registrationName(table: Table, key: string | null): string {
  return `${table} ${key ?? "*"}`;
}
