import { excerpt, Source, type Span } from "../base/source.ts";
import { EXPANSION_STEPS } from "../expand/expander.ts";
import type { Diagnostic } from "../expand/macro.ts";
import type { PartReader } from "../query/parts.ts";
import type { Form } from "../reader/form.ts";
import { Reader } from "../reader/reader.ts";
import { hashString } from "../values/hash.ts";
import { Run, within } from "../values/run.ts";
import { limitOf } from "../values/signals.ts";
import { addDialectNames } from "./dialects.ts";
import { ExampleCalls } from "./example-calls.ts";
import type { Header } from "./header.ts";
import { Items } from "./items.ts";
import { ModuleContents } from "./module-contents.ts";
import { Namespace } from "./namespace.ts";
import { inherit, loadParts } from "./parts.ts";
import type { Project } from "./project.ts";
import { Resolver } from "./resolver.ts";
import { scanTopLevel } from "./scan.ts";

/** Each module has a source of its own, so a span tells which build it was read in. */
export class ModuleSource extends Source {
  constructor(
    readonly module: Module,
    path: string,
    text: string,
  ) {
    super(path, text);
  }

  override wholeText(): string {
    return this.module.project.files.text(this.path);
  }

  override stampAt(offset: number): number {
    const top = this.module.forms[this.module.placeAt(offset)];
    return top ? (top.stamp + offset - top.form.start) >>> 0 : offset;
  }
}

/** One file in one build. Reading it runs macros, for which its project may read other modules. */
export class Module extends ModuleContents {
  readonly source: Source;
  readonly header: Header;
  readonly diagnostics: Diagnostic[] = [];
  /** Forms on which gra itself failed. */
  readonly crashes: { span: Span; error: unknown }[] = [];
  /** The text of each form that could not be read, and why. */
  readonly unread: { span: Span; message: string }[] = [];
  ignores: Reader["ignores"] = [];
  markers: Reader["markers"] = [];
  current: Namespace;
  /** False while it is being read. */
  isRead = false;
  readonly loadsPod: boolean;
  /** By the hash of a text, how many forms have had it. */
  private readonly twins = new Map<number, number>();
  private itsItems: Items | undefined;
  private readonly examples = new ExampleCalls((namespace) => this.project.hasOwn(namespace));

  constructor(
    readonly project: Project,
    path: string,
    readonly reader: PartReader,
  ) {
    super();
    const text = project.files.read(path);
    this.source = new ModuleSource(this, path, typeof text === "string" ? text : "");
    this.header = project.files.header(path, project.build);
    this.loadsPod = /[(/]load-pod\s/.test(this.source.text);
    // A file with no `ns` form is loaded by something that may have given it any names.
    this.current = this.newNamespace(project.platform === "clj" ? "user" : "cljs.user");
    this.current.open = true;
    if (typeof text === "string") return;
    this.syntaxError(
      { source: this.source, start: 0, end: 0 },
      `This file cannot be read: ${text.failure}.`,
    );
  }

  /** The items are complete only once the module has been read to its end. */
  get items(): Items {
    this.itsItems ??= new Items(this);
    return this.itsItems;
  }

  private syntaxError(span: Span, message: string): void {
    const alias = /^#?::([^/{]+)[/{]/.exec(excerpt(span))?.[1];
    const { name, aliases } = this.current;
    const cause = alias && !aliases.has(alias) ? `missing ${name} ${alias}` : undefined;
    this.diagnostics.push({ rule: "syntax", premises: [], span, message, cause });
  }

  /** Reads the forms one by one, since each may change how the next is read. */
  load(): void {
    const reader = new Reader(this.source, {
      platform: this.project.platform,
      features: this.project.build.features,
      namespace: () => this.current.name,
      alias: (name) =>
        this.current.aliases.get(name) ?? (this.current.mayHaveAlias(name) ? name : undefined),
    });
    for (let form = reader.next(); ; form = reader.next()) {
      for (const span of reader.skipped.slice(this.unread.length)) this.skip(span, reader.errors);
      if (!form) break;
      this.scan(form);
    }
    for (const { span, message } of reader.errors) this.syntaxError(span, message);
    this.ignores = reader.ignores;
    this.markers = reader.markers;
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
    const namespace = this.current;
    const environment = new Resolver(this, namespace, form.start);
    const view = this.project.view(true);
    let stamp = hashString(namespace.name + this.source.text.slice(form.start, form.end));
    const twins = this.twins.get(stamp) ?? 0;
    this.twins.set(stamp, twins + 1);
    stamp += Math.imul(twins, 0x9e3779b1);
    this.forms.push({ form, stamp, namespace, environment, reads: view.reads, guessed: [] });
    view.reads.use();
    const before = this.units.length;
    try {
      within(new Run(view, EXPANSION_STEPS + 20 * (form.end - form.start)), () => {
        scanTopLevel(environment, form, view.reads);
        loadParts(this, form);
        this.examples.note(namespace, form);
        view.reads.trimmed();
      });
    } catch (error) {
      this.current.open = true;
      const limit = limitOf(error);
      if (limit === undefined) this.crashes.push({ span: form, error });
      else {
        // The units found so far are dropped: checking each could use up a budget of its own.
        this.units.length = before;
        this.provides.add("maybe *");
        const message = `This form is not checked: expanding it reached ${limit}.`;
        this.diagnostics.push({ rule: "not-checked", premises: [], span: form, message });
      }
    }
  }

  private newNamespace(name: string): Namespace {
    const namespace = new Namespace(name, this.source, this.reader, this.provides);
    addDialectNames(namespace, this.project.build);
    return namespace;
  }

  /** Makes a namespace the current one. */
  enter(name: string): Namespace {
    const known = this.namespaces.get(name);
    this.current = known ?? this.newNamespace(name);
    if (known) return known;
    this.namespaces.set(name, this.current);
    if (this.header.isPart && this.header.namespace === name) inherit(this, this.current);
    return this.current;
  }

  /** A pod may supply any namespace that is required after it is loaded, whatever files there are. */
  private mayComeFromPod(name: string): boolean {
    if (this.project.build.dialect === "babashka" && name.startsWith("pod.")) return true;
    return this.loadsPod && !this.header.requires.includes(name);
  }

  /** The module, in this build or another, whose namespace a name here means, if gra can tell. */
  homeOf(namespace: string, project = this.project): Module | undefined {
    if (project === this.project && this.namespaces.has(namespace)) return this;
    return this.mayComeFromPod(namespace) ? undefined : this.mainOf(namespace, project);
  }

  /** The module that `require` would load here. */
  mainOf(namespace: string, project = this.project): Module | undefined {
    return project.mainOf(namespace, this);
  }

  /** Whether code that gra could not follow may have given one of its namespaces a name. */
  mayDefine(namespace: Namespace, name: string): boolean {
    // The query keeps its answer while unrelated names come and go, so its users stay fresh.
    if (this.isRead) return this.project.mayDefine(this.source.path, namespace.name, name);
    const may = namespace.suggests(name);
    if (may) this.forms.at(-1)?.guessed.push(name);
    return may;
  }
}
