import { expect, test } from "vitest";
import { call } from "../../values/fn.ts";
import { javaStringHash } from "../../values/hash.ts";
import { Kind } from "../../values/kind.ts";
import { describe, printed } from "../../values/print.ts";
import { attempt, Run, run, within } from "../../values/run.ts";
import { toArray } from "../../values/seq.ts";
import { asSignal, Thrown } from "../../values/signals.ts";
import { Unknown } from "../../values/unknown.ts";
import { kindOf } from "../../values/value.ts";
import { withValue } from "../evaluate.ts";
import { implementedFunctions } from "./calls.ts";
import { drawFrom } from "./draw.ts";
import { OPERANDS, SORTS } from "./operands.ts";

/**
 * These hand back an argument of the wrong type unchecked, as in `(merge [1] 2)` or `(+ nil)`. gra
 * takes an unknown argument to be of the type that they are meant for.
 */
const TRUSTING = /^clojure\.(set\/.*|core\/(into|merge|merge-with|update-vals|vary-meta|[+*]'?))$/;

const CALLS_PER_FUNCTION = 200;
const STEPS = 2000;

// A call may change a cell or a transient, and so the next call's result.
const sorts = SORTS.filter((sort) => sort !== "cell" && sort !== "transient");
const texts = sorts.flatMap((sort) => OPERANDS[sort]);

/** What a call gives: `throws`, or its kind and, if all of it is known, its text. */
function outcome(fn, args) {
  return within(new Run(run.world, STEPS), () => {
    try {
      const value = call(fn, [...args]);
      const text = attempt(() => printed(value));
      // `cons` gives a list on nil and another seq on anything else.
      return { kind: kindOf(value) | (kindOf(value) & Kind.seq ? Kind.seq : 0), text };
    } catch (caught) {
      return asSignal(caught) instanceof Thrown ? "throws" : { kind: Kind.any };
    }
  });
}

function contradictions(fn, values) {
  const draw = drawFrom(javaStringHash(fn.name));
  const counts = [1, 1, 2, 2, 2, 3, 3, 4].filter((count) => fn.accepts(count));
  const found = [];
  for (let i = 0; counts.length > 0 && i < CALLS_PER_FUNCTION; i++) {
    const args = Array.from({ length: draw(counts) }, () => draw(values));
    const truth = outcome(fn, args);
    if (truth.text === undefined) continue;
    for (const [at, arg] of args.entries()) {
      const kind = kindOf(arg) | draw([0, Kind.nil, Kind.any]);
      const hidden = new Unknown(kind, { cause: "open", name: "a test" }).settled;
      const guess = outcome(fn, args.with(at, hidden));
      const agrees = guess.kind & truth.kind && (guess.text ?? truth.text) === truth.text;
      if (!agrees)
        found.push(`(${fn.name} ${args.map((a) => describe(a, 30)).join(" ")}) at ${at}`);
    }
  }
  return found.slice(0, 3);
}

test("an unknown argument never contradicts the value that it stands for", () => {
  const found = withValue(`[${texts.join(" ")}]`, (all) => {
    const values = toArray(all);
    return implementedFunctions("clj")
      .filter(({ name }) => !TRUSTING.test(name))
      .flatMap((fn) => contradictions(fn, values));
  });
  expect(found.join("\n")).toBe("");
});
