import type { Span } from "../base/source.ts";
import { isClose, isOnlySlipFor, nearest } from "../base/spelling.ts";
import { type CollectionForm, type Form, type SymbolForm, symbolText } from "../reader/form.ts";
import { Kind } from "../values/kind.ts";
import { type Platform, Run, run, within } from "../values/run.ts";
import { Exhausted, limitOf } from "../values/signals.ts";
import { Unknown } from "../values/unknown.ts";
import { expandCollection, withFunctionMeta } from "./collections.ts";
import {
  type Environment,
  type MacroResolution,
  type Resolution,
  type SymbolUse,
  Unexpandable,
  type Unresolved,
} from "./environment.ts";
import { expandInterop } from "./interop.ts";
import { type Diagnostic, type MacroContext, Malformed } from "./macro.ts";
import { LocalScope } from "./scope.ts";
import { specialForm } from "./special-forms.ts";
import type { Local, Node, Variable } from "./tree.ts";
import { expandAbsentCall, expandOpaque } from "./unknown-macros.ts";

/** Forms expanded for one top-level form. Real code stays below 100,000. */
const MAX_FORMS = 300_000;
/** Steps for its quoted data, its templates and the macros that gra has built in. */
export const EXPANSION_STEPS = 1_000_000;
/** Steps for all the macro calls in one top-level form. */
export const MAX_MACRO_STEPS = 1_000_000;
/** Nested forms and macro steps. Each operand of `or` or `->` nests; the host stack is the bound. */
const MAX_DEPTH = 1_200;

/** A search for the name that was meant goes through all the others. */
const MAX_HINTS = 20;

/** The place in a `loop` or `fn` from which `recur` may jump. */
export interface Tail {
  readonly arity: number;
  /** A `try` stands between it and its `loop` or `fn`. */
  readonly crossesTry?: boolean;
}

/** Turns one top-level form into a tree. */
export class Expander implements MacroContext {
  readonly scope = new LocalScope();
  diagnostics: Diagnostic[] = [];
  forms = 0;
  private macroSteps = 0;
  private hints = 0;
  private depth = 0;

  constructor(
    readonly environment: Environment,
    /** Told what each symbol turned out to be. */
    readonly listener?: (symbol: SymbolForm, use: SymbolUse) => void,
  ) {}

  get platform(): Platform {
    return this.environment.platform;
  }

  get namespace(): string {
    return this.environment.name;
  }

  resolve(symbol: SymbolForm): string | undefined {
    if (this.isLocal(symbol)) return undefined;
    const resolution = this.environment.lookup(symbol);
    return resolution.type === "unresolved" ? undefined : resolution.name;
  }

  qualify(symbol: SymbolForm): string {
    return this.environment.qualify(symbol);
  }

  locals(): readonly string[] {
    return this.scope.names();
  }

  report(diagnostic: Diagnostic): void {
    this.diagnostics.push(diagnostic);
  }

  spend(steps: number): void {
    this.macroSteps += steps;
    if (this.macroSteps > MAX_MACRO_STEPS) {
      throw new Exhausted(`the limit of ${MAX_MACRO_STEPS} steps for macros`);
    }
  }

  isLocal(symbol: SymbolForm): boolean {
    return symbol.ns === null && this.scope.has(symbol.name);
  }

  bind(form: Form | undefined, parent: Span): Local {
    if (form?.type !== "symbol" || form.ns !== null) {
      throw new Malformed(form ?? parent, "A local's name must be a symbol with no namespace.");
    }
    const local = this.scope.bind(form);
    this.listener?.(form, { type: "local", usage: "def", local });
    return local;
  }

  lookup(symbol: SymbolForm): Resolution {
    const resolution = this.environment.lookup(symbol);
    this.listener?.(symbol, resolution);
    return resolution;
  }

