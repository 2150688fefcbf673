import type { Platform } from "../values/run.ts";
import { Inst, Uuid } from "../values/scalars.ts";
import type { Value } from "../values/value.ts";
import { Invalid, shown } from "./invalid.ts";

const TIMESTAMP =
  /^(\d{4})(?:-(\d\d)(?:-(\d\d)(?:T(\d\d)(?::(\d\d)(?::(\d\d)(?:\.(\d+))?)?)?)?)?)?(?:Z|([-+])(\d\d):(\d\d))?$/;

/** Before this, `java.util.Date` counts in the Julian calendar. */
const GREGORIAN_START = Date.UTC(1582, 9, 15);

function readInst(text: string, platform: Platform): Inst | Invalid | undefined {
  const invalid = new Invalid(`${shown(text)} is not a valid #inst.`);
  const parts = TIMESTAMP.exec(text);
  if (!parts) return invalid;
  const part = (index: number, absent = 0) => Number(parts[index] ?? absent);
  const [month, day, hour, minute, second] = [part(2, 1), part(3, 1), part(4), part(5), part(6)];
  const date = new Date(0);
  date.setUTCFullYear(part(1), month - 1, day);
  if (date.getUTCMonth() !== month - 1 || hour > 23 || minute > 59) return invalid;
  if (second > (minute === 59 ? 60 : 59) || part(9) > 23 || part(10) > 59) return invalid;
  const offset = (parts[8] === "-" ? -1 : 1) * (part(9) * 60 + part(10));
  const millis = Number((parts[7] ?? "").slice(0, 3).padEnd(3, "0"));
  const time = date.setUTCHours(hour, minute - offset, second, millis);
  return platform === "clj" && time < GREGORIAN_START ? undefined : new Inst(time);
}

const UUID_WIDTHS = [8, 4, 4, 4, 12];

/** Java pads short groups and cuts long ones. */
function readUuid(text: string): Uuid | Invalid {
  if (text.length > 36 || !/^[\da-f]+(?:-[\da-f]+){4}$/i.test(text)) {
    return new Invalid(`${shown(text)} is not a valid #uuid.`);
  }
  const groups = text.toLowerCase().split("-");
  const fitted = UUID_WIDTHS.map((width, i) => groups[i]?.padStart(width, "0").slice(-width));
  return new Uuid(fitted.join("-"));
}

/** The value of a tagged string, or undefined where gra does not know it. */
export function readTagged(
  tag: string | undefined,
  text: string | undefined,
  platform: Platform,
): Value | Invalid | undefined {
  if (tag !== "inst" && tag !== "uuid") return undefined;
  if (text === undefined) return new Invalid(`#${tag} needs a string.`);
  return tag === "inst" ? readInst(text, platform) : readUuid(text);
}
