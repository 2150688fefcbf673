import { abridge } from "../base/abridge.ts";
import type { Premise } from "../base/premises.ts";
import { excerpt } from "../base/source.ts";
import type { Assumption } from "../execute/assumption.ts";
import { culpritsOf, type Fault } from "../execute/fault.ts";
import { deepParts } from "../execute/parts.ts";
import type { Subject } from "../execute/subject.ts";
import { describe } from "../values/print.ts";
import { type FailingRun, runSample, sameFaultIn } from "./replay.ts";

// What a run took for granted, as premises. The proof discharges all of them at once, or none.

/** The decisions that are tried the other way, to leave those that do not matter unsaid. */
const MAX_TRIED = 16;

function describeTest({ site, branch, way }: Assumption & { type: "test" }): string | undefined {
  const subject = site ? `\`${excerpt(site, 400)}\`` : "an unknown test";
  if (branch?.whenFalse === null && branch.whenTrue !== null && branch.whenTrue !== "then") {
    return way ? `${subject} is \`${branch.whenTrue}\`` : undefined;
  }
  return `${subject} is ${way ? "truthy" : "nil or false"}`;
}

function premiseOf(one: Assumption): Premise | undefined {
  switch (one.type) {
    case "test":
      return { kind: "goes-this-way", text: describeTest(one) };
    case "throws":
      return { kind: "goes-this-way", text: one.way ? `\`${one.callee}\` throws` : undefined };
    case "absent":
      return one.way
        ? { kind: "key-is-absent", text: `the map has no \`${one.key.text()}\`` }
        : { kind: "goes-this-way" };
    case "drawn": {
      const text = `\`${one.callee}\` returns \`${describe(one.value, 400)}\`, as its spec allows`;
      return { kind: "callee-returns", text };
    }
    case "called":
      return { kind: "is-called", text: `\`${abridge(excerpt(one.span, 400), 40)}\` is run` };
    case "deferred":
      return { kind: "is-called", text: one.text };
    // A `:pure-fn` is the author's own word for what the callee gives.
    case "stand-in":
      return undefined;
  }
}

/** Whether the fault is still there when one decision goes the other way. */
function survives(subject: Subject, failing: FailingRun, index: number): boolean {
  const { fault, plan, sample } = failing;
  if (index >= plan.tape.length) return false;
  const tape = plan.tape.with(index, !plan.tape[index]);
  return !!sameFaultIn(runSample(subject, sample, { ...plan, tape }).trace, fault);
}

/** Of the values that callees were taken to return, those that the bad value comes from. */
function decisiveDraws(fault: Fault): Assumption[] {
  const draws = fault.assumptions.filter((one) => one.type === "drawn");
  const culprits = culpritsOf(fault);
  const sources = draws.filter(
    ({ value }) => value === null || culprits.some((one) => deepParts([value]).has(one)),
  );
  return sources.length > 0 ? sources : draws;
}

/** The assumptions that make a difference to the fault. It costs a run for each test. */
export function decisiveAssumptions(subject: Subject, failing: FailingRun): Assumption[] {
  const { fault } = failing;
  const draws = decisiveDraws(fault);
  const told = fault.assumptions.filter((one) => premiseOf(one)?.text !== undefined);
  const decisive = told.filter((one, i) => {
    if (one.type === "drawn") return draws.includes(one);
    return one.type !== "test" || i >= MAX_TRIED || !survives(subject, failing, one.decision);
  });
  return decisive.length > 0 ? decisive : told;
}

/** Every assumption is a premise, and those that are `told` are put into words. */
export function premisesOfAssumptions(
  { assumptions, breach, random }: Fault,
  told: readonly Assumption[],
): Premise[] {
  const premises = assumptions.flatMap((one): Premise[] => {
    const premise = premiseOf(one);
    return premise ? [told.includes(one) ? premise : { kind: premise.kind }] : [];
  });
  if (breach?.ifAbsent) {
    const key = describe(breach.failures[0]?.missingKey ?? null);
    const text = `the map has no \`${key}\`, which its spec does not list`;
    premises.push({ kind: "key-is-absent", text });
  }
  if (!random) return premises;
  const chance = "a random or clock function gives the value that it did here";
  const isTold = premises.some(({ text }) => text !== undefined);
  return [...premises, { kind: "goes-this-way", text: isTold ? undefined : chance }];
}
