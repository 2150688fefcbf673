import { groupBy } from "../base/groups.ts";
import type { Premise } from "../base/premises.ts";
import type { Span } from "../base/source.ts";
import type { UnknownCall } from "../execute/assumption.ts";
import type { Fault } from "../execute/fault.ts";
import type { Trace } from "../execute/trace.ts";
import { suggests } from "../library/name-guesses.ts";
import { areAlike } from "./likeness.ts";
import type { Provenance } from "./provenance.ts";
import type { SampleRun } from "./replay.ts";

// A run takes every unknown call to return. In `(lib/check n) (/ 1 n)`, `lib/check` sees the failing
// `n` and may really throw, whatever it is called. A call that gets the same arguments in a run that
// passes cannot be such a guard.

const bySites = new WeakMap<Trace, Map<Span | null, UnknownCall[]>>();

function callsAt({ trace }: SampleRun, { site }: UnknownCall): UnknownCall[] {
  const calls = bySites.get(trace) ?? groupBy(trace.unknownCalls, (call) => [call.site]);
  bySites.set(trace, calls);
  return calls.get(site) ?? [];
}

/** Whether a run that passes makes this call too, but only with other arguments. */
function isGivenOthers(run: SampleRun, call: UnknownCall): boolean {
  const others = callsAt(run, call);
  return others.length > 0 && !others.some(({ args }) => areAlike(args, call.args));
}

function premiseOfCall(call: UnknownCall, provenance: Provenance): Premise | undefined {
  const { name, cause } = call.origin;
  const guard = { kind: "passes-a-guard", text: `\`${name}\` lets the value through` } as const;
  if (cause !== "open" && suggests(name, "never-returns")) {
    return { ...guard, text: `\`${name}\` returns` };
  }
  const { contrasts } = provenance;
  // As in `(when-not n (lib/complain)) (inc n)`.
  const isOnlyOnFailure = (run: SampleRun) =>
    provenance.getsThere(run) && callsAt(run, call).length === 0;
  if (contrasts.some(isOnlyOnFailure)) return guard;
  if (!contrasts.some((run) => isGivenOthers(run, call))) return undefined;
  // A macro, or a helper that gra could not follow, often is a check.
  const isLikelyGuard =
    suggests(name, "guards") || (cause !== "function" && provenance.isAvoidable);
  return isLikelyGuard ? guard : { ...guard, kind: "call-returns" };
}

/** In `(if (lib/number? n) (inc n) 0)`, the test is there to keep a nil from `inc`. */
function premisesOfTests({ assumptions }: Fault, provenance: Provenance): Premise[] {
  if (!provenance.isAvoidable) return [];
  return assumptions.flatMap((own): Premise[] => {
    if (own.type !== "test" || own.test.inputs.length === 0) return [];
    const testsOthers = (run: SampleRun) => {
      const others = run.trace.tests.filter(({ site }) => site === own.site);
      return (
        provenance.getsThere(run) &&
        others.length > 0 &&
        !others.some(({ test }) => areAlike([test], [own.test]))
      );
    };
    const text = `\`${own.test.origin.name}\` lets the value through`;
    return provenance.contrasts.some(testsOthers) ? [{ kind: "passes-a-guard", text }] : [];
  });
}

/** A loop may call unknown code hundreds of times. The last calls are the nearest to the fault. */
const MAX_CALLS = 40;

export function premisesOfUnknownCalls(fault: Fault, provenance: Provenance): Premise[] {
  const { unknownCalls } = fault;
  const bySite = new Map(unknownCalls.map((call) => [call.site, call]));
  const calls = new Set([...bySite.values(), ...unknownCalls.slice(-MAX_CALLS)]);
  return [
    ...[...calls].flatMap((call) => premiseOfCall(call, provenance) ?? []),
    ...premisesOfTests(fault, provenance),
  ];
}
