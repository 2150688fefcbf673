import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { KNOWN, OPEN } from "../testing/sampled-specs.ts";
import { drawsOf, NAMED_SPECS } from "../testing/samples.ts";

/** Plain Clojure cannot judge these: they need a library, a registration or test.check. */
const SPECS = [...KNOWN, ...OPEN].filter((text) => !/vendor|unregistered|fspec/.test(text));

test("clojure.spec accepts every sample, as a witness writes it", () => {
  const checks = SPECS.flatMap((text) =>
    [false, true].flatMap((strict) =>
      [...new Set(drawsOf(text, { count: 25, strict }))]
        .filter((sample) => sample !== undefined && sample.length < 5000)
        .map((sample) => `(s/valid? ${text} ${sample})`),
    ),
  );
  const header = "(ns app (:require [clojure.spec.alpha :as s]))";
  const input = [header, NAMED_SPECS, ...checks.map((check) => `(prn ${check})`)].join("\n");
  const answers = execFileSync("clojure", ["-"], { input, encoding: "utf8" }).trim().split("\n");
  expect(checks.length).toBeGreaterThan(SPECS.length);
  expect(checks.filter((_, i) => answers[i] !== "true")).toEqual([]);
});
