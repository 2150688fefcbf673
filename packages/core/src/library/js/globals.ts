import { illegalArgument, Throwable } from "../../values/errors.ts";
import { Native, type NativeDefinition } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { jsNumber } from "../../values/numbers.ts";
import { spendOnSize } from "../../values/run.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { Unknown } from "../../values/unknown.ts";
import { kindOf, type Value } from "../../values/value.ts";
import { cljsParsingFunctions } from "../core/parsing.ts";
import { strOf } from "../core/text.ts";
import { isNumber, toDouble, toJsNumber } from "../core/tower.ts";
import { mathConstants, realFunctions } from "../java/math.ts";
import { giving, member } from "../java/members.ts";
import { currentMillis, newDate } from "../java/time.ts";
import type { Functions, Model } from "../model.ts";
import { JS_ERRORS } from "./classes.ts";

const NUMBER = Kind.long | Kind.double;

/** JavaScript's `String(x)`. gra cannot tell "null" from "undefined". */
function jsText(value: Value): string {
  if (value === null) throw UNDECIDED;
  const text = strOf(value);
  spendOnSize(text.length);
  return text;
}

const parsers: Functions = {
  parseInt: member([1, 2], NUMBER, (text, radix = 0) =>
    jsNumber(
      text === null && radix === 0 ? Number.NaN : Number.parseInt(jsText(text), toJsNumber(radix)),
    ),
  ),
  parseFloat: member(1, NUMBER, (text) =>
    jsNumber(Number.parseFloat(text === null ? "" : jsText(text))),
  ),
};

function recoding(recode: (text: string) => string): NativeDefinition {
  return member(1, Kind.string, (value) => {
    const text = jsText(value);
    try {
      return recode(text);
    } catch (caught) {
      if (caught instanceof URIError) throw illegalArgument("URI malformed");
      throw caught;
    }
  });
}

function coercedTest(test: (value: number) => boolean): NativeDefinition {
  return member(1, Kind.boolean, (value) => {
    if (value === null) throw UNDECIDED;
    return test(toJsNumber(value));
  });
}

function strictTest(test: (value: number) => boolean): NativeDefinition {
  return member(1, Kind.boolean, (value) => isNumber(value) && test(toDouble(value)));
}

function numeric(compute: (...args: number[]) => number): NativeDefinition {
  const call = (...args: Value[]) => jsNumber(compute(...args.map(toJsNumber)));
  return { arity: [0, Infinity], returns: NUMBER, call };
}

function constants(values: Record<string, number>): NonNullable<Model["values"]> {
  return Object.fromEntries(Object.entries(values).map(([name, n]) => [name, () => jsNumber(n)]));
}

function errorClass(name: string): Model {
  const call = (message: Value = "") => {
    const unknown = () => new Unknown(Kind.string, { cause: "function", name });
    return new Throwable(name, kindOf(message) === Kind.string ? message : unknown());
  };
  const make = { arity: [0, Infinity], returns: Kind.error, lenient: true, call } as const;
  return { namespaces: [name], functions: { new: make } };
}

const log: NativeDefinition = {
  ...giving(Kind.nil),
  effect: true,
  lenient: true,
  call: () => null,
};

/** JavaScript's functions take any number of arguments. */
const looseRealFunctions = Object.entries(realFunctions).map(([name, definition]) => {
  const call = (...args: Value[]) => {
    if (args.length !== definition.arity || !definition.call) throw UNDECIDED;
    return definition.call(...args);
  };
  return [name, { ...definition, arity: [0, Infinity], call }];
});

const globals: readonly Model[] = [
  {
    namespaces: ["js"],
    values: constants({ NaN: Number.NaN, Infinity: Number.POSITIVE_INFINITY }),
    functions: {
      ...parsers,
      isNaN: coercedTest(Number.isNaN),
      isFinite: coercedTest(Number.isFinite),
      encodeURI: recoding(encodeURI),
      decodeURI: recoding(decodeURI),
      encodeURIComponent: recoding(encodeURIComponent),
      decodeURIComponent: recoding(decodeURIComponent),
    },
  },
  {
    namespaces: ["js/Math", "Math"],
    values: mathConstants,
    functions: {
      ...Object.fromEntries(looseRealFunctions),
      abs: numeric(Math.abs),
      round: numeric(Math.round),
      trunc: numeric(Math.trunc),
      sign: numeric(Math.sign),
      log2: numeric(Math.log2),
      max: numeric(Math.max),
      min: numeric(Math.min),
    },
  },
  {
    namespaces: ["js/Number"],
    values: constants({
      MAX_SAFE_INTEGER: Number.MAX_SAFE_INTEGER,
      MIN_SAFE_INTEGER: Number.MIN_SAFE_INTEGER,
      MAX_VALUE: Number.MAX_VALUE,
      MIN_VALUE: Number.MIN_VALUE,
      EPSILON: Number.EPSILON,
      NaN: Number.NaN,
      POSITIVE_INFINITY: Number.POSITIVE_INFINITY,
      NEGATIVE_INFINITY: Number.NEGATIVE_INFINITY,
    }),
    functions: {
      ...parsers,
      isNaN: strictTest(Number.isNaN),
      isFinite: strictTest(Number.isFinite),
      isInteger: strictTest(Number.isInteger),
      isSafeInteger: strictTest(Number.isSafeInteger),
    },
  },
  { namespaces: ["js/Date"], functions: { new: newDate, now: currentMillis } },
  {
    namespaces: ["js/console"],
    functions: { log, info: log, warn: log, error: log, debug: log, trace: log },
  },
  { namespaces: ["clojure.core"], functions: cljsParsingFunctions },
  ...JS_ERRORS.map(errorClass),
];

export const javascriptGlobals = globals.map((model): Model => ({ ...model, platform: "cljs" }));

/** The function that `(.floor js/Math x)` calls; undefined if gra has no model of it. */
export function globalMethod(owner: string, name: string): Native | undefined {
  const { functions = {} } = globals.find((model) => model.namespaces.includes(owner)) ?? {};
  const definition = Object.hasOwn(functions, name) ? functions[name] : undefined;
  return definition && new Native(`${owner}/${name}`, { ...definition, approximate: true });
}
