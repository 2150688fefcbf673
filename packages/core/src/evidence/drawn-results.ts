import type { Subject } from "../execute/subject.ts";
import { type Assumption, BROKEN } from "../execute/trace.ts";

// A return spec says what a callee may give for any arguments. For the arguments of one call it
// often allows more than can happen, and a fault that rests on the difference is no use to anyone.

type Draw = Assumption & { type: "drawn" };

const WRITES = /\/(?:create|insert|add|save|register|store|persist|put|update|upsert)\b/;

function namespaceOf(name: string | null): string | undefined {
  return name?.slice(0, name.indexOf("/"));
}

/** A lookup that finds nothing under an id which the same store has just given out. */
function missesAnIssuedId(subject: Subject, lookup: Draw, draws: readonly Draw[]): boolean {
  const store = namespaceOf(lookup.callee);
  return draws.some(({ callee, value }) => {
    if (value === null || !lookup.args.includes(value)) return false;
    return (
      WRITES.test(callee) || (namespaceOf(callee) === store && store !== namespaceOf(subject.name))
    );
  });
}

/** Whether the results that a run drew for its callees are unlikely to come about together. */
export function areDoubtful(subject: Subject, draws: readonly Draw[]): boolean {
  // A script's lookups are of things that its author knows to be there.
  if (subject.isScript || draws.some(({ origin }) => origin === BROKEN)) return true;
  const nils = draws.filter(({ value }) => value === null);
  // A longer arity's nil is for the arguments that a shorter one fills in.
  if (nils.some((nil) => nil.callee === subject.name || missesAnIssuedId(subject, nil, draws)))
    return true;
  // Such a result is computed from the arguments. Parameters with no contract are never blamed,
  // and two results that are drawn apart may not fit the same arguments.
  const values = draws.filter(({ value }) => typeof value !== "boolean");
  const isComputed = values.some(({ origin }) => origin.cause === "open");
  return isComputed && (subject.clauses.length === 0 || values.length > 1);
}
