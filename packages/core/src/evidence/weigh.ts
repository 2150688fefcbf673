import { type Premise, strengthOf } from "../base/premises.ts";
import type { Fault } from "../execute/fault.ts";
import type { Subject } from "../execute/subject.ts";
import type { ArgumentSpace } from "../samples/arguments.ts";
import { premisesOfArguments } from "./arguments.ts";
import { decisiveAssumptions, premisesOfAssumptions } from "./assumptions.ts";
import { premisesOfDraws } from "./drawn-results.ts";
import { Prover } from "./proof.ts";
import { Provenance, RunHistory } from "./provenance.ts";
import type { FailingRun } from "./replay.ts";
import { premisesOfTestedValues } from "./tested-values.ts";
import { premisesOfUnknownCalls } from "./unknown-calls.ts";

/** Finds the premises that the faults of one subject rest on. */
export class Evidence {
  readonly history = new RunHistory();
  private readonly prover: Prover;
  private readonly provenances = new WeakMap<Fault, Provenance>();

  constructor(
    private readonly subject: Subject,
    private readonly space: ArgumentSpace | undefined,
  ) {
    this.prover = new Prover(subject);
  }

  provenanceOf(failing: FailingRun): Provenance {
    const known = this.provenances.get(failing.fault);
    if (known) return known;
    const provenance = new Provenance(this.subject, this.space, failing, this.history);
    this.provenances.set(failing.fault, provenance);
    return provenance;
  }

  /**
   * The premises that nothing discharges. Putting the run's assumptions into words costs runs, and
   * so does finding what its unknown calls saw: that is left out once it is no `strongerThan` a rank.
   */
  premisesOf(failing: FailingRun, { inWords = false, strongerThan = -1 } = {}): Premise[] {
    const { subject, space } = this;
    const { fault } = failing;
    const own = (isProven: boolean) => fault.premises?.(fault, subject.bodyIndex, isProven) ?? [];
    if (fault.restsOn === "nothing") return own(true);
    const assumed = () =>
      premisesOfAssumptions(fault, inWords ? decisiveAssumptions(subject, failing) : []);
    if (fault.restsOn === "assumptions") return [...assumed(), ...own(false)];
    const provenance = this.provenanceOf(failing);
    const isProven = this.prover.failsRegardless(failing);
    const unproven = isProven
      ? []
      : [
          ...assumed(),
          ...premisesOfTestedValues(fault, subject.bodyIndex),
          ...premisesOfDraws(subject, fault, provenance),
        ];
    const cheap = [...unproven, ...own(isProven)];
    if (strengthOf(cheap) <= strongerThan) return cheap;
    return [
      ...unproven,
      ...premisesOfUnknownCalls(fault, provenance),
      ...(space ? premisesOfArguments(subject, space, failing, provenance) : []),
      ...own(isProven),
    ];
  }
}
