import { failure } from "../../values/errors.ts";
import { describeKind, Kind } from "../../values/kind.ts";
import { integerText } from "../../values/number-text.ts";
import { BigInteger, Decimal, Double } from "../../values/numbers.ts";
import { spend, spendOnSize } from "../../values/run.ts";
import { Char } from "../../values/scalars.ts";
import { type Thrown, UNDECIDED } from "../../values/signals.ts";
import { isUnknown } from "../../values/unknown.ts";
import { classNameOf, kindOf, type Value } from "../../values/value.ts";
import { asDecimal } from "./coercions.ts";
import { magnitude } from "./decimals.ts";
import { type FieldFormat, fixedDigits, scientificDigits, signed } from "./format-numbers.ts";
import { expectString, joined, strOf } from "./text.ts";
import { isLong, toBigInt } from "./tower.ts";

interface Specifier extends FieldFormat {
  readonly precision: number | undefined;
  readonly letter: string;
}

interface Conversion {
  /** The flags that gra models for it. */
  readonly flags: string;
  readonly precise: boolean;
  /** What it accepts, besides nil. */
  readonly kind: Kind;
  write(value: Value, specifier: Specifier): string;
}

function mismatch(letter: string, value: Value): Thrown {
  const type = isUnknown(value) ? describeKind(value.kind) : classNameOf(value);
  return failure("java.util.IllegalFormatConversionException", `%${letter} cannot format ${type}`);
}

function integer(radix: number): Conversion {
  const write = (value: Value, specifier: Specifier) => {
    if (!isLong(value) && !(value instanceof BigInteger)) throw mismatch(specifier.letter, value);
    const whole = toBigInt(value);
    if (radix !== 10 && isLong(value)) {
      return signed(BigInt.asUintN(64, whole).toString(radix), false, specifier);
    }
    return signed(integerText(magnitude(whole), radix), whole < 0n, specifier);
  };
  return { flags: radix === 10 ? "-0+ ,(" : "-0", precise: false, kind: Kind.integer, write };
}

function fractional(flags: string, digits: (value: Decimal, places: number) => string): Conversion {
  const write = (value: Value, specifier: Specifier) => {
    if (value instanceof Double && !Number.isFinite(value.value)) {
      const bare = { flags: specifier.flags.replace(/[0,]/g, ""), width: 0 };
      return Number.isNaN(value.value) ? "NaN" : signed("Infinity", value.value < 0, bare);
    }
    if (value instanceof Decimal && digits === scientificDigits) throw UNDECIDED;
    const decimal = asDecimal(value);
    const negative =
      decimal.unscaled < 0n || (value instanceof Double && Object.is(value.value, -0));
    return signed(digits(decimal, specifier.precision ?? 6), negative, specifier);
  };
  return { flags, precise: true, kind: Kind.double | Kind.decimal, write };
}

function general(text: (value: Value) => string): Conversion {
  const write: Conversion["write"] = (value, { precision }) => text(value).slice(0, precision);
  return { flags: "-", precise: true, kind: Kind.any, write };
}

function writeCharacter(value: Value): string {
  if (value instanceof Char) return value.text();
  // An Integer is a code point and a Long is refused, and gra does not tell them apart.
  throw UNDECIDED;
}

const CONVERSIONS = new Map<string, Conversion>([
  ["s", general(strOf)],
  ["b", general((value) => String(value !== false))],
  ["c", { flags: "-", precise: false, kind: Kind.char | Kind.long, write: writeCharacter }],
  ["d", integer(10)],
  ["o", integer(8)],
  ["x", integer(16)],
  ["f", fractional("-0+ ,(", fixedDigits)],
  ["e", fractional("-0+ (", scientificDigits)],
]);

function isModelled({ flags, width, precision }: Specifier, conversion: Conversion): boolean {
  const each = [...flags];
  if (new Set(each).size < each.length || /-.*0|0.*-|\+.* | .*\+/.test(flags)) return false;
  if (/[-0]/.test(flags) && width === 0) return false;
  const allowed = each.every((flag) => conversion.flags.includes(flag));
  return allowed && (conversion.precise || precision === undefined);
}

/** Undefined where the text is not known, so that the later specifiers are still checked. */
function convert(value: Value, specifier: Specifier): string | undefined {
  const { letter, flags, width, precision } = specifier;
  const conversion = CONVERSIONS.get(letter.toLowerCase());
  if (!conversion || !isModelled(specifier, conversion)) throw UNDECIDED;
  if ((kindOf(value) & (conversion.kind | Kind.nil)) === 0) throw mismatch(letter, value);
  if (isUnknown(value)) return undefined;
  spendOnSize(width);
  const absent = (letter.toLowerCase() === "b" ? "false" : "null").slice(0, precision);
  const text = value === null ? absent : conversion.write(value, specifier);
  const cased = letter === letter.toUpperCase() ? text.toUpperCase() : text;
  return flags.includes("-") ? cased.padEnd(width) : cased.padStart(width);
}

const PIECE = /[^%]+|%(?:([1-9]\d{0,8})\$)?([-#+ 0,(<]{0,9})([1-9]\d{0,8})?(?:\.(\d{1,9}))?(.?)/gs;

/** `String.format`. */
export function format(template: Value, args: readonly Value[]): string {
  const parts: (string | undefined)[] = [];
  let [ordinal, previous] = [0, -1];
  for (const piece of expectString(template).matchAll(PIECE)) {
    spend(1);
    const [whole, index, flags = "", width = "0", places, letter] = piece;
    if (letter === undefined || whole === "%%" || whole === "%n") {
      parts.push(letter === undefined ? whole : letter.replace("n", "\n"));
      continue;
    }
    if (!/^[bBhHsScCdoxXeEfgGaAtTn%\d$]$/.test(letter)) {
      throw failure("java.util.UnknownFormatConversionException", `Conversion = '${whole}'`);
    }
    if (/[n%\d$]/.test(letter)) throw UNDECIDED;
    if (!flags.includes("<")) previous = index ? Number(index) - 1 : ordinal++;
    const value = args[previous];
    if (value === undefined) {
      throw failure("java.util.MissingFormatArgumentException", `Format specifier '${whole}'`);
    }
    const precision = places === undefined ? undefined : Number(places);
    parts.push(
      convert(value, { flags: flags.replace("<", ""), width: Number(width), precision, letter }),
    );
  }
  if (!parts.every((part) => part !== undefined)) throw UNDECIDED;
  return joined(parts);
}
