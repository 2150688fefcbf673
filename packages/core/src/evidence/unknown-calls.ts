import type { Span } from "../base/source.ts";
import { culpritsOf } from "../execute/fault.ts";
import type { Arm } from "../execute/outline.ts";
import { partsOf } from "../execute/parts.ts";
import type { Occurrence, Trace, UnknownCall } from "../execute/trace.ts";
import { Kind } from "../values/kind.ts";
import { isUnknown } from "../values/unknown.ts";
import { kindOf, type Value } from "../values/value.ts";

/** Unknown functions whose names say that they throw on what they do not like. */
const GUARD = /assert|valid|check|ensure|verif|guard|require|must|\bhave\b|coerce|conform|expect/;
/** Unknown functions whose names say that they never return. */
const SURELY_THROWS = /throw|fail|raise|abort|exit|panic|unreachable|\bdie\b/;

const MAX_PASSES = 64;

function simpleName({ origin }: UnknownCall): string {
  return origin.name.slice(origin.name.lastIndexOf("/") + 1);
}

/** The runs that ended well: which arms they took, and which unknown calls they made. */
export class Passes {
  private readonly runs = new Map<string, { arms: ReadonlySet<Arm>; calls: Set<Span | null> }>();

  add({ arms, unknownCalls }: Trace): void {
    if (this.runs.size >= MAX_PASSES) return;
    const calls = new Set(unknownCalls.map((call) => call.site));
    const places = [...calls].map((site) => site?.start);
    const key = `${[...arms].map((arm) => `${arm.condition.start}${arm.name}`)} ${places}`;
    if (!this.runs.has(key)) this.runs.set(key, { arms, calls });
  }

  through(arm: Arm | undefined) {
    return [...this.runs.values()].filter(({ arms }) => !arm || arms.has(arm));
  }
}

/** Whether the value at fault may be one of those that unknown code was given. */
function mayHaveSeen(
  given: readonly Value[],
  occurrence: Occurrence,
  args: readonly Value[],
): boolean {
  const seen = partsOf(given, { throughUnknowns: true });
  const drawn = occurrence.assumptions.flatMap((one) => (one.type === "drawn" ? [one.value] : []));
  const sampled = partsOf([...args, ...drawn]);
  const both = [...seen].filter((value) => sampled.has(value));
  if (both.length === 0) return false;
  const culprits = culpritsOf(occurrence.fault.detail);
  if (culprits.some((value) => seen.has(value))) return true;
  if (culprits.includes(null))
    return both.some((value) => !isUnknown(value) && kindOf(value) & Kind.coll);
  // A computed value may come from any of them.
  return both.some((value) => !isUnknown(value)) && !culprits.some((value) => sampled.has(value));
}

/** The name of the unknown code that may keep the failing value from getting to the fault. */
export function vetter(
  occurrence: Occurrence,
  args: readonly Value[],
  passes: ReturnType<Passes["through"]>,
): string | undefined {
  const { unknownCalls, assumptions } = occurrence;
  const fatal = unknownCalls.find((call) => SURELY_THROWS.test(simpleName(call)));
  if (fatal && fatal.origin.cause !== "open") return fatal.origin.name;
  if (passes.length === 0) return undefined;
  for (const call of unknownCalls) {
    if (passes.some(({ calls }) => !calls.has(call.site))) return call.origin.name;
    const isGuard = call.origin.cause !== "function" || GUARD.test(simpleName(call));
    if (isGuard && mayHaveSeen(call.args, occurrence, args)) return call.origin.name;
  }
  for (const one of assumptions) {
    if (one.type === "test" && mayHaveSeen([one.test], occurrence, args))
      return one.test.origin.name;
  }
  return undefined;
}
