import { excerpt } from "../base/source.ts";
import { compileTop } from "../eval/compile.ts";
import type { Environment } from "../expand/environment.ts";
import { Expander, isAboutWrittenCode } from "../expand/expander.ts";
import type { Diagnostic } from "../expand/macro.ts";
import type { Node } from "../expand/tree.ts";
import type { Reads } from "../query/graph.ts";
import type { PartReader } from "../query/parts.ts";
import type { Form, RegistrationForm, SymbolForm } from "../reader/form.ts";
import { NO_OUTCOME, type PassOutcome, passOver } from "../summaries/index.ts";
import { Cell } from "../values/cell.ts";
import { Kind } from "../values/kind.ts";
import { run, spend } from "../values/run.ts";
import { asSignal, Exhausted } from "../values/signals.ts";
import { Unknown } from "../values/unknown.ts";
import { isObj, type UnknownOrigin, type Value } from "../values/value.ts";
import type { Memo, Memos } from "./memo.ts";

/** Where in a file a unit stands. */
export interface Placement {
  /** Records what is asked of its file. */
  readonly reader: PartReader;
  readonly environment: Environment;
  /** The top-level form as it was read. */
  readonly top: Form;
  /** What was read to find the units of that form. */
  readonly reads: Reads;
  /** True for the `def` in `(when debug? (def x 1))`, which may never be evaluated. */
  readonly conditional: boolean;
  /** Made by a macro whose source gra ran, or read as another macro. */
  readonly fromMacro: boolean;
}

export type Role =
  | { readonly type: "def"; readonly name: string; readonly symbol: SymbolForm; macro: boolean }
  | { readonly type: "registration"; readonly registration: RegistrationForm }
  | { readonly type: "form" };

interface Expanded {
  readonly node: Node;
  readonly diagnostics: readonly Diagnostic[];
}

/** One definition, registration or other form at the top level, after `do` is flattened. */
export class Unit {
  private tree: Memo<Expanded> | undefined = undefined;
  private forChecks: Memo<Value> | undefined = undefined;
  private forMacros: Memo<Value> | undefined = undefined;
  private passed: Memo<PassOutcome> | undefined = undefined;

  constructor(
    private readonly memos: Memos,
    readonly placement: Placement,
    readonly role: Role,
    /** What gives the unit's value. */
    readonly form: Form,
  ) {}

  private get expanded(): Expanded {
    this.tree ??= this.memos.of<Expanded>(
      true,
      () => this.expand(),
      () => ({
        node: { op: "unknown", span: this.form, name: "a macro", args: [] },
        diagnostics: [],
      }),
    );
    return this.tree.get();
  }

  get node(): Node {
    return this.expanded.node;
  }

  get diagnostics(): readonly Diagnostic[] {
    return this.expanded.diagnostics;
  }

  /** Its summary and its suspects, which one abstract pass gives together. */
  get passOutcome(): PassOutcome {
    const { role, placement } = this;
    const compute = () =>
      passOver(this.node, { name: role.type === "def" ? role.name : "", top: placement.top });
    this.passed ??= this.memos.of(false, compute, () => NO_OUTCOME);
    return this.passed.get();
  }

  /**
   * Call it after the unit's own check, if no other form is likely to need it. Its tree then dies
   * young, which costs the collector nothing. A value that was made of the tree keeps it.
   */
  releaseTree(): void {
    if (this.forChecks || this.forMacros) return;
    this.tree?.release();
    this.passed?.release();
  }

  private expand(): Expanded {
    const { environment, fromMacro, reader, reads } = this.placement;
    reader.use(" scope");
    reads.use();
    const expander = new Expander(environment);
    const node = expander.expandTop(this.form);
    // A node takes about as much memory as four steps of evaluation can.
    run.overhead += 4 * expander.forms;
    const diagnostics = fromMacro
      ? expander.diagnostics.filter(isAboutWrittenCode)
      : expander.diagnostics;
    const isNamed = node.op === "fn" && this.role.type === "def";
    return { node: isNamed ? { ...node, name: this.role.name } : node, diagnostics };
  }

  /** The value of the form, evaluated once for checks and once for macros. */
  value(): Value {
    if (run.world.forChecks) {
      this.forChecks ??= this.memo(false);
      return this.forChecks.get();
    }
    this.forMacros ??= this.memo(true);
    return this.forMacros.get();
  }

  private get origin(): UnknownOrigin {
    const { role } = this;
    if (role.type === "def") return { cause: "state", name: role.name };
    const key = role.type === "registration" ? role.registration.key : null;
    return { cause: "spec", name: key ?? excerpt(this.form, 60) };
  }

  private memo(forMacros: boolean): Memo<Value> {
    return this.memos.of(
      forMacros,
      () => this.evaluate(),
      () => new Unknown(Kind.any, this.origin),
    );
  }

  private evaluate(): Value {
    try {
      const value = compileTop(this.node)();
      publish(value, this.origin);
      return value;
    } catch (caught) {
      const signal = asSignal(caught);
      const isLimit = signal instanceof Exhausted;
      if (isLimit) run.limit ??= signal.limit;
      return new Unknown(Kind.any, isLimit ? { cause: "limit", name: signal.limit } : this.origin);
    }
  }
}

/** Whatever is mutable in a top-level value may be changed by anyone at any time. */
function publish(value: Value, origin: UnknownOrigin): void {
  const seen = new Set([value].filter(isObj));
  for (const next of seen) {
    spend(1);
    for (const part of next.parts?.() ?? []) {
      if (isObj(part) && (part.parts || part.share)) seen.add(part);
    }
    if (next instanceof Cell) next.foreign = true;
    next.share?.(origin);
  }
}
