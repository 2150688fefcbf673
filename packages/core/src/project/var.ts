import { encloses, type Source, type Span } from "../base/source.ts";
import type { Contract } from "../contracts/contract.ts";
import { TracedFn } from "../contracts/traced-fn.ts";
import { Closure } from "../eval/closure.ts";
import type { PartReader } from "../query/parts.ts";
import { entryOf, type SymbolForm } from "../reader/form.ts";
import type { SummarizedVariable, Summary } from "../summaries/summary.ts";
import { Kind } from "../values/kind.ts";
import { boundValue, perWorld, run } from "../values/run.ts";
import { Unknown } from "../values/unknown.ts";
import { kindOf, type Value } from "../values/value.ts";
import type { Memo, Memos } from "./memo.ts";
import type { Unit } from "./unit.ts";

/** A name that is defined more often than this keeps only the contract that each definition carries. */
const MAX_NAMESAKES = 20;

export interface RegisteredContract {
  readonly contract: Contract;
  readonly span: Span;
}

/** What the other forms of a build do to a var. */
export interface VarRegistry {
  readonly memos: Memos;
  /** Whether some file gives the var to `alter-var-root` or `set!`, or may do so. */
  isAltered(name: string): boolean;
  /** Whether some file writes `#'name` other than to call it. */
  isExposed(name: string): boolean;
  /** `Var.isPlainFunction` as a query, which an edit of the function's body leaves unchanged. */
  isPlainFunction(path: string, name: string): boolean;
  /** `Var.summarize` as a query. */
  summaryOf(path: string, name: string): Summary;
  /** Given the var's `home`, it leaves out the files that define a var of the same name. */
  contractsOf(name: string, home?: Source): RegisteredContract[];
}

/** The namespace of a var, in the file that defines it. */
interface Home {
  readonly name: string;
  readonly source: Source;
  readonly reader: PartReader;
  readonly unstable: ReadonlySet<string>;
}

const holdsFunction = perWorld(({ registry, namespace, name }: Var) =>
  registry.isPlainFunction(namespace.source.path, name),
);

/** A name that a source file defines. */
export class Var implements SummarizedVariable {
  readonly home = "source";
  readonly name: string;
  private readonly definitions: Unit[] = [];
  definition: SymbolForm;
  macro = false;
  dynamic = false;
  /** The part of its file that its definitions are. */
  private readonly part: string;
  private checked: Memo<Value> | undefined = undefined;

  constructor(
    readonly registry: VarRegistry,
    readonly namespace: Home,
    private readonly symbol: SymbolForm,
    /** The offset of the top-level form from which on the name is known. */
    readonly since: number,
  ) {
    this.name = `${namespace.name}/${symbol.name}`;
    this.part = `= ${symbol.name}`;
    this.definition = symbol;
  }

  /** The forms that give it a value. Whoever asks for them depends on their text. */
  get units(): readonly Unit[] {
    this.namespace.reader.use(this.part);
    return this.definitions;
  }

  /** False for a name that is only declared. */
  get hasValue(): boolean {
    return this.definitions.length > 0;
  }

  get isPrivate(): boolean {
    return isFlagged(this.definition, "private");
  }

  get isComputed(): boolean {
    return this.units.some(({ node }) => node.op !== "fn");
  }

  get isExposed(): boolean {
    return this.registry.isExposed(this.name);
  }

  define(symbol: SymbolForm, unit: Unit | undefined): void {
    this.dynamic ||= isFlagged(symbol, "dynamic");
    if (!unit) return;
    this.definitions.push(unit);
    this.definition = symbol;
    this.macro = isFlagged(symbol, "macro");
  }

  value(): Value {
    const bound = boundValue(this.name);
    if (bound !== undefined) return bound;
    if (!run.world.forChecks) return this.plainValue();
    return this.root.get();
  }

  /** `(def routes {"/" show-index})` does not depend on the body of `show-index`: a call does. */
  mention(): Value {
    if (!run.world.forChecks || boundValue(this.name) !== undefined) return this.value();
    return this.root.get(this.holdsFunction);
  }

