import type { NativeDefinition } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { long } from "../../values/numbers.ts";
import { run } from "../../values/run.ts";
import { Inst } from "../../values/scalars.ts";
import { UNDECIDED } from "../../values/signals.ts";
import type { Value } from "../../values/value.ts";
import { now } from "../core/chance.ts";
import { isIsoDate } from "../core/text.ts";
import { order } from "../core/tower.ts";
import type { Functions, Model } from "../model.ts";
import { giving, member, overload } from "./members.ts";

function comparing(returns: Kind, result: (sign: number) => Value): NativeDefinition {
  return member(2, returns, (a, b) => {
    run.observer.compared("order", a, b);
    return result(order(overload(Inst, a).millis, overload(Inst, b).millis));
  });
}

export const getTime = member(1, Kind.long, (date) => overload(Inst, date).millis);

export const dateMethods: Functions = {
  getTime,
  before: comparing(Kind.boolean, (sign) => sign < 0),
  after: comparing(Kind.boolean, (sign) => sign > 0),
  compareTo: comparing(Kind.long, (sign) => sign),
  toInstant: giving(Kind.inst),
};

/** `(Date.)` and `(js/Date.)`: only with no argument does it read the clock. */
export const newDate = member([0, 1], Kind.inst, (millis?: Value) => {
  if (millis === undefined) {
    run.observer.effect("the clock");
    return new Inst(now(), true);
  }
  if (typeof millis !== "number" || !isIsoDate(millis)) throw UNDECIDED;
  return new Inst(millis, true);
});

export const currentMillis: NativeDefinition = { ...member(0, Kind.long, now), effect: true };

export const timeClasses: readonly Model[] = [
  { namespaces: ["java.util.Date"], functions: { new: newDate, from: giving(Kind.inst) } },
  {
    namespaces: ["java.time.Instant"],
    functions: {
      now: { ...giving(Kind.inst), effect: true },
      ofEpochMilli: giving(Kind.inst),
      ofEpochSecond: giving(Kind.inst),
    },
  },
  {
    namespaces: ["java.lang.System"],
    functions: {
      currentTimeMillis: currentMillis,
      nanoTime: { ...member(0, Kind.long, () => long(BigInt(now()) * 1_000_000n)), effect: true },
    },
  },
  {
    namespaces: ["java.lang.Thread"],
    functions: { sleep: { ...giving(Kind.nil), effect: true } },
  },
];
