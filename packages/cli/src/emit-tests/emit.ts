import { join } from "node:path";
import type { Problem } from "@gra/core";
import { groupBy } from "../coverage/summary.ts";
import { log } from "../faults.ts";
import { ednString } from "../formats/edn.ts";
import { writeWhole } from "../output.ts";
import { visible } from "../terminal/visible.ts";
import { counted } from "../wording.ts";
import replay from "./replay.clj";

type Replayable = Problem & { function: string; witness: string };

/** The name becomes a path, so it may hold nothing that leads out of the folder. */
const PLAIN_NAMESPACE = /^[^./\\:\p{Cc}]+(\.[^./\\:\p{Cc}]+)*$/u;
const WARNING = "Running them runs the real code, effects included.";

function splitName(name: string): [namespace: string, simple: string] {
  const slash = name.indexOf("/");
  return [name.slice(0, Math.max(0, slash)), name.slice(slash + 1)];
}

function runsOnTheJvm(problem: Problem): problem is Replayable {
  if (problem.witness === null || problem.function === null) return false;
  const onJvm = problem.platform !== "cljs" && !problem.file.endsWith(".cljs");
  return onJvm && PLAIN_NAMESPACE.test(splitName(problem.function)[0]);
}

function testsOf(namespace: string, problems: Replayable[]): string[] {
  const titleOf = (problem: Replayable) => `${splitName(problem.function)[1]}-${problem.rule}`;
  return [...groupBy(problems, titleOf)].map(([title, alike]) => {
    const assertions = alike.flatMap(({ witness, file, line, message }) => [
      `  (is (nil? (replay/failure '${namespace} '${visible(witness)}))`,
      `      ${ednString(`${file}:${line}: ${message}`)})`,
    ]);
    return `(deftest ${title}\n${assertions.join("\n")})`;
  });
}

function testFile(namespace: string, problems: Replayable[]): string {
  const header = [
    `(ns ${namespace}-gra-test`,
    `  "Written by gra check --emit-tests. Each test fails until its error is fixed.`,
    `  ${WARNING}"`,
    "  (:require [clojure.test :refer [deftest is]]",
    "            [gra.replay :as replay]))",
  ];
  return `${[header.join("\n"), ...testsOf(namespace, problems)].join("\n\n")}\n`;
}

/** Writes one `clojure.test` namespace for each namespace with errors, and what they share. */
export async function emitTests(problems: Problem[], folder: string): Promise<void> {
  const errors = problems.filter((problem) => problem.severity === "error");
  const replayable = errors.filter(runsOnTheJvm);
  const namespaces = groupBy(replayable, (problem) => splitName(problem.function)[0]);
  for (const [namespace, members] of namespaces) {
    const path = `${namespace.replaceAll("-", "_").replaceAll(".", "/")}_gra_test.clj`;
    await writeWhole(join(folder, path), testFile(namespace, members));
  }
  if (replayable.length === 0) log("Wrote no tests.");
  else {
    await writeWhole(join(folder, "gra/replay.clj"), replay);
    log(`Wrote tests for ${counted(replayable.length, "error")} to ${folder}. ${WARNING}`);
  }
  const rest = errors.length - replayable.length;
  if (rest > 0) log(`Left out ${counted(rest, "error")} with no witness that runs on the JVM.`);
}
