import type { Premise } from "../base/premises.ts";
import type { Assumption } from "../execute/assumption.ts";
import type { BodyIndex } from "../execute/body-index.ts";
import { culpritsOf, type Fault } from "../execute/fault.ts";
import { isUnknown } from "../values/unknown.ts";

// A test of an unknown value is tried both ways. That the code makes the test is not always a
// reason to think that it ever goes the bad way.

/** `some->` passes a nil along in case there is one. Of a host method's result, that is mere caution. */
function isMereCaution(one: Assumption): boolean {
  if (one.type !== "test" || one.branch?.whenTrue !== null || one.branch.whenFalse !== null)
    return false;
  const { cause, name } = one.test.origin;
  return !one.way && (cause === "open" || name.startsWith("."));
}

/**
 * In `(or (complaint x) (use x))` the helper tests `x`, and its answer may be unknown. That answer
 * is there to tell how the test went, so the two are not decided apart.
 */
function ignoresAnswer(assumptions: readonly Assumption[], bodyIndex: BodyIndex): boolean {
  const sites = assumptions.flatMap((one) => (one.type === "test" && one.site) || []);
  return sites.some((site, i) => {
    const before = sites[i - 1];
    return before && !bodyIndex.owns(before) && bodyIndex.owns(site) && bodyIndex.callAt(site);
  });
}

/** A helper such as `(defn failure? [x] (vector? x))` tests any value, and suggests nothing of this one. */
function blamesHelpersTest(fault: Fault, bodyIndex: BodyIndex): boolean {
  const culprits = culpritsOf(fault).filter(isUnknown);
  return fault.assumptions.some(
    (one) =>
      one.type === "test" &&
      one.way &&
      !bodyIndex.owns(one.site) &&
      culprits.some((culprit) => one.test.inputs.includes(culprit)),
  );
}

/** Whoever calls `(defn find-row [id] (when-let [row (db/get id)] …))` mostly knows that it finds one. */
function isNilOfHelper(fault: Fault, bodyIndex: BodyIndex): boolean {
  const last = fault.assumptions.findLast((one) => one.type === "test");
  return !!last && !last.way && !bodyIndex.owns(last.site) && culpritsOf(fault).includes(null);
}

/** For a fault that holds only under the run's assumptions. */
export function premisesOfTestedValues(fault: Fault, bodyIndex: BodyIndex): Premise[] {
  const { assumptions, blamesOpenValue, takesFalse } = fault;
  const unlikely = (text: string): Premise[] => [{ kind: "unlikely-value", text }];
  if (blamesOpenValue) return unlikely("a value that the specs leave open is such a one");
  if (fault.about === "result" && blamesHelpersTest(fault, bodyIndex))
    return unlikely("the value is of the type that a helper tests for");
  if (takesFalse) return unlikely("a value that is not nil is `false`");
  if (assumptions.some(isMereCaution) && culpritsOf(fault).includes(null))
    return unlikely("the nil that `some->` allows for turns up");
  if (isNilOfHelper(fault, bodyIndex)) return unlikely("a helper's test finds nothing");
  if (fault.about === "call" && ignoresAnswer(assumptions, bodyIndex))
    return [{ kind: "passes-a-guard", text: "a helper's answer does not follow from its test" }];
  // In `(defn store! [row] (assert (:id row)) …)`, refusing a bad row is the assertion's job.
  const isGuard = fault.about === "call" && fault.breach?.clause.guardOnly;
  const isFromOutside = assumptions.some(({ type }) => type === "test" || type === "drawn");
  return isGuard && isFromOutside
    ? [{ kind: "is-meant-to-hold", text: "the assertion is not there to refuse this very value" }]
    : [];
}
