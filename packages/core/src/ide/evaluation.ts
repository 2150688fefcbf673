import { compileTop } from "../eval/compile.ts";
import { Expander } from "../expand/expander.ts";
import { isRefusal } from "../expand/macro.ts";
import { FILES, textId } from "../project/inputs.ts";
import { TOP_LEVEL_STEPS } from "../project/memo.ts";
import type { Module } from "../project/module.ts";
import type { TopLevel } from "../project/module-contents.ts";
import { platformsOf } from "../project/platforms.ts";
import type { Sources } from "../project/sources.ts";
import { Workspace } from "../project/workspace.ts";
import { Database } from "../query/database.ts";
import { isList, symbolText } from "../reader/form.ts";
import { TextPrinter } from "../values/print.ts";
import { type Platform, Run, within } from "../values/run.ts";
import { asSignal, Exhausted, Thrown } from "../values/signals.ts";
import { isUnknown } from "../values/unknown.ts";
import { classNameOf, type Value } from "../values/value.ts";

const PATH = "<eval>";
const COMPILER_EXCEPTION = "#gra/throws clojure.lang.Compiler$CompilerException";
const READER_EXCEPTION = "#gra/throws clojure.lang.LispReader$ReaderException";

export interface EvaluationOptions {
  readonly ns?: string | undefined;
  readonly platform?: Platform | undefined;
}

function moduleOf(workspace: Workspace, name: string, platform: Platform): Module | undefined {
  const projectOf = (file: string) =>
    workspace.project(workspace.loading.mainBuild(platform, file));
  const usual = projectOf("").mainOf(name);
  if (usual) return usual;
  const path = workspace.files
    .all()
    .find(
      (file) =>
        platformsOf(file, [platform]).includes(platform) &&
        projectOf(file).module(file).namespaces.has(name),
    );
  return path === undefined ? undefined : projectOf(path).module(path);
}

/** Some text, read as one more file of a project. */
export class Evaluation {
  private readonly module: Module;
  /** Where the text starts in the module. */
  private readonly start: number;
  private readonly tops: readonly TopLevel[];

  /** The text becomes an input of `db`, which is then of no further use to its owner. */
  constructor(sources: Sources, text: string, options: EvaluationOptions, db = new Database()) {
    const { ns, platform = "clj" } = options;
    const path = `${PATH}.${platform}`;
    const home = ns === undefined ? undefined : moduleOf(new Workspace(sources, db), ns, platform);
    // In a namespace of the project, the text goes on where that namespace's file ends.
    const prelude = home ? `${home.source.text}\n(in-ns '${ns})\n` : `(ns ${ns ?? "user"})\n`;
    const own = home?.source.path ?? path;
    const files = sources.files.includes(own) ? sources.files : [...sources.files, own];
    const read = (file: string) => (file === own ? prelude + text : sources.read(file));
    db.memory.evict();
    db.setInputs(new Map<string, unknown>().set(FILES, files).set(textId(own), PATH));
    const workspace = new Workspace({ ...sources, files, read }, db);
    const project = workspace.project(workspace.loading.mainBuild(platform, own));
    this.module = project.module(own);
    project.focus(this.module);
    this.start = prelude.length;
    this.tops = this.module.forms.filter(({ form }) => form.start >= this.start);
  }

  /** Runs `body` on the value of the last form. */
  withLast<T>(body: (value: Value) => T): T {
    const top = this.tops.at(-1);
    return this.inRun(() => body(top ? (this.valueOf(top) ?? null) : null));
  }

  /** One line for each form, and for each stretch of text that cannot be read. */
  lines(): string[] {
    const unread = this.module.unread
      .filter(({ span }) => span.start >= this.start)
      .map(({ span }) => ({ start: span.start, line: READER_EXCEPTION }));
    const read = this.tops.map((top) => ({ start: top.form.start, line: this.lineFor(top) }));
    return [...read, ...unread].sort((a, b) => a.start - b.start).map(({ line }) => line);
  }

  private inRun<T>(body: () => T): T {
    return within(new Run(this.module.project.view(false), 4 * TOP_LEVEL_STEPS), body);
  }

  /** Undefined for a form that Clojure would not compile. */
  private valueOf({ form, environment }: TopLevel): Value | undefined {
    const head = isList(form) ? symbolText(form.items[0]) : undefined;
    if (head === "ns" || head === "require" || head === "use" || head === "alias") return null;
    const expander = new Expander(environment);
    const node = expander.expandTop(form);
    if (expander.diagnostics.some(isRefusal)) return undefined;
    return compileTop(node)();
  }

  private lineFor(top: TopLevel): string {
    return this.inRun(() => {
      try {
        const value = this.valueOf(top);
        if (value === undefined) return COMPILER_EXCEPTION;
        if (isUnknown(value) && value.origin.cause === "limit")
          throw new Exhausted(value.origin.name);
        const out = new TextPrinter(true, (unknown, printer) => unknown.print(printer));
        out.value(value);
        if (isUnknown(value) || !out.output.includes("#gra/unknown")) return out.output;
        return `#gra/unknown ${out.output}`;
      } catch (caught) {
        const signal = asSignal(caught);
        if (signal instanceof Exhausted) return `#gra/unknown ${JSON.stringify(signal.limit)}`;
        if (!(signal instanceof Thrown) || isUnknown(signal.error)) return "#gra/unknown any";
        return `#gra/throws ${classNameOf(signal.error)}`;
      }
    });
  }
}
