import { hashLong, javaBigIntegerHash, javaDoubleHash, javaFloatHash } from "./hash.ts";
import { Kind } from "./kind.ts";
import { bitLength, decimalText, doubleText, floatText, integerText } from "./number-text.ts";
import { run, spend, spendOnSize } from "./run.ts";
import { Obj, type Printer, type Value } from "./value.ts";

const SAFE = BigInt(Number.MAX_SAFE_INTEGER);

export function fitsLong(value: bigint): boolean {
  return BigInt.asIntN(64, value) === value;
}

/** The long with this value, which fits in 64 bits. */
export function long(value: bigint): number | bigint {
  return -SAFE <= value && value <= SAFE ? Number(value) : value;
}

/** Pays for multiplying or dividing integers of this many bits, which is worse than linear. */
export function spendOnBits(bits: number): void {
  spendOnSize((bits / 2) * (1 + bits / 2 ** 16));
}

export function powerOfTen(exponent: number): bigint {
  spendOnBits(exponent * 4);
  return 10n ** BigInt(exponent);
}

export class Double extends Obj {
  constructor(readonly value: number) {
    super();
  }

  get kind(): Kind {
    return Kind.double;
  }

  get className(): string {
    return "java.lang.Double";
  }

  override equals(other: Value): boolean {
    return other instanceof Double && other.value === this.value;
  }

  override hash(): number {
    return this.value === 0 ? 0 : javaDoubleHash(this.value);
  }

  override text(): string {
    return run.platform === "cljs" ? String(this.value) : doubleText(this.value);
  }

  print(out: Printer): void {
    if (Number.isFinite(this.value)) out.text(this.text());
    else if (Number.isNaN(this.value)) out.text("##NaN");
    else out.text(this.value > 0 ? "##Inf" : "##-Inf");
  }
}

/** What `float` gives on the JVM. Arithmetic widens it to a double. */
export class Float extends Double {
  constructor(value: number) {
    super(Math.fround(value));
  }

  override get className(): string {
    return "java.lang.Float";
  }

  override hash(): number {
    return this.value === 0 ? 0 : javaFloatHash(this.value);
  }

  override text(): string {
    return floatText(this.value);
  }
}

/** A number as ClojureScript holds it. */
export function jsNumber(value: number): number | Double {
  return Number.isSafeInteger(value) ? value + 0 : new Double(value);
}

/** An arbitrary-precision integer, `1N`. */
export class Big extends Obj {
  constructor(readonly value: bigint) {
    super();
  }

  get kind(): Kind {
    return Kind.bigint;
  }

  get className(): string {
    return "clojure.lang.BigInt";
  }

  override equals(other: Value): boolean {
    if (other instanceof Big) return other.value === this.value;
    return (typeof other === "number" || typeof other === "bigint") && BigInt(other) === this.value;
  }

  override hash(): number {
    return fitsLong(this.value) ? hashLong(long(this.value)) : javaBigIntegerHash(this.value);
  }

  override text(): string {
    return integerText(this.value);
  }

  print(out: Printer): void {
    out.text(`${this.text()}N`);
  }
}

/** Java's own big integer, which `numerator` and `biginteger` give. It prints without the `N`. */
export class BigInteger extends Big {
  override get className(): string {
    return "java.math.BigInteger";
  }

  override print(out: Printer): void {
    out.text(this.text());
  }
}

/** In lowest terms, with a denominator above 1. Make one with `ratio`. */
export class Ratio extends Obj {
  readonly kind: Kind = Kind.ratio;
  readonly className = "clojure.lang.Ratio";

  constructor(
    readonly numerator: bigint,
    readonly denominator: bigint,
  ) {
    super();
  }

  override equals(other: Value): boolean {
    if (!(other instanceof Ratio)) return false;
    return other.numerator === this.numerator && other.denominator === this.denominator;
  }

  override hash(): number {
    return javaBigIntegerHash(this.numerator) ^ javaBigIntegerHash(this.denominator);
  }

  print(out: Printer): void {
    out.text(`${integerText(this.numerator)}/${integerText(this.denominator)}`);
  }
}

/** The quotient in lowest terms. The denominator is not zero. */
export function ratio(numerator: bigint, denominator: bigint): Ratio | Big {
  let [a, b] = [numerator, denominator];
  const cost = 1 + (Math.min(bitLength(a), bitLength(b)) >> 9);
  while (b !== 0n) {
    spend(cost);
    [a, b] = [b, a % b];
  }
  const divisor = a < 0n === denominator < 0n ? a : -a;
  const [top, bottom] = [numerator / divisor, denominator / divisor];
  return bottom === 1n ? new Big(top) : new Ratio(top, bottom);
}

/** A BigDecimal: `unscaled` times ten to the minus `scale`. */
export class Decimal extends Obj {
  readonly kind: Kind = Kind.decimal;
  readonly className = "java.math.BigDecimal";

  constructor(
    readonly unscaled: bigint,
    readonly scale: number,
  ) {
    super();
  }

  /** The same number with no trailing zeros. */
  stripped(): Decimal {
    if (this.unscaled === 0n) return new Decimal(0n, 0);
    const digits = integerText(this.unscaled);
    let end = digits.length;
    while (digits[end - 1] === "0") end--;
    return new Decimal(BigInt(digits.slice(0, end)), this.scale - (digits.length - end));
  }

  override equals(other: Value): boolean {
    if (!(other instanceof Decimal)) return false;
    const [a, b] = [this.stripped(), other.stripped()];
    return a.unscaled === b.unscaled && a.scale === b.scale;
  }

  override hash(): number {
    const { unscaled, scale } = this.stripped();
    return (Math.imul(31, javaBigIntegerHash(unscaled)) + scale) | 0;
  }

  override text(): string {
    return decimalText(this.unscaled, this.scale);
  }

  print(out: Printer): void {
    out.text(`${this.text()}M`);
  }
}
