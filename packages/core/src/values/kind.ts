/** A set of run-time types, as a bit mask. A known value has one bit; an Unknown may have many. */
export type Kind = number;

const bits = {
  nil: 1 << 0,
  false: 1 << 1,
  true: 1 << 2,
  long: 1 << 3,
  bigint: 1 << 4,
  double: 1 << 5,
  ratio: 1 << 6,
  decimal: 1 << 7,
  string: 1 << 8,
  char: 1 << 9,
  keyword: 1 << 10,
  symbol: 1 << 11,
  list: 1 << 12,
  /** Any seq that is not a list: a cons, a range, a lazy seq. */
  lazy: 1 << 13,
  vector: 1 << 14,
  map: 1 << 15,
  set: 1 << 16,
  fn: 1 << 17,
  uuid: 1 << 18,
  inst: 1 << 19,
  regex: 1 << 20,
  /** An atom, volatile or delay. */
  cell: 1 << 21,
  error: 1 << 22,
  /** Every other host object. */
  object: 1 << 23,
};

const any = (1 << 24) - 1;
const integer = bits.long | bits.bigint;
const seq = bits.list | bits.lazy;
const coll = seq | bits.vector | bits.map | bits.set;

export const Kind = {
  ...bits,
  any,
  some: any & ~bits.nil,
  falsy: bits.nil | bits.false,
  truthy: any & ~(bits.nil | bits.false),
  boolean: bits.false | bits.true,
  integer,
  number: integer | bits.double | bits.ratio | bits.decimal,
  ident: bits.keyword | bits.symbol,
  seq,
  sequential: seq | bits.vector,
  coll,
  /** What may be seqable: host objects include arrays and iterables. */
  seqable: coll | bits.nil | bits.string | bits.object,
  /** What may be callable: host objects include vars and multimethods. */
  callable: bits.fn | bits.keyword | bits.symbol | bits.vector | bits.map | bits.set | bits.object,
} as const;

const words: [Kind, string][] = [
  [Kind.coll, "collection"],
  [Kind.number, "number"],
  [Kind.integer, "integer"],
  [Kind.boolean, "boolean"],
  [Kind.seq, "seq"],
  [Kind.lazy, "seq"],
  [Kind.long, "integer"],
  ...Object.entries(bits).map(([word, kind]): [Kind, string] => [kind, word]),
];

/** Names a kind for a reader, as in `seq|nil`. */
export function describeKind(kind: Kind): string {
  if ((kind | Kind.falsy) === Kind.any) return "any";
  const found: string[] = [];
  let left = kind;
  for (const [part, word] of words) {
    if ((left & part) !== part) continue;
    found.push(word);
    left &= ~part;
  }
  return found.length > 4 ? "any" : found.join("|");
}
