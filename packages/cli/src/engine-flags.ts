import { delimiter } from "node:path";
import type { CheckOptions } from "@gra/core";
import { choice, integer, repeated, text, toggle, type Values } from "./flags.ts";
import { COLOR_CHOICES } from "./terminal/colors.ts";

export const EFFORTS = ["quick", "normal", "deep"] as const;

/** The flags of every command that runs the checker. */
export const engineFlags = {
  ns: repeated("NAME", "Report on this namespace; may be repeated"),
  effort: choice(EFFORTS, "How long to search each function (default: normal)"),
  samples: integer("The number of samples for each function", 1),
  seed: integer("Draw other samples; the same seed gives the same report"),
  strict: toggle("Also sample what specs leave open, overflow, NaN and the infinities"),
  "no-infer-purity": toggle("Let data through only ^:pure functions and :pure-fn"),
  "no-plain-code": toggle("Look for crashes only in functions with a contract"),
  classpath: repeated("PATHS", "Folders and jars to read dependencies from, as for java -cp"),
  workers: integer("The number of threads (default: by the size of the job)", 1),
  "no-cache": toggle("Neither read nor write the cache"),
  "cache-dir": text("DIR", "Where to keep the cache (default: .gra)"),
};

export const outputFlag = { ...text("FILE", "Write to this file, not to stdout"), short: "o" };

export const colorFlag = {
  ...choice(COLOR_CHOICES, "When to colour the report (default: auto; alone: always)"),
  implied: "always",
};

function ifAny(items: string[]): string[] | undefined {
  return items.length > 0 ? items : undefined;
}

/** The entries of some classpaths, each written as for `java -cp`. */
export function classpathOf(texts: string[]): string[] | undefined {
  return ifAny(texts.flatMap((each) => each.split(delimiter)).filter(Boolean));
}

/** A flag that was not given stays undefined, so that gra.edn decides. */
export function checkOptions(values: Values<typeof engineFlags>, paths: string[]): CheckOptions {
  return {
    paths: ifAny(paths),
    namespaces: ifAny(values.ns),
    effort: values.effort,
    samples: values.samples,
    seed: values.seed,
    strict: values.strict || undefined,
    inferPurity: values["no-infer-purity"] ? false : undefined,
    plainCode: values["no-plain-code"] ? false : undefined,
    classpath: classpathOf(values.classpath),
    workers: values.workers,
    cache: values["no-cache"] ? false : undefined,
    cacheDir: values["cache-dir"],
  };
}
