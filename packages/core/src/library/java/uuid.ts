import { illegalArgument } from "../../values/errors.ts";
import { Kind } from "../../values/kind.ts";
import { long } from "../../values/numbers.ts";
import { Uuid } from "../../values/scalars.ts";
import type { Value } from "../../values/value.ts";
import { randomUuid } from "../core/chance.ts";
import { checkedLong } from "../core/coercions.ts";
import { readUuid } from "../core/parsing.ts";
import { expectString } from "../core/text.ts";
import type { Functions, Model } from "../model.ts";
import { giving, member, overload } from "./members.ts";

function fromString(source: Value): Uuid {
  const text = expectString(source);
  const found = readUuid(text);
  if (!found) throw illegalArgument(`Invalid UUID string: ${text}`);
  return found;
}

function fromHalves(...halves: Value[]): Uuid {
  const hex = (half: Value) => BigInt.asUintN(64, checkedLong(half)).toString(16).padStart(16, "0");
  return new Uuid(
    halves
      .map(hex)
      .join("")
      .replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-"),
  );
}

const reading = (part: (bits: bigint) => bigint) =>
  member(1, Kind.long, (target) => long(BigInt.asIntN(64, part(overload(Uuid, target).bits))));

export const uuidMethods: Functions = {
  getMostSignificantBits: reading((bits) => bits >> 64n),
  getLeastSignificantBits: reading((bits) => bits),
  version: reading((bits) => (bits >> 76n) & 15n),
};

export const uuidClass: Model = {
  namespaces: ["java.util.UUID"],
  functions: {
    new: member(2, Kind.uuid, fromHalves),
    fromString: member(1, Kind.uuid, fromString),
    randomUUID: { ...member(0, Kind.uuid, randomUuid), effect: true },
    nameUUIDFromBytes: giving(Kind.uuid),
  },
};
