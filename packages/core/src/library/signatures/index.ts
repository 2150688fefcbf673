import type { Signature } from "../../values/fn.ts";
import type { Kind } from "../../values/kind.ts";
import type { Platform } from "../../values/run.ts";
import { jvmExceptions, jvmSignatures } from "./jvm.ts";
import { scriptSignatures } from "./script.ts";
import { sharedSignatures } from "./shared.ts";
import { kindsFor, type Shape, type Signatures } from "./signature.ts";

/** The kinds for each number of arguments up to this are worked out only once. */
const MAX_LISTED_COUNT = 8;

function signature(name: string, shapes: readonly Shape[]): Signature {
  const listed: (readonly Kind[])[] = [];
  const find = (count: number) => shapes.map((one) => kindsFor(one, count)).find(Boolean) ?? [];
  const kinds = (count: number) => {
    if (count > MAX_LISTED_COUNT) return find(count);
    listed[count] ??= find(count);
    return listed[count];
  };
  return Object.assign(kinds, { throws: jvmExceptions.find(([names]) => names.test(name))?.[1] });
}

/** The first shape that fits a call wins. */
function byName(...tables: Signatures[]): Map<string, Signature> {
  const all = new Map<string, Shape[]>();
  for (const [namespace, rows] of tables.flatMap((table) => Object.entries(table))) {
    for (const [names, ...shapes] of rows) {
      for (const name of names.split(/\s+/).map((simple) => `${namespace}/${simple}`))
        all.set(name, [...(all.get(name) ?? []), ...shapes]);
    }
  }
  return new Map(Array.from(all, ([name, shapes]) => [name, signature(name, shapes)]));
}

/** By the full name of a standard function or static method. */
export const signatures: Record<Platform, ReadonlyMap<string, Signature>> = {
  clj: byName(jvmSignatures, sharedSignatures),
  cljs: byName(scriptSignatures, sharedSignatures),
};
