import { hashLong } from "./hash.ts";
import { Kind } from "./kind.ts";
import { Obj, type Printer, type Value } from "./value.ts";

const SAFE = BigInt(Number.MAX_SAFE_INTEGER);

export function fitsLong(value: bigint): boolean {
  return BigInt.asIntN(64, value) === value;
}

/** The long with this value, which fits in 64 bits. */
export function long(value: bigint): number | bigint {
  return -SAFE <= value && value <= SAFE ? Number(value) : value;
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

  print(out: Printer): void {
    out.text(Number.isInteger(this.value) ? this.value.toFixed(1) : String(this.value));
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
    return hashLong(long(BigInt.asIntN(64, this.value)));
  }

  print(out: Printer): void {
    out.text(`${this.value}N`);
  }
}

/** In lowest terms, with a denominator above 1. Make one with `ratio`. */
export class Ratio extends Obj {
  constructor(
    readonly numerator: bigint,
    readonly denominator: bigint,
  ) {
    super();
  }

  get kind(): Kind {
    return Kind.ratio;
  }

  get className(): string {
    return "clojure.lang.Ratio";
  }

  override equals(other: Value): boolean {
    if (!(other instanceof Ratio)) return false;
    return other.numerator === this.numerator && other.denominator === this.denominator;
  }

  print(out: Printer): void {
    out.text(`${this.numerator}/${this.denominator}`);
  }
}

/** The quotient in lowest terms. The denominator is not zero. */
export function ratio(numerator: bigint, denominator: bigint): Ratio | Big {
  let [a, b] = [numerator, denominator];
  while (b !== 0n) [a, b] = [b, a % b];
  const divisor = a < 0n === denominator < 0n ? a : -a;
  const [top, bottom] = [numerator / divisor, denominator / divisor];
  return bottom === 1n ? new Big(top) : new Ratio(top, bottom);
}

/** A BigDecimal: `unscaled` times ten to the minus `scale`. */
export class Decimal extends Obj {
  constructor(
    readonly unscaled: bigint,
    readonly scale: number,
  ) {
    super();
  }

  get kind(): Kind {
    return Kind.decimal;
  }

  get className(): string {
    return "java.math.BigDecimal";
  }

  print(out: Printer): void {
    out.text(`${this.unscaled}E${-this.scale}M`);
  }
}
