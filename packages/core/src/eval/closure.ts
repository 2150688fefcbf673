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
  readonly size: number;
  readonly code: Code;
}

/** What all closures of one `fn` form share. Each arity is compiled when it is first called. */
export class FnTemplate {
  private readonly entries = new Map<Arity, CompiledArity>();
  private readonly byCount: (Arity | undefined)[] = [];

  constructor(
    readonly node: FnNode,
    private readonly compile: (node: Node, context: CompileContext) => Code,
  ) {}

  arityFor(count: number): Arity | undefined {
    if (count > MAX_LISTED_COUNT) return this.findArity(count);
    this.byCount[count] ??= this.findArity(count);
    return this.byCount[count];
  }

  private findArity(count: number): Arity | undefined {
    let variadic: Arity | undefined;
    for (const arity of this.node.arities) {
      if (arity.rest) variadic = arity;
      else if (arity.params.length === count) return arity;
    }
    return variadic && variadic.params.length <= count ? variadic : undefined;
  }

  /** The frame holds the parameters, then the captured locals, then the function itself. */
  entry(arity: Arity): CompiledArity {
    const known = this.entries.get(arity);
    if (known) return known;
    const layout = new FrameLayout();
    const params = arity.rest ? [...arity.params, arity.rest] : arity.params;
    const targets = params.map((local) => layout.slot(local));
    for (const local of this.node.captures) layout.slot(local);
    if (this.node.self) layout.slot(this.node.self);
    const code = this.compile(arity.body, { layout, returns: true, targets });
    const entry = { size: layout.size, code };
    this.entries.set(arity, entry);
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
    return this.template.arityFor(count) !== undefined;
  }

  override parts(): Value[] {
    return this.captured;
  }

  private frameFor(arity: Arity, size: number, args: Value[], rest: Value): Frame {
    const frame: Frame = new Array(size);
    const fixed = arity.params.length;
    let slot = 0;
    for (; slot < fixed; slot++) frame[slot] = args[slot] ?? null;
    if (arity.rest) frame[slot++] = rest;
    const { captured } = this;
    for (let i = 0; i < captured.length; i++) frame[slot++] = captured[i] ?? null;
    if (this.template.node.self) frame[slot] = this;
    return frame;
  }

  /** JavaScript gives a function of one arity nil for what is left out, and drops what is extra. */
  private arityForOther(count: number): Arity {
    if (run.platform === "clj") throw arityError(count, this.name, this);
    const [only, ...others] = this.template.node.arities;
    if (!only || others.length > 0) throw UNDECIDED;
    return only;
  }

  invoke(args: Value[]): Value {
    const arity = this.template.arityFor(args.length) ?? this.arityForOther(args.length);
    const fixed = arity.params.length;
    return this.enter(arity, args, args.length > fixed ? new ArraySeq(args, fixed) : null);
  }

  /** Runs one arity, with `rest` for its rest parameter if it has one. */
  enter(arity: Arity, args: Value[], rest: Value): Value {
    if (!this.template.node.isAsync) return this.runBody(arity, args, rest);
    return promising([...args, this], () => this.runBody(arity, args, rest));
  }

  private runBody(arity: Arity, args: Value[], rest: Value): Value {
    const { template } = this;
    const { size, code } = template.entry(arity);
    const frame = this.frameFor(arity, size, args, rest);
    const { site, stack: caller } = run;
    const depth = (caller?.depth ?? 0) + 1;
    if (depth > MAX_CALL_DEPTH) throw new Exhausted(`the limit of ${MAX_CALL_DEPTH} nested calls`);
    run.stack = { site, code: template.node.span, caller, depth };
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
