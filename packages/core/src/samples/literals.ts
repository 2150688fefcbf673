import { Kind } from "../values/kind.ts";
import { Keyword, Sym } from "../values/names.ts";
import { kindOf, type Value } from "../values/value.ts";
import { magnitudeOf } from "./magnitude.ts";

/** A longer string is a message or a docstring, which no argument is compared with. */
const MAX_LITERAL_LENGTH = 40;
/** A larger number is a mask or a limit of the long range, and overflows at the first product. */
const MAX_LITERAL_NUMBER = 1e12;

/** The constants in a function's body: the values that it most likely tells apart. */
export class Literals {
  readonly numbers: number[] = [];
  readonly strings: string[] = [];
  readonly keywords: Keyword[] = [];
  readonly symbols: Sym[] = [];

  constructor(values: readonly Value[]) {
    for (const value of new Set(values)) {
      if (value instanceof Keyword) this.keywords.push(value);
      else if (value instanceof Sym) this.symbols.push(value);
      else if (typeof value === "string") {
        if (value.length <= MAX_LITERAL_LENGTH) this.strings.push(value);
      } else if (kindOf(value) & Kind.number) {
        const number = magnitudeOf(value) ?? 0;
        if (Math.abs(number) <= MAX_LITERAL_NUMBER) this.numbers.push(number);
      }
    }
  }
}
