import type { Premise } from "../base/premises.ts";
import type { Subject } from "../execute/subject.ts";
import type { ArgumentSpace } from "../samples/arguments.ts";
import { premisesOfAbsentMacros, premisesOfMacroTests } from "./absent-macros.ts";
import { premisesOfArguments } from "./arguments.ts";
import { decisiveAssumptions, premisesOfAssumptions } from "./assumptions.ts";
import { premisesOfDraws } from "./drawn-results.ts";
import { Prover } from "./proof.ts";
import { Provenance, RunHistory } from "./provenance.ts";
import type { FailingRun } from "./replay.ts";
import { premisesOfTestedValues } from "./tested-values.ts";
import { premisesOfUnknownCalls } from "./unknown-calls.ts";

const INCIDENTAL_KEY: Premise = {
  kind: "is-meant-to-hold",
  text: "the key means the same in this map, which has no spec",
};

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
    const { occurrence } = failing;
    const { fault, incidental } = occurrence;
    // A misspelt key is one on whatever path it is read.
    if (fault.detail.rule === "missing-key") return [];
    const assumed = () =>
      premisesOfAssumptions(occurrence, inWords ? decisiveAssumptions(subject, failing) : []);
    // A claim of purity is about all that the function can reach, for any arguments.
    if (fault.detail.rule === "impure") return assumed();
    const provenance = this.provenanceOf(failing);
    const unproven = this.prover.failsRegardless(failing)
      ? []
      : [
          ...assumed(),
          ...premisesOfTestedValues(occurrence),
          ...premisesOfDraws(subject, occurrence, provenance),
          ...premisesOfMacroTests(subject.bodyIndex, fault),
        ];
    return [
      ...unproven,
      ...premisesOfUnknownCalls(occurrence, provenance),
      ...(space ? premisesOfArguments(subject, space, failing, provenance) : []),
      ...premisesOfAbsentMacros(subject.bodyIndex, fault),
      ...(incidental ? [INCIDENTAL_KEY] : []),
    ];
  }
}