  /** Never throws: a form that cannot be expanded is reported, and gives an Unknown. */
  expandTop(form: Form): Node {
    try {
      // The scan, whose seed is 0, has already made up names in this form.
      const seed = form.source.stampAt(form.start) + 1;
      const expansion = new Run(run.world, EXPANSION_STEPS, undefined, seed);
      return within(expansion, () => this.expand(form));
    } catch (caught) {
      const limit = limitOf(caught);
      if (limit === undefined) throw caught;
      this.diagnostics = [];
      this.forms = 0;
      return this.overLimit(form, limit);
    }
  }

  private overLimit(span: Span, limit: string): Node {
    const message = `This form is not checked: expanding it reached ${limit}.`;
    this.report({ rule: "not-checked", premises: [], span, message, namesLimit: true });
    return { op: "const", span, value: new Unknown(Kind.any, { cause: "limit", name: limit }) };
  }

  expand(form: Form, tail?: Tail): Node {
    if (++this.forms > MAX_FORMS) throw new Exhausted(`the limit of ${MAX_FORMS} expanded forms`);
    switch (form.type) {
      case "literal":
        return { op: "const", span: form, value: form.value };
      case "symbol":
        return this.expandSymbol(form);
      case "registration":
        // Below the top level nothing follows the registry, so whoever reads it may call what it keeps.
        return { op: "unknown", span: form, name: "a var", args: [this.expand(form.form)] };
      default:
        return this.expandNested(form, tail);
    }
  }

  expandAll(forms: readonly Form[]): Node[] {
    return forms.map((form) => this.expand(form));
  }

  /** Forms in sequence. With none, nil at `span`. */
  expandBody(forms: readonly Form[], span: Span, tail?: Tail): Node {
    const body = forms.map((form, i) =>
      this.expand(form, i === forms.length - 1 ? tail : undefined),
    );
    return body.length > 1
      ? { op: "do", span, body }
      : (body[0] ?? { op: "const", span, value: null });
  }

  private expandNested(form: CollectionForm, tail: Tail | undefined): Node {
    if (++this.depth > MAX_DEPTH) {
      throw new Exhausted(`the limit of ${MAX_DEPTH} nested forms and macro steps`);
    }
    try {
      const head = form.type === "list" ? form.items[0] : undefined;
      if (!head) return expandCollection(this, form);
      const node = this.expandCall(form, head, tail);
      return form.meta ? withFunctionMeta(this, form, node) : node;
    } catch (caught) {
      if (!(caught instanceof Malformed)) throw caught;
      this.report({
        rule: "syntax",
        premises: [],
        span: caught.span,
        message: caught.message,
      });
      return unknownAt(form, "a malformed form");
    } finally {
      this.depth--;
    }
  }

  private expandSymbol(form: SymbolForm): Node {
    const local = form.ns === null ? this.scope.use(form.name) : undefined;
    if (local) {
      this.listener?.(form, { type: "local", usage: "ref", local });
      return { op: "local", span: form, local };
    }
    const resolution = this.lookup(form);
    if (resolution.type === "macro" && resolution.variable && this.platform === "clj") {
      this.misused(form, `\`${resolution.name}\` is a macro, and has no value.`);
    }
    return this.reference(form, resolution);
  }

  reference(span: SymbolForm, resolution: Resolution): Node {
    switch (resolution.type) {
      case "var":
      case "member":
        if (this.isHidden(resolution.variable))
          this.misused(span, `\`${resolution.name}\` is private.`);
        return { op: "var", span, variable: resolution.variable };
      case "class":
        return { op: "const", span, value: resolution.value() };
      case "macro":
        return unknownAt(span, resolution.name);
      case "unresolved":
        this.unresolved(span, resolution);
        return unknownAt(span, symbolText(span) ?? "");
    }
  }

  /** ClojureScript only warns of the use of another namespace's private var. */
  private isHidden({ isPrivate, name }: Variable): boolean {
    return isPrivate === true && this.platform === "clj" && !name.startsWith(`${this.namespace}/`);
  }

  private misused(span: SymbolForm, message: string): void {
    this.report({ rule: "unresolved-symbol", premises: [], span, message });
  }

