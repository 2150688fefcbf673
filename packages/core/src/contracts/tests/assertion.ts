import type { Span } from "../../base/source.ts";
import { at } from "../../expand/build.ts";
import { thunk } from "../../expand/macros/shapes.ts";
import { type Form, itemsOf } from "../../reader/form.ts";
import { call } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import type { Refutation } from "../../values/observer.ts";
import { describe } from "../../values/print.ts";
import { type Run, resultOrThrown, run } from "../../values/run.ts";
import { toArray } from "../../values/seq.ts";
import { Thrown, UNDECIDED } from "../../values/signals.ts";
import { isUnknown, Unknown } from "../../values/unknown.ts";
import { classNameOf, type Value } from "../../values/value.ts";
import { outcomeOf } from "./outcome.ts";

/** Gives nothing if the assertion holds, and throws `UNDECIDED` if that rests on an Unknown. */
export type Refuter = (...values: Value[]) => Refutation | undefined;

/** The runs that are inside a test whose surroundings gra knows. */
const inPlainTest = new WeakSet<Run>();

/** The key in the `contract` table that says that a namespace's tests run inside fixtures. */
export function fixturesKey(namespace: string): string {
  return `${namespace} fixtures`;
}

/** A test that turns checks off goes on to break contracts on purpose. */
const TURNS_CHECKS_OFF = /^(?:unstrument!?|with-instrument-disabled|exclude-checks!)$/;

function mentions(form: Form, isSought: (name: string) => boolean): boolean {
  if (form.type === "symbol") return isSought(form.name);
  return itemsOf(form).some((item) => mentions(item, isSought));
}

/**
 * The function that runs a test. Nothing in it is refuted if a fixture may have redefined what it
 * uses, or if it catches exceptions: whatever gra could not compute may have thrown one.
 */
export function testFunction(place: Span, namespace: string, body: readonly Form[]): Form {
  const build = at(place);
  const whole = build.call("do", ...body);
  const catches = mentions(whole, (name) => name === "catch");
  const start = () => {
    const hasFixtures = run.world.registered("contract", fixturesKey(namespace)).length > 0;
    if (hasFixtures || catches) run.observer.excused();
    else inPlainTest.add(run);
    return null;
  };
  const isUnchecked = mentions(whole, (name) => TURNS_CHECKS_OFF.test(name));
  const checked = isUnchecked ? build.call("gra/expected", whole) : whole;
  // The name marks this as a test, even if all its assertions are in helpers.
  return build.call("fn*", build.vector(), build.native("gra/assertion", start, []), checked);
}

/** A helper's assertion says nothing until a test calls it. */
function conclude(place: Span, refutation: Refutation | undefined): Value {
  if (inPlainTest.has(run) || run.stack === null) run.observer.asserted(place, refutation);
  return new Unknown(Kind.any, { cause: "open", name: "an assertion" });
}

export function describeThrown(error: Value): string {
  return `a thrown ${classNameOf(error)}`;
}

/** Evaluates the operands, and lets `refute` compare them. */
export function assertion(place: Span, operands: readonly Form[], refute: Refuter): Form {
  const evaluate = (body: Value) => {
    const outcome = resultOrThrown(() => conclude(place, refute(...toArray(call(body, [])))));
    if (!(outcome instanceof Thrown)) return outcome;
    // A wrong number of arguments has a rule of its own.
    if (isUnknown(outcome.error) || outcome.kind === "arity") throw UNDECIDED;
    if (outcome.mayBeCaught) throw UNDECIDED;
    // With `*unchecked-math*`, which a build may set, nothing overflows.
    if (outcome.kind === "overflow") throw UNDECIDED;
    return conclude(place, { expected: "no exception", actual: describeThrown(outcome.error) });
  };
  const build = at(place);
  return build.native("gra/assertion", evaluate, [thunk(place, [build.vector(...operands)])]);
}

/**
 * An assertion that a body throws. Nothing in the body is a fault. `refute` gets the exception and
 * then the operands.
 */
export function throwingAssertion(
  place: Span,
  expected: string,
  body: readonly Form[],
  operands: readonly Form[],
  refute: Refuter,
): Form {
  const evaluate = (thrower: Value, ...values: Value[]) => {
    const outcome = outcomeOf(thrower);
    if (outcome instanceof Thrown) return conclude(place, refute(outcome.error, ...values));
    const actual = `no exception, and the value ${describe(outcome)}`;
    return conclude(place, { expected, actual });
  };
  const build = at(place);
  const thrower = thunk(place, [build.call("gra/expected", ...body)]);
  return build.native("gra/assertion", evaluate, [thrower, ...operands]);
}
