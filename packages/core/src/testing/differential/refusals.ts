import { signatures } from "../../library/signatures/index.ts";
import { javaStringHash } from "../../values/hash.ts";
import type { Platform } from "../../values/run.ts";
import { toArray } from "../../values/seq.ts";
import { kindOf } from "../../values/value.ts";
import { withValue } from "../evaluate.ts";
import { spelledFor } from "./calls.ts";
import { drawFrom } from "./draw.ts";
import { OPERANDS, SCRIPT_OPERANDS, SORTS } from "./operands.ts";

const COUNTS = [1, 2, 3, 4];

/** A static method is picked at run time, as it is for arguments whose types are not in sight. */
function written(name: string, args: readonly string[]): string {
  if (!name.startsWith("java.")) return `(${name} ${args.join(" ")})`;
  return `(identity (${name} ${args.map((arg) => `(identity ${arg})`).join(" ")}))`;
}

/** Calls with one argument that the signature refuses, and others that it accepts. All must throw. */
export function refusedCalls(platform: Platform): string[] {
  const operands = platform === "clj" ? OPERANDS : SCRIPT_OPERANDS;
  const sorts = [...new Set(SORTS)].map((sort) => {
    const texts = operands[sort].map((text) => spelledFor(platform, text));
    const kinds = withValue(`[${texts.join(" ")}]`, (all) => toArray(all).map(kindOf), {
      platform,
    });
    return texts.map((text, i) => ({ text, kind: kinds[i] ?? 0 }));
  });
  // `(max ##NaN x)` is NaN whatever `x` is, and nobody means that.
  const ordinary = sorts.flat().filter(({ text }) => text !== "##NaN");
  return [...signatures[platform]].flatMap(([name, signature]) => {
    const draw = drawFrom(javaStringHash(name));
    const fitting = (kind: number) => draw(ordinary.filter((one) => one.kind & kind)).text;
    return COUNTS.map(signature).flatMap((kinds) =>
      kinds.flatMap((accepted, at) =>
        sorts
          .map((sort) => sort.filter(({ kind }) => !(kind & accepted)))
          .filter((refused) => refused.length > 0)
          .map((refused) => draw(refused).text)
          .map((text) => written(name, kinds.map(fitting).with(at, text))),
      ),
    );
  });
}
