import type { Functions } from "../model.ts";
import { arithmeticFunctions } from "./arithmetic.ts";
import { bitFunctions } from "./bits.ts";
import { chanceFunctions } from "./chance.ts";
import { classFunctions } from "./classes.ts";
import { coercions } from "./coercions.ts";
import { exceptionFunctions } from "./exceptions.ts";
import { identFunctions } from "./idents.ts";
import { numberTests } from "./number-tests.ts";
import { parsingFunctions } from "./parsing.ts";
import { patternFunctions } from "./patterns.ts";
import { printingFunctions } from "./printing.ts";
import { stringFunctions } from "./strings.ts";

/** The functions of clojure.core that work on anything but collections. */
export const scalarFunctions: Functions = {
  ...arithmeticFunctions,
  ...numberTests,
  ...coercions,
  ...bitFunctions,
  ...stringFunctions,
  ...identFunctions,
  ...printingFunctions,
  ...exceptionFunctions,
  ...classFunctions,
  ...chanceFunctions,
  ...parsingFunctions,
  ...patternFunctions,
};
