import { excerpt } from "../base/source.ts";
import { Execution } from "../execute/execution.ts";
import { culpritsOf, faultKey } from "../execute/fault.ts";
import { partsOf } from "../execute/parts.ts";
import type { Subject } from "../execute/subject.ts";
import type { Assumption } from "../execute/trace.ts";
import { describe } from "../values/print.ts";
import type { Observation } from "./weigh.ts";

const MAX_TRIED = 16;

function describeAssumption(one: Assumption): string | undefined {
  switch (one.type) {
    case "test": {
      const subject = one.site ? `\`${excerpt(one.site, 80)}\`` : "an unknown test";
      const { branch } = one;
      if (branch?.whenFalse === null && branch.whenTrue !== null && branch.whenTrue !== "then") {
        return one.way ? `${subject} is \`${branch.whenTrue}\`` : undefined;
      }
      return `${subject} is ${one.way ? "truthy" : "nil or false"}`;
    }
    case "throws":
      return one.way ? `\`${one.callee}\` throws` : undefined;
    case "absent":
      return one.way ? `the map has no \`${one.key.text()}\`` : undefined;
    case "drawn":
      return `\`${one.callee}\` returns \`${describe(one.value, 80)}\`, as its spec allows`;
    case "called":
      return `\`${excerpt(one.span, 40)}\` is run`;
    case "rendered":
      return "the vector is rendered as a Reagent component";
    case "stand-in":
      return undefined;
  }
}

/** Whether the fault is still there when one decision goes the other way. */
function survives(
  subject: Subject,
  { occurrence, plan, args }: Observation,
  index: number,
): boolean {
  if (index >= plan.tape.length) return false;
  const tape = plan.tape.with(index, !plan.tape[index]);
  const { occurrences } = new Execution(subject, args(), { ...plan, tape }).perform();
  return occurrences.some(({ fault }) => faultKey(fault) === faultKey(occurrence.fault));
}

/** Of the values that callees were taken to return, those that the bad value comes from. */
function decisiveDraws({ occurrence }: Observation): Assumption[] {
  const draws = occurrence.assumptions.filter((one) => one.type === "drawn");
  const culprits = culpritsOf(occurrence.fault.detail);
  const sources = draws.filter(
    ({ value }) => value === null || culprits.some((one) => partsOf([value]).has(one)),
  );
  return sources.length > 0 ? sources : draws;
}

/** What a fault rests on, in words, without the decisions that make no difference to it. */
export function decisiveAssumptions(subject: Subject, observation: Observation): string[] {
  const { assumptions, random, fault } = observation.occurrence;
  const draws = decisiveDraws(observation);
  const told = assumptions.filter((one) => describeAssumption(one) !== undefined);
  const decisive = told.filter((one, i) => {
    if (one.type === "drawn") return draws.includes(one);
    return one.type !== "test" || i >= MAX_TRIED || !survives(subject, observation, one.decision);
  });
  const texts = (decisive.length > 0 ? decisive : told).flatMap(
    (one) => describeAssumption(one) ?? [],
  );
  const { detail } = fault;
  if ("breach" in detail && detail.breach.ifAbsent) {
    const key = describe(detail.breach.failures[0]?.missingKey ?? null);
    texts.push(`the map has no \`${key}\`, which its spec does not list`);
  }
  if (random && texts.length === 0)
    return ["a random or clock function gives the value that it did here"];
  return [...new Set(texts)];
}
