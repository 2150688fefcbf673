import type { BranchEdge } from "../execute/body-index.ts";
import type { Subject } from "../execute/subject.ts";
import { asWritten } from "../samples/parts.ts";
import { type FailingRun, runSample, sameFaultIn } from "./replay.ts";

// A witness spells out what its sample left open: `nil` for an `any?`, and no further keys for an
// open map. The run may have assumed otherwise, as that `(:target event)` is truthy.

/** The runs that go into finding the failing run's decisions again. */
const MAX_RUNS = 8;

/**
 * The run that the witness itself makes, if it meets the same fault. Unless the fault `isCertain`,
 * and so does not depend on its path, the witness must take that path too.
 */
export function runOfWitness(
  subject: Subject,
  failing: FailingRun,
  isCertain: boolean,
): FailingRun | undefined {
  const { fault, plan, sample } = failing;
  const decided = new Map(
    fault.assumptions.flatMap((one) => (one.type === "test" ? [[one.site, one.way] as const] : [])),
  );
  if (decided.size === 0 || sample.args.length === 0) return failing;
  const written = { ...sample, args: sample.args.map(asWritten) };
  let { tape } = plan;
  for (let runs = 0, settled = -1; runs < MAX_RUNS; runs++) {
    const run = runSample(subject, written, { ...plan, tape });
    const isTaken = (edge: BranchEdge) => run.trace.edges.has(edge);
    // A misspelt key is found only in an open map, and is one whatever the call gives.
    const same = fault.restsOn === "nothing" ? fault : sameFaultIn(run.trace, fault);
    if (same && fault.path.every(isTaken)) return failing;
    if (same && same !== fault && isCertain) return { ...run, fault: same };
    // The witness leaves fewer decisions to make, so the later ones have moved on the tape.
    const wrong = run.trace.tests.find(
      ({ site, way, decision }) => decision > settled && decided.get(site) === !way,
    );
    if (!wrong) return undefined;
    settled = wrong.decision;
    tape = run.trace.tape.with(settled, !wrong.way);
  }
  return undefined;
}
