import { Kind } from "../../values/kind.ts";
import { SILENT } from "../../values/observer.ts";
import { run, scoped, spend } from "../../values/run.ts";
import { asSignal, Exhausted, type Thrown } from "../../values/signals.ts";
import { isUnknown, Unknown } from "../../values/unknown.ts";
import { kindOf, type Value } from "../../values/value.ts";
import { kindsAcceptedWhole } from "../kinds.ts";
import type { FunctionTester, Spec, SpecFailure, Verdict } from "../spec.ts";
import { isVouched } from "../vouched.ts";

/** Specs inside specs. It ends a spec that names itself before it looks at any part of a value. */
const MAX_DEPTH = 400;
/** Steps for one value, so that an endless seq does not use up the run that made it. */
const MAX_STEPS = 200_000;
/** As many failures of one collection as clojure.spec lists. */
export const MAX_FAILURES = 20;

/** The conformed value, or undefined if the value certainly fails. */
export type Conformed = Value | undefined;

export interface ValidationResult {
  readonly verdict: Verdict;
  readonly conformed: Conformed;
}

/** A failure, with the tags and keys that lead to the spec that failed. */
export interface TaggedFailure extends SpecFailure {
  readonly tags: readonly Value[];
}

type Details = Partial<
  Pick<SpecFailure, "predicate" | "refinement" | "missingKey" | "isExtraKey" | "call">
>;

/**
 * One pass of a value over a spec: validation, conforming and explanation are the same walk. What
 * is undecided is taken to hold, and counted as a doubt.
 */
export abstract class Validation {
  doubts = 0;
  functionsMet = 0;
  /** The first exception from a predicate. The library itself would have stopped there. */
  thrown: { readonly exception: Thrown; readonly certain: boolean } | undefined = undefined;
  readonly failures: TaggedFailure[] = [];
  /** False once `failures` may differ from the problems that clojure.spec would list. */
  faithful = true;
  readonly path: Value[] = [];
  readonly tags: Value[] = [];
  readonly via: { readonly name: string; readonly definition: Spec }[] = [];
  private depth = 0;
  private hesitated = false;

  constructor(
    /** `telling` keeps the failures that help a reader, `all` those that clojure.spec lists. */
    public explains?: "telling" | "all",
    readonly tester?: FunctionTester,
  ) {}

  /** The entry point: no signal escapes it, and no observer hears of it. */
  hold(spec: Spec, value: Value, conforms: boolean): ValidationResult {
    return scoped(
      { observer: SILENT, steps: Math.min(run.steps, MAX_STEPS) },
      (): ValidationResult => {
        try {
          const conformed = this.judge(spec, value, conforms);
          if (conformed === undefined) return { verdict: "invalid", conformed };
          return { verdict: this.doubts > 0 || this.thrown ? "maybe" : "valid", conformed };
        } catch (caught) {
          if (asSignal(caught) instanceof Exhausted) run.limit ??= "the limit on judging one value";
          return { verdict: "maybe", conformed: this.doubt(obscured(value, spec)) };
        }
      },
    );
  }

  /** Unless `conforms` is set, the result says only whether the value fails. */
  judge(spec: Spec, given: Value, conforms: boolean): Conformed {
    spend(1);
    if (++this.depth > MAX_DEPTH) throw new Exhausted(`the limit of ${MAX_DEPTH} nested specs`);
    const value = isUnknown(given) ? given.settled : given;
    const result = isUnknown(value)
      ? this.judgeUnknown(spec, value, conforms)
      : this.dispatch(spec, value, conforms);
    this.depth--;
    return result;
  }

  /** Judges the part of a value that stands under a key or index. */
  judgePart(key: Value, spec: Spec, value: Value, conforms: boolean, tag?: Value): Conformed {
    if (!this.explains) return this.judge(spec, value, conforms);
    this.path.push(key);
    const result = this.judgeTagged(tag, spec, value, conforms);
    this.path.pop();
    return result;
  }

  judgeTagged(tag: Value | undefined, spec: Spec, value: Value, conforms: boolean): Conformed {
    if (!this.explains || tag === undefined) return this.judge(spec, value, conforms);
    this.tags.push(tag);
    const result = this.judge(spec, value, conforms);
    this.tags.pop();
    return result;
  }

  /** Runs `body` without noting its failures. */
  unexplained<T>(body: () => T): T {
    const { explains } = this;
    this.explains = undefined;
    const result = body();
    this.explains = explains;
    return result;
  }

  hesitate(): void {
    this.doubts++;
    this.hesitated = true;
    this.faithful = false;
  }

  threw(exception: Thrown): void {
    this.thrown ??= { exception, certain: !this.hesitated };
  }

  doubt(conformed: Value): Value {
    this.hesitate();
    return conformed;
  }

  fail(spec: Spec, value: Value, details?: Details): undefined {
    if (!this.explains) return undefined;
    this.failures.push({
      path: [...this.path],
      tags: [...this.tags],
      via: this.via.map(({ name }) => name),
      definition: this.via.at(-1)?.definition,
      value,
      spec,
      predicate: spec.text,
      refinement: false,
      ...details,
    });
    return undefined;
  }

  /** Judges a value whose content cannot be seen, by its kind alone. */
  byKind(spec: Spec, value: Value, kind: Kind, predicate: string): Conformed {
    const possible = kindOf(value) & (kind | Kind.object);
    if (possible === 0) return this.fail(spec, value, { predicate });
    return this.doubt(obscured(value, spec, spec.type === "sequence" ? Kind.any : kind));
  }

  private judgeUnknown(spec: Spec, value: Unknown, conforms: boolean): Conformed {
    const { doubts } = this;
    const vouched = isVouched(value, spec);
    if (vouched && !conforms) return value;
    const result = vouched
      ? this.unexplained(() => this.dispatch(spec, value, conforms))
      : this.dispatch(spec, value, conforms);
    const splits = spec.type === "or" || spec.type === "nilable";
    if (vouched || (splits && (value.kind & ~kindsAcceptedWhole(spec)) === 0)) {
      this.doubts = doubts;
      return result === undefined ? obscured(value, spec) : result;
    }
    return result;
  }

  protected abstract dispatch(spec: Spec, value: Value, conforms: boolean): Conformed;
}

/** The Unknown that stands for a conformed value which gra cannot compute. */
export function obscured(value: Value, spec: Spec, kind: Kind = Kind.any): Unknown {
  if (isUnknown(value)) return value.derive(kind);
  return new Unknown(kind, { cause: "spec", name: spec.text });
}

export type SpecOfType<Type extends Spec["type"]> = Spec & { readonly type: Type };
