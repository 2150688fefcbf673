import { Kind } from "../../values/kind.ts";
import { ANY, CALLABLE, MORE, SEQABLE, type Signatures } from "./signature.ts";

const { number: NUMBER, string: STRING, regex: REGEX, some: SOME } = Kind;
/** Where Java wants a primitive, a char is taken as its code. */
const PRIMITIVE = NUMBER | Kind.char;
/** A record may implement `Indexed`. */
const INDEXED = SEQABLE & ~Kind.set;

export const jvmSignatures: Signatures = {
  "clojure.core": [
    ["inc dec inc' dec' zero? pos? neg? abs - -' / rand rand-int", [NUMBER]],
    ["+ +' - -' * *' / max min", [NUMBER, NUMBER, NUMBER, MORE]],
    // `(< 2 1 nil)` stops before the nil.
    ["< <= > >= ==", [NUMBER, NUMBER, ANY, MORE]],
    ["quot rem mod", [NUMBER, NUMBER]],
    ["even? odd?", [Kind.integer]],
    ["numerator denominator", [Kind.ratio]],
    ["int long short byte char double float", [PRIMITIVE]],
    ["num", [NUMBER | Kind.nil]],
    ["bigint biginteger bigdec", [NUMBER | STRING]],
    ["bit-not", [Kind.long]],
    ["bit-and bit-or bit-xor bit-and-not", [Kind.long, Kind.long, Kind.long, MORE]],
    ["bit-shift-left bit-shift-right unsigned-bit-shift-right", [Kind.long, Kind.long]],
    ["bit-set bit-clear bit-flip bit-test", [Kind.long, Kind.long]],
    ["range", [NUMBER], [NUMBER, NUMBER], [NUMBER, NUMBER, ANY]],
    ["take", [NUMBER, ANY]],
    ["drop", [NUMBER, SEQABLE]],
    ["repeat", [PRIMITIVE, ANY]],
    ["partition partition-all take-last take-nth", [ANY, SEQABLE]],
    ["vec", [SEQABLE]],
    ["shuffle", [Kind.coll & ~Kind.map]],
    // `(nth x -1 :none)` never looks at `x`.
    ["nth", [INDEXED, PRIMITIVE], [ANY, PRIMITIVE, ANY]],
    ["contains?", [SEQABLE & ~Kind.seq, ANY]],
    ["find", [Kind.nil | Kind.map | Kind.vector, ANY]],
    ["apply", [CALLABLE, ANY, MORE, SEQABLE]],
    ["with-meta", [Kind.coll | Kind.symbol | Kind.fn | Kind.cell, Kind.map | Kind.nil]],
    ["subs", [STRING, PRIMITIVE, PRIMITIVE, MORE]],
    ["keyword", [STRING | Kind.nil, STRING]],
    ["format printf", [STRING, ANY, MORE]],
    ["re-pattern", [REGEX | STRING]],
    ["re-find re-matches re-seq re-matcher", [REGEX, STRING]],
    ["ex-info", [STRING | Kind.nil, Kind.map | Kind.nil, ANY, MORE]],
    ["Throwable->map", [Kind.error]],
    ["slurp", [STRING]],
  ],
  "clojure.string": [
    ["trim triml trimr trim-newline reverse split-lines", [STRING]],
    ["upper-case lower-case capitalize", [SOME]],
    ["blank?", [STRING | Kind.falsy]],
    ["includes? starts-with? ends-with?", [SOME, STRING]],
    ["index-of last-index-of", [SOME, STRING | Kind.char, ANY, MORE]],
    ["replace replace-first", [SOME, STRING | Kind.char | REGEX, ANY]],
    ["split", [STRING, REGEX], [STRING, REGEX, PRIMITIVE]],
    ["escape", [STRING, ANY]],
  ],
  "clojure.math": [
    ["sqrt cbrt floor ceil rint round exp log log10 sin cos tan signum", [PRIMITIVE]],
    ["pow atan2 hypot floor-div floor-mod", [PRIMITIVE, PRIMITIVE]],
  ],
  "java.lang.Math": [
    ["abs sqrt cbrt floor ceil rint round exp log log10 sin cos tan signum", [PRIMITIVE]],
    ["pow atan2 hypot min max floorDiv floorMod", [PRIMITIVE, PRIMITIVE]],
  ],
  "java.lang.Long": [["parseLong", [STRING], [STRING, PRIMITIVE]]],
  "java.lang.Integer": [["parseInt", [STRING], [STRING, PRIMITIVE]]],
  "java.lang.Short": [["parseShort", [STRING], [STRING, PRIMITIVE]]],
  "java.lang.Byte": [["parseByte", [STRING], [STRING, PRIMITIVE]]],
  "java.lang.Double": [["parseDouble", [STRING]]],
  "java.lang.Float": [["parseFloat", [STRING]]],
  "java.lang.System": [
    ["exit", [PRIMITIVE]],
    ["getenv getProperty", [STRING]],
  ],
  "java.lang.Thread": [["sleep", [PRIMITIVE]]],
  "java.util.UUID": [["fromString", [STRING]]],
};

/** The functions that test an argument themselves, and so throw no `ClassCastException`. */
export const jvmExceptions: readonly (readonly [names: RegExp, className: string])[] = [
  [/^clojure\.core\/(?:count|nth)$/, "java.lang.UnsupportedOperationException"],
  [/^clojure\.core\/vec$/, "java.lang.RuntimeException"],
  [
    /^clojure\.core\/(?:contains\?|find|even\?|odd\?|symbol|slurp|parse-\w+)$/,
    "java.lang.IllegalArgumentException",
  ],
];