  /** Whether nothing but its name can be learnt of its value without looking into a `TracedFn`. */
  get isPlainFunction(): boolean {
    const value = this.root.get();
    return (
      value instanceof TracedFn &&
      value.name === this.name &&
      !!value.definition &&
      !value.meta &&
      this.root.isFree
    );
  }

  get holdsFunction(): boolean {
    return holdsFunction(this);
  }

  /** Recursion goes through a function itself or through a `declare`, and is cut at either. */
  summaryAt(use: Span): Summary {
    const top = this.definitions[0]?.placement.top;
    const isDeclared = top && this.since < top.start && use.source === top.source;
    if (!top || isDeclared || encloses(top, use)) return {};
    return this.registry.summaryOf(this.namespace.source.path, this.name);
  }

  /** A function with a contract has none: its callers are held to the contract. */
  summarize(): Summary {
    const unit = this.fixedUnit();
    if (!unit || unit.placement.fromMacro || unit.placement.conditional) return {};
    if (this.registry.isAltered(this.name) || this.contracts().length > 0) return {};
    return unit.passOutcome.summary;
  }

  private get root(): Memo<Value> {
    this.checked ??= this.registry.memos.of(
      false,
      () => this.checkedValue(),
      () => this.unknown(),
    );
    return this.checked;
  }

  private unknown(): Unknown {
    return new Unknown(Kind.any, { cause: "state", name: this.name });
  }

  /** Its one definition, unless its file changes its value. */
  private fixedUnit(): Unit | undefined {
    this.namespace.reader.use(this.symbol.name);
    const [unit] = this.units;
    const isFixed = !this.dynamic && !this.namespace.unstable.has(this.symbol.name);
    return isFixed && this.units.length === 1 ? unit : undefined;
  }

  private plainValue(): Value {
    const unit = this.fixedUnit();
    return unit ? unit.value() : this.unknown();
  }

  private checkedValue(): Value {
    if (this.registry.isAltered(this.name)) return this.unknown();
    const value = this.plainValue();
    if (this.units.length > 1) return value;
    const contracts = this.contracts();
    if (contracts.length === 0 && !(value instanceof Closure)) return value;
    const isCallable = (kindOf(value) & (Kind.fn | Kind.object)) !== 0;
    return isCallable ? new TracedFn(this.name, value, contracts, run.world.reads) : value;
  }

  /** The contracts of one of its definitions: not those of a namesake, in this file or another. */
  contracts(unit = this.units[0]): Contract[] {
    const { units } = this;
    const own = unit?.placement.top;
    const isNamesakes = (span: Span) =>
      !(own && encloses(own, span)) &&
      (units.length > MAX_NAMESAKES ||
        units.some(({ placement }) => encloses(placement.top, span)));
    const all = this.registry.contractsOf(this.name, this.namespace.source);
    return all.length === 0 ? [] : inForce(all.filter(({ span }) => !isNamesakes(span)));
  }
}

/** A second `s/fdef` replaces the first. Of two files that differ, gra cannot tell which loads last. */
function inForce(all: readonly RegisteredContract[]): Contract[] {
  const textOf = ({ source, start, end }: Span) =>
    source.text.slice(start, end).replace(/\s+/g, " ");
  const lastInFile = new Map(
    all.map((one) => [`${one.contract.registry} ${one.span.source.path}`, one]),
  );
  const left = [...lastInFile.values()];
  return all.flatMap((one) => {
    const { contract, span } = one;
    if (contract.registry === undefined) return [contract];
    const rivals = left.filter((other) => other.contract.registry === contract.registry);
    const isAgreed = rivals[0] === one && rivals.every((it) => textOf(it.span) === textOf(span));
    return isAgreed ? [contract] : [];
  });
}

export function isFlagged(symbol: SymbolForm, flag: string): boolean {
  const entry = entryOf(symbol.meta, flag);
  return entry !== undefined && !(entry.type === "literal" && !entry.value);
}