  private unresolved(span: SymbolForm, { message: reason, from, part, known }: Unresolved): void {
    const name = span[part] ?? "";
    const names = () => (span.ns === null ? [...this.scope.names(), ...known] : known);
    const reach = name.length > 4 || part === "ns" ? 2 : 1;
    const meant = this.hints++ < MAX_HINTS ? nearest(name, names(), reach) : undefined;
    const replacement =
      meant !== undefined && meant !== name && isClose(name, meant)
        ? symbolText({ ...span, [part]: meant })
        : undefined;
    const message = replacement ? `${reason} Did you mean \`${replacement}\`?` : reason;
    const missing = { from, name, meant };
    // A symbol that a macro made has the span of other text.
    const isWritten = span.source.text.slice(span.start, span.end) === symbolText(span);
    const certain = meant !== undefined && isWritten && isOnlySlipFor(name, meant, names());
    this.report({
      rule: "unresolved-symbol",
      premises: [],
      span,
      message,
      replacement,
      certain,
      missing,
    });
  }

  private expandCall(form: CollectionForm, head: Form, tail: Tail | undefined): Node {
    const args = form.items.slice(1);
    if (head.type !== "symbol") return this.call(form, this.expand(head), args);
    const special = specialForm(head, this.platform);
    if (special) {
      this.listener?.(head, { type: "special" });
      return special(this, args, form, tail);
    }
    if (this.isLocal(head)) return this.call(form, this.expand(head), args);
    const interop = expandInterop(this, head, args, form);
    if (interop) return interop;
    const resolution = this.lookup(head);
    if (resolution.type === "macro") return this.expandMacro(resolution, args, form, tail);
    const callee = this.reference(head, resolution);
    if (resolution.type === "member" && resolution.field && args.length === 0) return callee;
    if (resolution.type === "unresolved") return expandOpaque(this, head.name, args, form);
    const absent = resolution.type === "var" && resolution.variable.home === "absent";
    return absent
      ? expandAbsentCall(this, resolution.variable, args, form)
      : this.call(form, callee, args);
  }

  call(span: Span, callee: Node, args: readonly Form[]): Node {
    return { op: "call", span, callee, args: this.expandAll(args) };
  }

  private expandMacro(
    macro: MacroResolution,
    args: Form[],
    form: CollectionForm,
    tail?: Tail,
  ): Node {
    if (!macro.expand) return expandOpaque(this, macro.name, args, form);
    let expansion: Form;
    try {
      expansion = macro.expand(args, form, this);
    } catch (caught) {
      if (!(caught instanceof Unexpandable)) throw caught;
      if (caught.limit) this.overLimit(form, caught.limit);
      return expandOpaque(this, macro.name, args, form);
    }
    const before = this.diagnostics.length;
    const node = this.expand(expansion, tail);
    if (!macro.variable) return node;
    // What a user's macro made up may rest on things that gra cannot see, such as the compiler.
    const fresh = this.diagnostics.splice(before);
    for (const diagnostic of fresh) if (isAboutWrittenCode(diagnostic)) this.report(diagnostic);
    // A form that gra could not make sense of has been dropped, with all the code inside it.
    const isIncomplete = fresh.some((one) => one.rule === "syntax" && !isAboutWrittenCode(one));
    return isIncomplete ? expandOpaque(this, macro.name, args, form) : node;
  }

  /** Runs `body`, and gives the diagnostics that it made instead of keeping them. */
  muted<T>(body: () => T): [T, Diagnostic[]] {
    const before = this.diagnostics.length;
    const result = body();
    return [result, this.diagnostics.splice(before)];
  }
}

function unknownAt(span: Span, name: string): Node {
  return { op: "unknown", span, name, args: [] };
}

/** A limit is worth knowing of wherever it is reached. */
export function isAboutWrittenCode({ rule, span }: Diagnostic): boolean {
  return rule === "not-checked" || !("generated" in span);
}
