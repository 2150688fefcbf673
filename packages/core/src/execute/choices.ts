import { Exhausted } from "../values/signals.ts";

/** What makes one run differ from another on the same arguments. */
export interface RunPlan {
  /** The choice prefix: the ways that the first tests of Unknowns go. */
  readonly tape: readonly boolean[];
  /** Makes the decisions after the tape. Without a strategy, each of them is false. */
  readonly strategy?: BranchStrategy | undefined;
  readonly seed: number;
  /** False leaves a callee's unknown result Unknown, instead of drawing it from its return spec. */
  readonly draws: boolean;
  /** How many comparisons its trace keeps, if not the usual number. */
  readonly comparisons?: number | undefined;
}

/** Steers each decision the way that it has gone less often, and mixes the rest. */
export class BranchStrategy {
  private readonly balance = new Map<unknown, [number, number]>();
  private state = 0x2545f491;
  /** How many ways have been taken for the first time. */
  discovered = 0;

  choose(place: unknown, usual: boolean): boolean {
    const counts = this.balance.get(place) ?? [0, 0];
    this.balance.set(place, counts);
    this.state = (Math.imul(this.state, 1103515245) + 12345) | 0;
    const [no, yes] = counts;
    let way = (this.state & 0x10000) !== 0;
    if (no === 0 || yes === 0) way = no === yes ? usual : yes === 0;
    if (counts[way ? 1 : 0]++ === 0) this.discovered++;
    return way;
  }
}

/** A loop over an Unknown could go on for ever: after this many turns its test goes the other way. */
const MAX_TURNS = 3;
const MAX_DECISIONS = 200;
/** The usual end of a loop over Unknowns. It is no news unless it keeps a branch from being reached. */
export const TOO_MANY_TESTS = new Exhausted("the limit on tests of unknown values");

/** The decisions of one run. */
export class Choices {
  private readonly turns = new Map<unknown, { count: number; last: boolean }>();
  /** False once a decision was forced, so that the runs on these arguments leave some out. */
  exhaustive = true;

  constructor(
    private readonly plan: RunPlan,
    private readonly tape: boolean[],
  ) {}

  choose(place: unknown, usual: boolean): boolean {
    const turn = this.turns.get(place) ?? { count: 0, last: false };
    this.turns.set(place, turn);
    if (++turn.count > 8 * MAX_TURNS || this.tape.length >= MAX_DECISIONS) throw TOO_MANY_TESTS;
    if (turn.count > MAX_TURNS) {
      this.exhaustive = false;
      turn.last = !turn.last;
    } else {
      turn.last =
        this.plan.tape[this.tape.length] ?? this.plan.strategy?.choose(place, usual) ?? false;
      this.tape.push(turn.last);
    }
    return turn.last;
  }
}
