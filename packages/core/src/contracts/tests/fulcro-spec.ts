import { excerpt, type Span } from "../../base/source.ts";
import { at } from "../../expand/build.ts";
import { type Macro, type MacroContext, Malformed } from "../../expand/macro.ts";
import type { Model } from "../../library/model.ts";
import { type Form, isKeyword, isMap, keywordOf, stringOf, symbolText } from "../../reader/form.ts";
import { call } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { get } from "../../values/lookup.ts";
import { describe } from "../../values/print.ts";
import { kindOf, type Value } from "../../values/value.ts";
import { isTrue } from "../natives.ts";
import { assertion, type Refuter, throwingAssertion } from "./assertion.ts";
import { ACTUAL, checker, failuresOf, isReport, PATH } from "./checker.ts";
import { checkers } from "./checkers.ts";
import { deftest, inSequence } from "./clojure-test.ts";
import { combinators } from "./combinators.ts";
import { expectEqual, expectThrown } from "./expectations.ts";
import { mocking } from "./mocks.ts";

function checkedBy(form: Form): Refuter {
  return (actual = null, check = null) => {
    const failure = failuresOf(check, actual).find((found) => !isReport(found));
    if (!failure) return undefined;
    const path = get(failure, PATH);
    const place = path === null ? "" : ` at ${describe(path)}`;
    const found: Value = get(failure, ACTUAL, actual);
    return { expected: `a value that passes ${excerpt(form)}`, actual: describe(found) + place };
  };
}

type Arrow = (place: Span, actual: Form, expected: Form, context: MacroContext) => Form;

const throwsArrow: Arrow = (place, actual, expected, context) => {
  if (expected.type === "symbol") return expectThrown(place, { type: expected }, [actual], context);
  if (expected.type === "literal" || isMap(expected)) {
    const isPattern = expected.type === "literal" && kindOf(expected.value) === Kind.regex;
    return expectThrown(place, isPattern ? { pattern: expected } : {}, [actual], context);
  }
  // Early versions take `(Class pattern)` here, which is not code.
  const [head] = "items" in expected ? expected.items : [];
  const name = head?.type === "symbol" ? context.resolve(head) : undefined;
  if (!name?.includes("/")) return expectThrown(place, {}, [actual], context);
  return throwingAssertion(place, "a thrown exception", [actual], [expected], checkedBy(expected));
};

const fnArrow: Arrow = (place, actual, predicate) =>
  assertion(place, [actual, predicate], (value = null, test = null) => {
    if (isTrue(call(test, [value]))) return undefined;
    return { expected: `a value that satisfies ${excerpt(predicate)}`, actual: describe(value) };
  });

const ARROWS = new Map<string | undefined, Arrow>([
  ["=>", (place, actual, expected) => expectEqual(place, expected, actual)],
  ["=fn=>", fnArrow],
  ["=check=>", (place, actual, check) => assertion(place, [actual, check], checkedBy(check))],
  ["=throws=>", throwsArrow],
]);

/** Triples of `actual arrow expected`, with any descriptions between them. */
const assertions: Macro = (forms, place, context) => {
  const checks: Form[] = [];
  for (let i = 0; i < forms.length; i++) {
    const [actual, written, expected] = forms.slice(i, i + 3);
    const arrow = ARROWS.get(symbolText(written));
    if (actual && arrow && expected) {
      const isWritten = actual.source === expected.source && actual.start < expected.end;
      const span = isWritten
        ? { source: actual.source, start: actual.start, end: expected.end }
        : place;
      checks.push(arrow(span, actual, expected, context));
      i += 2;
    } else if (stringOf(actual) === undefined) {
      throw new Malformed(
        actual ?? place,
        "An assertion is a value, an arrow and what is expected.",
      );
    }
  }
  return at(place).call("do", ...checks, at(place).literal(true));
};

const specification: Macro = (args, place, context) => {
  const [title = place, ...rest] = args.slice(isMap(args[0]) ? 1 : 0);
  const name = `__${(stringOf(title) ?? "specification").replace(/[^\w!?*<>-]/g, "-")}__`;
  const body = rest.filter((form) => !keywordOf(form));
  return deftest([at(title).symbol(name), ...body], place, context);
};

const behavior: Macro = (args, place, context) =>
  isKeyword(args[1], "manual-test")
    ? at(place).call("gra/opaque", ...args)
    : inSequence(args, place, context);

const strictMocks = { "provided!": mocking(1), "when-mocking!": mocking(0) };

export const fulcroSpecModels: readonly Model[] = [
  {
    namespaces: ["fulcro-spec.core"],
    macros: {
      specification,
      behavior,
      component: behavior,
      assertions,
      provided: mocking(1),
      "when-mocking": mocking(0),
      ...strictMocks,
      "provided!!": mocking(1),
      "when-mocking!!": mocking(0),
    },
    otherFunctions: ["=>", "=1x=>", "=2x=>", "=3x=>", "=4x=>", "=fn=>", "=check=>", "=throws=>"],
    otherMacros: ["with-timeline", "async", "tick", "generated-stub"],
  },
  { namespaces: ["com.fulcrologic.guardrails.malli.fulcro-spec-helpers"], macros: strictMocks },
  {
    namespaces: ["fulcro-spec.check"],
    macros: { checker },
    functions: { ...checkers, ...combinators },
  },
];
