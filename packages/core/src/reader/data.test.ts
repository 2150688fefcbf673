import fc from "fast-check";
import { expect, it } from "vitest";
import { equals } from "../values/equality.ts";
import { mapOf } from "../values/map.ts";
import { keywordIn, Sym } from "../values/names.ts";
import { Big, Decimal, Double, long, ratio } from "../values/numbers.ts";
import { printed } from "../values/print.ts";
import { Char, Inst, Uuid } from "../values/scalars.ts";
import { list } from "../values/seq.ts";
import { setOf } from "../values/set.ts";
import { classNameOf } from "../values/value.ts";
import { Vector } from "../values/vector.ts";
import { readData } from "./data.ts";

const name = fc.stringMatching(/^[a-e*!?<>=][a-e0-9.'#%+-]{0,5}$/);
const named = fc.tuple(fc.option(name), name);

const scalar = fc.oneof(
  fc.constantFrom(null, true, false),
  fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }).map(long),
  fc.bigInt().map((value) => new Big(value)),
  fc.double({ noNaN: true }).map((value) => new Double(value)),
  fc.tuple(fc.bigInt(), fc.bigInt({ min: 1n })).map(([a, b]) => ratio(a, b)),
  fc.tuple(fc.bigInt(), fc.integer({ min: -20, max: 20 })).map(([a, b]) => new Decimal(a, b)),
  fc.string({ unit: "binary" }),
  fc.oneof(fc.nat(127), fc.nat(0xd7ff)).map(Char.of),
  named.map(([ns, simple]) => keywordIn(ns, simple)),
  named.map(([ns, simple]) => new Sym(ns, simple)),
  fc.uuid().map((text) => new Uuid(text)),
  fc.integer({ min: 0, max: 2 ** 45 }).map((millis) => new Inst(millis)),
);

const { value } = fc.letrec((tie) => {
  const some = (item) => fc.array(item, { maxLength: 10 });
  return {
    value: fc.oneof(
      { maxDepth: 2 },
      scalar,
      some(tie("value")).map(list),
      some(tie("value")).map((items) => new Vector(items)),
      some(tie("value")).map(setOf),
      some(fc.tuple(tie("value"), tie("value"))).map(mapOf),
    ),
  };
});

it("reads back what the printer writes", () => {
  const law = fc.property(value, (original) => {
    const { values, errors } = readData(printed(original));
    expect(errors).toEqual([]);
    expect(values.map(classNameOf)).toEqual([classNameOf(original)]);
    expect(equals(values[0], original)).toBe(true);
  });
  fc.assert(law, { seed: 1, numRuns: 500 });
});
