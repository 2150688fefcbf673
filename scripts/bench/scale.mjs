// How time and memory grow with a generated project, and what a second worker gives.
import { join } from "node:path";
import { generateProject } from "./generate.mjs";
import { gra } from "./measure.mjs";

const GIB = 2 ** 30;

export function* scaleRows({ scratch, lines }) {
  const [small, large] = [join(scratch, "tenth"), join(scratch, "large")];
  const [few, many] = [generateProject(small, lines / 10), generateProject(large, lines)];
  const check = (project, workers) => gra(project, "--no-cache", "--workers", workers);
  const [tenth, two] = [check(small, "2"), check(large, "2")];
  const ratio = (a, b) => {
    const seconds = `${a.seconds.toFixed(1)} s against ${b.seconds.toFixed(1)} s`;
    return `${(a.seconds / b.seconds).toFixed(2)} times (${seconds})`;
  };
  yield {
    work: `${many} generated lines against ${few}, two workers`,
    measured: ratio(two, tenth),
    target: "at most 11 times",
    met: two.seconds <= 11 * tenth.seconds,
  };
  yield {
    work: `peak memory for ${many} lines, two workers`,
    measured: `${(two.peakBytes / GIB).toFixed(2)} GiB`,
    target: "under 1.5 GiB",
    met: two.peakBytes < 1.5 * GIB,
  };
  const one = check(large, "1");
  if (one.stdout !== two.stdout) throw new Error("One worker and two gave different reports.");
  yield {
    work: `two workers against one, on ${many} lines`,
    measured: ratio(one, two),
    target: "1.6 times",
    met: one.seconds >= 1.6 * two.seconds,
  };
}
