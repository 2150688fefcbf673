import { comparableKinds, equals } from "./equality.ts";
import { describeKind, Kind } from "./kind.ts";
import type { Branch } from "./observer.ts";
import { type Run, run } from "./run.ts";
import { UNDECIDED } from "./signals.ts";
import { kindOf, Obj, type Printer, type UnknownOrigin, type Value } from "./value.ts";

/** What one run has learnt about an Unknown. */
interface RunFacts {
  readonly run: Run;
  kind: Kind;
  value: Value | undefined;
  derived: { operation: unknown; args: readonly Value[]; result: Value }[];
}

/** What was known of each Unknown before the innermost `Unknown.apart` learnt more of it. */
let trail: { run: Run; before: Map<Unknown, RunFacts | undefined> } | undefined;

/** Results remembered for one Unknown; the search through them is linear. */
const MAX_DERIVED = 64;
const NONE: readonly never[] = [];

/** A value that gra cannot compute. Within one run it always answers the same. */
export class Unknown extends Obj {
  override readonly unknown = true;
  /** The standard function that gave it from `inputs`. */
  operation: string | undefined = undefined;
  /** Specs and predicates that this value is known to satisfy, compared by identity. */
  satisfies: readonly unknown[] = NONE;
  /** The class that `new` or `catch` showed it to have: a full name, or a class that is unknown. */
  instanceOf: string | Unknown | undefined = undefined;
  /** What calling it does, for a function drawn from a function spec. */
  behaviour: ((args: Value[]) => Value) | undefined = undefined;
  /** Passes on what a decision about this Unknown says about others. */
  onDecided: ((truth: boolean) => void) | undefined = undefined;
  private readonly allowed: Kind;
  private learnt: RunFacts | undefined = undefined;

  constructor(
    kind: Kind,
    readonly origin: UnknownOrigin,
    /** The values that unknown code was given to make this one. */
    public inputs: readonly Value[] = NONE,
  ) {
    super();
    // A type with its own `assoc` may give any collection for a map.
    this.allowed = origin.isCustom && kind & Kind.coll ? kind | Kind.coll | Kind.object : kind;
  }

  get kind(): Kind {
    const { learnt } = this;
    return learnt !== undefined && learnt.run === run ? learnt.kind : this.allowed;
  }

  /** For a drawn Unknown: Clojure text of one value that it stands for, if one can be written. */
  get example(): string | undefined {
    return undefined;
  }

  /** Whether it could be of this kind before the run's decisions narrowed it. */
  wasOpenTo(kind: Kind): boolean {
    return (this.allowed & kind) !== 0;
  }

  get className(): string {
    throw UNDECIDED;
  }

  /** The value that this run's decisions have shown it to be, or else itself. */
  get settled(): Value {
    const { learnt } = this;
    const isLearnt = learnt !== undefined && learnt.run === run;
    const kind = isLearnt ? learnt.kind : this.allowed;
    if (kind === Kind.nil) return null;
    if (kind === Kind.true || kind === Kind.false) return kind === Kind.true;
    return (isLearnt ? learnt.value : undefined) ?? this;
  }

  /** Forgets afterwards what `body` learns of any Unknown, for a call that may never be made. */
  static apart(body: () => void): void {
    const outer = trail;
    const own = { run, before: new Map<Unknown, RunFacts | undefined>() };
    trail = own;
    try {
      body();
    } finally {
      trail = outer;
      for (const [unknown, facts] of own.before) unknown.learnt = facts;
    }
  }

  private facts(): RunFacts {
    if (trail?.run === run && !trail.before.has(this)) {
      const { learnt } = this;
      trail.before.set(this, learnt && { ...learnt, derived: [...learnt.derived] });
    }
    if (this.learnt?.run !== run) {
      this.learnt = { run, kind: this.allowed, value: undefined, derived: [] };
    }
    return this.learnt;
  }

  /** Records, for this run, that the value is of this kind. */
  narrow(kind: Kind): void {
    const facts = this.facts();
    const before = facts.kind;
    if ((before & kind) === 0) return;
    facts.kind &= kind;
    const truth = truthOf(facts.kind);
    if (truth !== undefined && truthOf(before) === undefined) this.onDecided?.(truth);
  }

  /** Records, for this run, that the value equals a known one. */
  settle(value: Value): void {
    this.facts().value = value;
    this.narrow(comparableKinds(kindOf(value)));
  }

  /** The result of a pure operation on this value: made once, and the same for the whole run. */
  remember<T extends Value>(operation: unknown, args: readonly Value[], make: () => T): T | Value {
    const { derived } = this.facts();
    for (let i = 0; i < derived.length; i++) {
      const known = derived[i];
      if (known && known.operation === operation && areSame(known.args, args)) return known.result;
    }
    const result = make();
    if (derived.length < MAX_DERIVED) derived.push({ operation, args, result });
    return result;
  }

  /** A new Unknown computed from this one. */
  derive(kind: Kind, inputs: readonly Value[] = [this]): Unknown {
    return new Unknown(kind, this.origin, inputs);
  }

  override hash(): number {
    throw UNDECIDED;
  }

  print(out: Printer): void {
    out.text(`#gra/unknown ${describeKind(this.kind)}`);
  }
}

function areSame(some: readonly Value[], others: readonly Value[]): boolean {
  if (some.length !== others.length) return false;
  for (let i = 0; i < some.length; i++) if (some[i] !== others[i]) return false;
  return true;
}

export function isUnknown(value: Value | undefined): value is Unknown {
  return value instanceof Unknown;
}

function truthOf(kind: Kind): boolean | undefined {
  if ((kind & Kind.falsy) === 0) return true;
  return (kind & Kind.truthy) === 0 ? false : undefined;
}

/** Clojure's truth. On an Unknown it asks the observer, which may throw `UNDECIDED`. */
export function truthy(value: Value, branch?: Branch): boolean {
  if (value === null || value === false) return false;
  if (!isUnknown(value)) return true;
  const known = truthOf(value.kind);
  if (known !== undefined) return known;
  const truth = run.observer.decide(value, branch);
  value.narrow(truth ? Kind.truthy : Kind.falsy);
  return truth;
}

/**
 * A type test. On an Unknown it gives an unknown boolean, and deciding that narrows the Unknown.
 * `maybe` holds the kinds of which only some values pass.
 */
export function hasKind(value: Value, kind: Kind, maybe: Kind = 0): Value {
  const actual = kindOf(value);
  if ((actual & ~kind) === 0) return true;
  if ((actual & (kind | maybe)) === 0) return false;
  if (!isUnknown(value)) throw UNDECIDED;
  return value.remember(hasKind, [kind, maybe], () => {
    const test = value.derive(Kind.boolean);
    test.onDecided = (truth) => value.narrow(truth ? kind | maybe : ~kind);
    return test;
  });
}

/** `=` as a value: an unknown boolean where one side is an Unknown. */
export function equality(left: Value, right: Value): Value {
  const a = isUnknown(left) ? left.settled : left;
  const b = isUnknown(right) ? right.settled : right;
  if (!isUnknown(a)) return isUnknown(b) ? equality(b, a) : equals(a, b);
  if (a === b) return true;
  if (b === null || typeof b === "boolean") return hasKind(a, kindOf(b));
  if ((comparableKinds(kindOf(b)) & a.kind) === 0) return false;
  return a.remember(equality, [b], () => {
    const test = a.derive(Kind.boolean, [a, b]);
    test.operation = "clojure.core/=";
    test.onDecided = (truth) => {
      if (truth && (kindOf(b) & Kind.coll) === 0 && !isUnknown(b)) a.settle(b);
    };
    return test;
  });
}
