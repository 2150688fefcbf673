import { Source, type Span } from "../base/source.ts";
import { EXPANSION_STEPS } from "../expand/expander.ts";
import type { Diagnostic } from "../expand/macro.ts";
import type { Reads } from "../query/graph.ts";
import type { PartReader } from "../query/parts.ts";
import type { Form } from "../reader/form.ts";
import { Reader } from "../reader/reader.ts";
import { Run, within } from "../values/run.ts";
import { limitOf } from "../values/signals.ts";
import type { Table } from "../values/world.ts";
import { furnish } from "./dialects.ts";
import { noteExampleCalls } from "./example-calls.ts";
import type { Header } from "./header.ts";
import { Items } from "./items.ts";
import { Namespace } from "./namespace.ts";
import { inherit, loadParts } from "./parts.ts";
import type { Project } from "./project.ts";
import { Resolver } from "./resolver.ts";
import { scanTopLevel } from "./scan.ts";
import type { Unit } from "./unit.ts";

/** A form as it was read, and the namespace that it stands in. */
export interface TopLevel {
  readonly form: Form;
  readonly environment: Resolver;
  /** What was read to find out what it defines. */
  readonly reads: Reads;
  /** The names in it that the forms above it may have defined unseen. */
  readonly guessed: string[];
}

/** Each module has a source of its own, so a span tells which build it was read in. */
export class ModuleSource extends Source {
  constructor(
    readonly module: Module,
    path: string,
    text: string,
  ) {
    super(path, text);
  }
}

/** One file in one build: its namespaces and what it defines, with nothing yet evaluated. */
export class Module {
  readonly source: Source;
  readonly header: Header;
  /** The files that it reads with `load`. */
  readonly parts: string[] = [];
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
  /** False while it is being read. */
  isRead = false;
  readonly loadsPod: boolean;
  private itsItems: Items | undefined;
  private readonly exampleCounts = new Map<string, number>();
  readonly registrations = new Map<string, Unit[]>();

  constructor(
    readonly project: Project,
    path: string,
    /** Records what is asked of it. */
    readonly reader: PartReader,
  ) {
    const text = project.files.read(path);
    this.source = new ModuleSource(this, path, typeof text === "string" ? text : "");
    this.header = project.files.header(path, project.build);
    this.loadsPod = /[(/]load-pod\s/.test(this.source.text);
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

  /** Ask for them only once the module has been read to its end. */
  get items(): Items {
    this.itsItems ??= new Items(this);
    return this.itsItems;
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
    for (let form = reader.next(); ; form = reader.next()) {
      for (const span of reader.skipped.slice(this.unread.length)) this.skip(span, reader.errors);
      if (!form) break;
      this.scan(form);
    }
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
    const view = this.project.view(true);
    const top = { form, environment, reads: view.reads, guessed: [] };
    this.forms.push(top);
    top.reads.use();
    const before = this.units.length;
    try {
      within(new Run(view, EXPANSION_STEPS + 20 * (form.end - form.start)), () => {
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
    const name = registrationName(table, key);
    this.reader.use(name);
    return this.registrations.get(name) ?? [];
  }
}

export function registrationName(table: Table, key: string | null): string {
  return `${table} ${key ?? "*"}`;
}
