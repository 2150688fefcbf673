import type { Span } from "../base/source.ts";
import { Closure } from "../eval/closure.ts";
import { BodyIndex } from "../execute/body-index.ts";
import type { CallFrame } from "../execute/call-frame.ts";
import { BranchStrategy } from "../execute/choices.ts";
import { unknownArgs } from "../execute/escapes.ts";
import type { Fault } from "../execute/fault.ts";
import { perform } from "../execute/perform.ts";
import type { Subject } from "../execute/subject.ts";
import { call } from "../values/fn.ts";
import type { Value } from "../values/value.ts";
import { writtenFaults } from "./written-calls.ts";

const MAX_RUNS = 24;

function innermost({ chain, site }: Fault): Span {
  return chain.at(-1)?.span ?? site;
}

function makesBadCall(caller: Subject, { callee, count }: CallFrame, site: Span): boolean {
  const { body, name } = callee;
  if (!(body instanceof Closure)) return false;
  const { node } = body.template;
  if (!caller.isOwnFile(node.span.source.path)) return false;
  const bodyIndex = new BodyIndex(node, node.span);
  const isThere = (fault: Fault) => innermost(fault) === site;
  if (writtenFaults(bodyIndex, caller.detectors).some(isThere)) return true;
  const start = (args: Value[]) => call(body, args);
  const subject = { ...caller, name, bodyIndex, start, clauses: [], pure: false };
  const strategy = new BranchStrategy();
  for (let seed = 0; seed < MAX_RUNS; seed++) {
    const trace = perform(subject, unknownArgs(count), { tape: [], strategy, seed, draws: true });
    if (trace.faults.some((one) => isThere(one) && !one.blamesOpenValue)) return true;
    if (!trace.varies) break;
  }
  return false;
}

/** A helper that makes a bad call whatever it is given gets that problem itself, and its callers do not. */
export function isFaultOfHelper(subject: Subject, fault: Fault): boolean {
  return fault.helpers.some((helper) => makesBadCall(subject, helper, innermost(fault)));
}
