// Counts of the work in a check with no cache. Unlike the clock, they show a change of a few percent.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { PROJECTS } from "./checkouts.mjs";
import { counted } from "./measure.mjs";

const millions = (count) => `${(count / 1e6).toFixed(2)} M`;

export function* countRows({ checkouts }) {
  for (const name of PROJECTS.filter((one) => checkouts && existsSync(join(checkouts, one)))) {
    const { runs, charges, throws, calls, bytes } = counted(join(checkouts, name));
    const measured = [
      `${runs} runs`,
      `${millions(charges)} steps`,
      `${throws} throws`,
      `${millions(calls)} calls`,
      `${Math.round(bytes / 2 ** 20)} MiB allocated`,
    ];
    yield { work: `${name}, no cache`, measured: measured.join(", "), target: "" };
  }
}
