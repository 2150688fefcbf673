import type { Premise } from "../base/premises.ts";
import { type Assumption, BROKEN } from "../execute/assumption.ts";
import { culpritsOf, type Fault } from "../execute/fault.ts";
import { deepParts } from "../execute/parts.ts";
import type { Subject } from "../execute/subject.ts";
import { suggests } from "../library/name-guesses.ts";
import { Kind } from "../values/kind.ts";
import { kindOf, type Value } from "../values/value.ts";
import type { Provenance } from "./provenance.ts";

// A return spec says what a callee may give for any arguments. For the arguments of one call it
// often allows more than can happen, and a fault that rests on the difference is no use to anyone.

type DrawnResult = Assumption & { type: "drawn" };

function namespaceOf(name: string | null): string | undefined {
  return name?.slice(0, name.indexOf("/"));
}

/** As in `(read-user (create-user! name))`, or `(map read-user (user-ids))`. */
function missesAnIssuedId(
  subject: Subject,
  lookup: DrawnResult,
  draws: readonly DrawnResult[],
): boolean {
  const store = namespaceOf(lookup.callee);
  return draws.some(({ callee, value }) => {
    if (value === null) return false;
    const isSameStore = namespaceOf(callee) === store;
    if (!lookup.args.includes(value)) {
      const listed = isSameStore && isCollection(value) ? deepParts([value]) : undefined;
      return lookup.args.some((arg) => listed?.has(arg));
    }
    return (isSameStore && store !== namespaceOf(subject.name)) || suggests(callee, "writes");
  });
}

/** Why the call at hand is unlikely to give what was drawn for it, if it is. */
function whyNotThisCall(subject: Subject, draws: readonly DrawnResult[]): string | undefined {
  if (subject.isScript) return "the script looks for something that is not there";
  if (draws.some(({ origin }) => origin === BROKEN)) return "the callee is mended in this way";
  const nils = draws.filter(({ value }) => value === null);
  // In `(defn f ([] (f 0)) ([n] …))`, the long arity's spec may allow nil only for another `n`.
  if (nils.some(({ callee }) => callee === subject.name))
    return "the other arity can give nil for these arguments";
  if (nils.some((nil) => missesAnIssuedId(subject, nil, draws)))
    return "nothing is found under an id that was just given out";
  // Parameters with no contract are never blamed, and two results that are drawn apart may not fit
  // the same arguments.
  const values = draws.filter(({ value }) => typeof value !== "boolean");
  const isComputed = values.some(({ origin }) => origin.cause === "open");
  return isComputed && (subject.clauses.length === 0 || values.length > 1)
    ? "some arguments make the callee compute that"
    : undefined;
}

/** The value is of the right type, as a string that lacks a prefix or a divisor that is zero is. */
function failsOnlyARefinement({ thrown, failures = [] }: Fault): boolean {
  if (thrown) return thrown.kind !== "type";
  return failures.length > 0 && failures.every((failure) => failure.refinement);
}

function isCollection(value: Value): boolean {
  return (kindOf(value) & ~(Kind.sequential | Kind.set)) === 0;
}

/** `(s/coll-of int?)` allows a list only by omission, where the callee always gives a vector. */
function failsOnlyAsThisCollection(
  fault: Fault,
  draws: readonly DrawnResult[],
  { passing }: Provenance,
) {
  const culprits = culpritsOf(fault);
  if (!culprits.some(isCollection) || culprits.includes(null)) return false;
  const passesAsAnother = ({ callee, value }: DrawnResult) =>
    passing.some(({ trace }) =>
      trace.draws.some(
        (other) => other.callee === callee && isCollection(other.value) === isCollection(value),
      ),
    );
  return draws.every(passesAsAnother);
}

/** The premise, beyond its spec's allowing it, that a callee really gives what was drawn for it. */
export function premisesOfDraws(subject: Subject, fault: Fault, provenance: Provenance): Premise[] {
  const draws = fault.assumptions.filter((one) => one.type === "drawn");
  if (draws.length === 0) return [];
  const values = draws.filter(({ value }) => typeof value !== "boolean");
  const isLoose =
    values.length > 0 &&
    (failsOnlyARefinement(fault) || failsOnlyAsThisCollection(fault, values, provenance));
  const text =
    whyNotThisCall(subject, draws) ??
    (isLoose ? "the callee's spec is no looser than what it really returns" : undefined);
  return text === undefined ? [] : [{ kind: "unlikely-value", text }];
}
