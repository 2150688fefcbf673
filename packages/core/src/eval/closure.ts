import type { Span } from "../base/source.ts";
import type { Arity, FnNode, Node } from "../expand/tree.ts";
import { arityError } from "../values/errors.ts";
import { Fn } from "../values/fn.ts";
import { run, spend } from "../values/run.ts";
import { ArraySeq } from "../values/seq.ts";
import { Exhausted, UNDECIDED } from "../values/signals.ts";
import type { Value } from "../values/value.ts";
import { type Code, type CompileContext, type Frame, FrameLayout, RECUR } from "./frame.ts";
import { promising } from "./promise.ts";

/** Nested calls of Clojure functions. Each takes about ten frames of the host's stack. */
const MAX_CALL_DEPTH = 300;

/** The arity for each number of arguments up to this is looked for only once. */
const MAX_LISTED_COUNT = 20;

interface CompiledArity {
  /** The parameters before any rest parameter. */
  readonly fixed: number;
  readonly hasRest: boolean;
  readonly size: number;
  readonly code: Code;
}

/** What all closures of one `fn` form share. Each arity is compiled when it is first called. */
export class FnTemplate {
  readonly span: Span;
  readonly isAsync: boolean;
  readonly namesItself: boolean;
  private readonly entries: (CompiledArity | undefined)[] = [];
  private readonly byCount: (CompiledArity | undefined)[] = [];

  constructor(
    readonly node: FnNode,
    private readonly compile: (node: Node, context: CompileContext) => Code,
  ) {
    this.span = node.span;
    this.isAsync = node.isAsync === true;
    this.namesItself = node.self !== undefined;
  }

  accepts(count: number): boolean {
    return this.byCount[count] !== undefined || this.arityFor(count) !== undefined;
  }

  /** The code for a call with so many arguments, if the function takes them. */
  entryFor(count: number): CompiledArity | undefined {
    const known = this.byCount[count];
    if (known) return known;
    const arity = this.arityFor(count);
    const entry = arity && this.entry(arity);
    if (count <= MAX_LISTED_COUNT) this.byCount[count] = entry;
    return entry;
  }

  private arityFor(count: number): Arity | undefined {
    let variadic: Arity | undefined;
    for (const arity of this.node.arities) {
      if (arity.rest) variadic = arity;
      else if (arity.params.length === count) return arity;
    }
    return variadic && variadic.params.length <= count ? variadic : undefined;
  }

  /** The frame holds the parameters, then the captured locals, then the function itself. */
  entry(arity: Arity): CompiledArity {
    const position = this.node.arities.indexOf(arity);
    const known = this.entries[position];
    if (known) return known;
    const layout = new FrameLayout();
    const params = arity.rest ? [...arity.params, arity.rest] : arity.params;
    const targets = params.map((local) => layout.slot(local));
    for (const local of this.node.captures) layout.slot(local);
    if (this.node.self) layout.slot(this.node.self);
    const code = this.compile(arity.body, { layout, returns: true, targets });
    const entry = { fixed: arity.params.length, hasRest: !!arity.rest, size: layout.size, code };
    this.entries[position] = entry;
    return entry;
  }
}

/** A function written in Clojure. */
export class Closure extends Fn {
  constructor(
    readonly template: FnTemplate,
    readonly captured: Value[],
  ) {
    super();
  }

  get name(): string {
    return this.template.node.name;
  }

  accepts(count: number): boolean {
    return this.template.accepts(count);
  }

  override parts(): Value[] {
    return this.captured;
  }

  private frameFor({ fixed, hasRest, size }: CompiledArity, args: Value[], rest: Value): Frame {
    const frame: Frame = new Array(size);
    let slot = 0;
    for (; slot < fixed; slot++) frame[slot] = args[slot] ?? null;
    if (hasRest) frame[slot++] = rest;
    const { captured } = this;
    for (let i = 0; i < captured.length; i++) frame[slot++] = captured[i] ?? null;
    if (this.template.namesItself) frame[slot] = this;
    return frame;
  }

  /** JavaScript gives a function of one arity nil for what is left out, and drops what is extra. */
  private entryForOther(count: number): CompiledArity {
    if (run.platform === "clj") throw arityError(count, this.name, this);
    const [only, ...others] = this.template.node.arities;
    if (!only || others.length > 0) throw UNDECIDED;
    return this.template.entry(only);
  }

  invoke(args: Value[]): Value {
    const entry = this.template.entryFor(args.length) ?? this.entryForOther(args.length);
    const rest = args.length > entry.fixed ? new ArraySeq(args, entry.fixed) : null;
    return this.template.isAsync
      ? this.runAsync(entry, args, rest)
      : this.runBody(entry, args, rest);
  }

  /** Runs one arity, with `rest` for its rest parameter if it has one. */
  enter(arity: Arity, args: Value[], rest: Value): Value {
    const entry = this.template.entry(arity);
    return this.template.isAsync
      ? this.runAsync(entry, args, rest)
      : this.runBody(entry, args, rest);
  }

  private runAsync(entry: CompiledArity, args: Value[], rest: Value): Value {
    return promising([...args, this], () => this.runBody(entry, args, rest));
  }

  private runBody(entry: CompiledArity, args: Value[], rest: Value): Value {
    const { size, code } = entry;
    const frame = this.frameFor(entry, args, rest);
    const { site, stack: caller } = run;
    const depth = (caller?.depth ?? 0) + 1;
    if (depth > MAX_CALL_DEPTH) throw new Exhausted(`the limit of ${MAX_CALL_DEPTH} nested calls`);
    run.stack = { site, code: this.template.span, caller, depth };
    spend(1 + (size >> 4));
    let result = code(frame);
    while (result === RECUR) {
      spend(1);
      result = code(frame);
    }
    run.stack = caller;
    run.site = site;
    return result;
  }
}
