import { excerpt, type Span } from "../../base/source.ts";
import { at } from "../../expand/build.ts";
import { type Macro, type MacroContext, Malformed } from "../../expand/macro.ts";
import { isSpecialName } from "../../expand/special-forms.ts";
import type { Model } from "../../library/model.ts";
import { type Form, isList, isVector, type SymbolForm, symbolText } from "../../reader/form.ts";
import { call, Native } from "../../values/fn.ts";
import { Sym, splitName } from "../../values/names.ts";
import { describe } from "../../values/print.ts";
import { run } from "../../values/run.ts";
import { Vector } from "../../values/vector.ts";
import { core, isTrue } from "../natives.ts";
import { assertion, fixturesKey, testFunction } from "./assertion.ts";
import { expectEqual, expectThrown } from "./expectations.ts";

/** Standard functions, never macros, whose arguments are worth showing when they give false. */
const SHOWS_ITS_ARGUMENTS =
  /^clojure\.(?:core|string|set)\/(?:[<>]=?|==?|not=?|(?!exists\?|implements\?).*\?)$/;

const ASSERT_EXPR = ["clojure.test/assert-expr", "cljs.test/assert-expr"];

function hasAssertExprMethod(head: string): boolean {
  const [namespace, name] = splitName(head);
  const methods = ASSERT_EXPR.flatMap((key) =>
    run.world.registeredForMacros("method", key, namespace ?? ""),
  );
  return methods.some(({ value }) => {
    const [dispatch] = value instanceof Vector ? value.array : [];
    return dispatch instanceof Sym && dispatch.name === name;
  });
}

/** Libraries add their own heads to `is`, such as `match?`, which need not be vars at all. */
function isCustomHead(head: SymbolForm, context: MacroContext): boolean {
  if (head.name.startsWith("thrown")) return true;
  const isSyntax = isSpecialName(head.name) || head.name.startsWith(".") || head.name.endsWith(".");
  return !isSyntax && !context.locals().includes(head.name) && !context.resolve(head);
}

function expectTrue(place: Span, test: Form): Form {
  return assertion(place, [test], (value = null) =>
    isTrue(value) ? undefined : { expected: excerpt(test), actual: describe(value) },
  );
}

function expectCall(place: Span, test: Form, head: Form, args: readonly Form[]): Form {
  return assertion(place, [head, ...args], (callee = null, ...values) => {
    if (isTrue(call(callee, values))) return undefined;
    const shown = [excerpt(head), ...values.map((value) => describe(value))].join(" ");
    return { expected: excerpt(test), actual: `(not (${shown}))` };
  });
}

/** `(is false "to do")` and a template's `(is (= 0 1))` are written in order to fail. */
function expectLiterals(place: Span, test: Form, operands: readonly Form[]): Form {
  return assertion(place, operands, (first = null, ...others) => {
    const holds = isTrue(others.length > 0 ? core("=", first, ...others) : first);
    return holds ? undefined : { expected: excerpt(test), actual: "false", isDeliberate: true };
  });
}

function expectation(place: Span, test: Form, context: MacroContext): Form {
  if (test.type === "literal") return expectLiterals(place, test, [test]);
  const [head, ...args] = isList(test) ? test.items : [];
  if (head?.type !== "symbol") return expectTrue(place, test);
  const [first, second] = args;
  const written = symbolText(head);
  if (written === "thrown?") return expectThrown(place, { type: first }, args.slice(1), context);
  if (written === "thrown-with-msg?") {
    return expectThrown(place, { type: first, pattern: second }, args.slice(2), context);
  }
  if (isCustomHead(head, context)) return at(test).call("gra/opaque", ...args);
  const name = context.resolve(head) ?? "";
  if (name === "clojure.core/=" && first && second && args.length === 2) {
    const isLiteral = args.every((arg) => arg.type === "literal");
    return isLiteral ? expectLiterals(place, test, args) : expectEqual(place, first, second);
  }
  const isShown = SHOWS_ITS_ARGUMENTS.test(name) && context.platform === "clj" && args.length > 0;
  const check = isShown ? expectCall(place, test, head, args) : expectTrue(place, test);
  if (!name.includes("/") || name.startsWith("clojure.")) return check;
  // A var that is named like a method of `assert-expr` is a placeholder, which often throws.
  const build = at(test);
  const ask = new Native("gra/assert-expr?", { arity: 0, call: () => hasAssertExprMethod(name) });
  return build.call("if", build.list(build.literal(ask)), build.call("gra/opaque", ...args), check);
}

