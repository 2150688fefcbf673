import type { Clause } from "../contracts/contract.ts";
import type { Spec, Verdict } from "../specs/spec.ts";
import { ANY } from "../specs/spec.ts";
import { Kind } from "../values/kind.ts";
import type { Observer } from "../values/observer.ts";
import { isUnknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";
import { Vector } from "../values/vector.ts";
import type { Drawing, InputSpace, SizeBias, Solver } from "./drawing.ts";
import { kindsPassing } from "./inference.ts";
import { drawOpen } from "./open-values.ts";
import { partsOf, withNewCells } from "./parts.ts";
import { withRelatedIds } from "./related-ids.ts";
import type { Sampler } from "./sampler.ts";
import { type Slot, slotsOf } from "./slots.ts";
import { verdictOfTest, verdictOn } from "./verdict.ts";

export interface Sample {
  readonly args: readonly Value[];
  /** The contract, with its such-thats, certainly holds. */
  readonly certain: boolean;
}

/** The first samples are the plainest and the fullest, which between them take most branches. */
const OPENING_BIASES: readonly SizeBias[] = ["least", "full"];
const DRAW_TRIES = 8;
/** How many more searches for arguments that pass the such-thats may fail than have succeeded. */
const MAX_FAILED_SEARCHES = 12;
const MAX_EXTRA_ARGUMENTS = 2;

function weakest(a: Verdict, b: Verdict): Verdict {
  return a === "invalid" || b === "valid" ? a : b;
}

/** The argument lists that satisfy the contracts of one arity of a function. */
export class ArgumentSpace {
  private drawn = 0;
  private searchCredit = MAX_FAILED_SEARCHES;
  private readonly solve: Solver;
  /** By position: the kinds that the such-thats leave to an argument that its spec leaves open. */
  private readonly narrowed = new Map<number, Kind>();
  private readonly specs: readonly Spec[];
  private readonly hasConditions: boolean;

  constructor(
    private readonly clauses: readonly Clause[],
    private readonly counts: { readonly min: number; readonly max: number },
    readonly sampler: Sampler,
  ) {
    this.solve = sampler.newSolver();
    this.specs = clauses.flatMap((clause) => clause.args ?? []);
    this.hasConditions = clauses.some((clause) => clause.requires.length > 0);
  }

  draw(): Sample | undefined {
    const bias = OPENING_BIASES[this.drawn++] ?? "mixed";
    for (let i = 0; i < DRAW_TRIES; i++) {
      const drawing = this.sampler.drawing(i === 0 ? bias : "mixed");
      const drawn = this.drawList(drawing);
      if (!drawn) continue;
      const args = this.hasConditions ? this.narrow(drawing, drawn) : drawn;
      const related = bias === "least" ? undefined : withRelatedIds(drawing.dice, args);
      const sample = (related && this.admit(related)) ?? this.admit(args);
      if (sample) return sample;
      const mended = i % 2 === 1 ? this.mend(drawing, args) : undefined;
      if (mended) return mended;
    }
    return undefined;
  }

  /** These arguments as a sample, unless the contract refuses them. */
  admit(args: readonly Value[]): Sample | undefined {
    const bySpecs = this.judgeSpecs(args);
    const verdict = bySpecs === "invalid" ? bySpecs : weakest(bySpecs, this.judgeConditions(args));
    return verdict === "invalid" ? undefined : { args, certain: verdict === "valid" };
  }

  /** The places in an argument list, itself the first. */
  slotsOf(list: Value, onlyRead = false): Slot[] {
    const count = partsOf(list)?.length ?? 0;
    return slotsOf(this.clausesFor(count).find((clause) => clause.args)?.args, list, onlyRead);
  }

  private clausesFor(count: number): Clause[] {
    return this.clauses.filter((clause) => clause.minArgs <= count && count <= clause.maxArgs);
  }

  private judgeSpecs(args: readonly Value[]): Verdict {
    if (args.length < this.counts.min || args.length > this.counts.max) return "invalid";
    const clauses = this.clausesFor(args.length);
    let verdict: Verdict = clauses.length === 0 && this.clauses.length > 0 ? "invalid" : "valid";
    for (const clause of clauses) {
      if (!clause.args || verdict === "invalid") continue;
      const list = new Vector([...(clause.checkedArgs?.(args) ?? args)]);
      verdict = weakest(verdict, verdictOn(clause.args, list));
    }
    return verdict;
  }

  private judgeConditions(args: readonly Value[], observer?: Observer): Verdict {
    let verdict: Verdict = "valid";
    if (!this.hasConditions) return verdict;
    for (const condition of this.clausesFor(args.length).flatMap((clause) => clause.requires)) {
      verdict = weakest(
        verdict,
        verdictOfTest(() => condition.test(args.map(withNewCells), null), observer),
      );
      if (verdict === "invalid") break;
    }
    return verdict;
  }

  private drawList(drawing: Drawing): readonly Value[] | undefined {
    const { min, max } = this.counts;
    const spec = drawing.dice.pick(this.specs);
    const list = spec && drawing.part(spec, { kind: Kind.sequential });
    if (spec && !isUnknown(list)) return list === undefined ? undefined : partsOf(list);
    const extra = drawing.bias === "least" ? 0 : Math.min(max - min, MAX_EXTRA_ARGUMENTS);
    const length = min + drawing.dice.nextInt(0, extra);
    return Array.from({ length }, () => drawOpen(drawing, ANY, Kind.any) ?? null);
  }

  /** `{:pre [(pos? n)]}` says that `n` is a number, though no spec does. */
  private narrow(drawing: Drawing, args: readonly Value[]): readonly Value[] {
    return args.map((arg, i) => {
      if (!isUnknown(arg) || arg.origin.cause !== "open" || arg.behaviour) return arg;
      const test = (value: Value) => this.judgeConditions(args.with(i, value));
      const kind = this.narrowed.get(i) || kindsPassing(Kind.any, test);
      this.narrowed.set(i, kind);
      const left = kind & arg.kind;
      return left === arg.kind || left === 0 ? arg : (drawOpen(drawing, ANY, left) ?? null);
    });
  }

  /** Searches from arguments that satisfy the specs for some that satisfy the such-thats too. */
  private mend(drawing: Drawing, args: readonly Value[]): Sample | undefined {
    if (this.searchCredit <= 0 || this.judgeSpecs(args) === "invalid") return undefined;
    const space: InputSpace = {
      drawing,
      slotsOf: (list) => this.slotsOf(list),
      allows: (list) => this.judgeSpecs(partsOf(list) ?? []) !== "invalid",
    };
    const found = this.solve(space, new Vector([...args]), (list, observer) =>
      this.judgeConditions(partsOf(list) ?? [], observer),
    );
    this.searchCredit += found === undefined ? -1 : 1;
    return found === undefined ? undefined : this.admit(partsOf(found) ?? []);
  }
}

/** The arguments for one run: its atoms and volatiles are new, since a run may change them. */
export function freshArgs(sample: Sample): Value[] {
  return sample.args.map(withNewCells);
}
