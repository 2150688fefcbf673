import type { Premise } from "../base/premises.ts";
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

  constructor(
    private readonly subject: Subject,
    private readonly space: ArgumentSpace | undefined,
  ) {
    this.prover = new Prover(subject);
  }

  provenanceOf(failing: FailingRun): Provenance {
    return new Provenance(this.subject, this.space, failing, this.history);
  }

  /** The premises that nothing discharges. Putting the run's assumptions into words costs runs. */
  premisesOf(failing: FailingRun, { inWords = false } = {}): Premise[] {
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
    return [
      ...unproven,
      ...premisesOfUnknownCalls(fault, provenance),
      ...(space ? premisesOfArguments(subject, space, failing, provenance) : []),
      ...own(isProven),
    ];
  }
}