const is: Macro = ([test, ...message], place, context) => {
  if (!test || message.length > 1)
    throw new Malformed(place, "is takes a test, and perhaps a message.");
  const check = expectation(place, test, context);
  return message.length > 0 ? at(place).call("do", ...message, check) : check;
};

function substituted(template: Form, values: ReadonlyMap<string | undefined, Form>): Form {
  if (template.type === "symbol") return values.get(symbolText(template)) ?? template;
  if (!("items" in template)) return template;
  return { ...template, items: template.items.map((item) => substituted(item, values)) };
}

/** Each row is an assertion of its own, and is pointed at as one. */
const are: Macro = ([params, template, ...cells], place, context) => {
  const width = isVector(params) ? params.items.length : 0;
  if (!isVector(params) || !template || (cells.length > 0 && cells.length % width !== 0)) {
    throw new Malformed(place, "are needs names, a test, and a value for each name in every row.");
  }
  const checks: Form[] = [];
  for (let start = 0; start < cells.length; start += width) {
    const row = cells.slice(start, start + width);
    const values = new Map(params.items.map((name, i) => [symbolText(name), row[i] ?? name]));
    const [first = place, last = place] = [row[0], row.at(-1)];
    const isWritten = first.source === last.source && first.start < last.end;
    const span = isWritten ? { source: first.source, start: first.start, end: last.end } : place;
    checks.push(expectation(span, substituted(template, values), context));
  }
  return at(place).call("do", ...checks);
};

export const deftest: Macro = ([name, ...body], place, context) => {
  if (name?.type !== "symbol") throw new Malformed(place, "A test's name must be a symbol.");
  const build = at(place);
  const test = testFunction(place, context.namespace, body);
  return build.call("def", name, test);
};

export const inSequence: Macro = (forms, place) => at(place).call("do", ...forms);

const useFixtures: Macro = (args, place, context) => {
  const build = at(place);
  return build.call(
    "do",
    build.register("contract", fixturesKey(context.namespace), build.literal(true)),
    build.call("gra/unknown", build.literal("clojure.test/use-fixtures"), ...args),
  );
};

const withTest: Macro = ([definition, ...body], place, context) => {
  if (!definition) throw new Malformed(place, "with-test needs a definition.");
  const build = at(place);
  const test = testFunction(place, context.namespace, body);
  return build.call("do", definition, build.list(test));
};

const async: Macro = ([done, ...body], place) => {
  const build = at(place);
  const callback = build.call("gra/unknown", build.literal("cljs.test/async"));
  return build.call("let*", build.vector(done ?? build.fresh(), callback), ...body);
};

export const clojureTestModels: readonly Model[] = [
  {
    namespaces: ["clojure.test"],
    macros: {
      deftest,
      "deftest-": deftest,
      is,
      are,
      testing: inSequence,
      "use-fixtures": useFixtures,
      "with-test": withTest,
    },
    otherFunctions: [
      ...["run-tests", "run-all-tests", "run-test-var", "test-ns", "test-var", "test-vars"],
      ...["test-all-vars", "successful?", "report", "do-report", "assert-expr", "assert-any"],
      ...["assert-predicate", "compose-fixtures", "join-fixtures", "inc-report-counter"],
      ...["testing-contexts-str", "testing-vars-str", "function?", "*test-out*", "*load-tests*"],
      ...["*report-counters*", "*initial-report-counters*", "*testing-vars*", "*testing-contexts*"],
      ...["*stack-trace-depth*", "file-position", "get-possibly-unbound-var"],
    ],
    otherMacros: ["run-test", "set-test", "try-expr", "with-test-out"],
  },
  { namespaces: ["clojure.test"], platform: "clj", complete: true },
  { namespaces: ["clojure.test"], platform: "cljs", macros: { async } },
];
