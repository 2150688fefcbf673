import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { template } from "./generate.mjs";
import { gra, median } from "./measure.mjs";

export function* smallFileRows({ scratch, runs, inJ }) {
  const project = join(scratch, "small");
  mkdirSync(project);
  const specs = template("specs.clj").replace(/^\(ns.*?\n\n/s, "\n");
  const text = `${template("model.cljc")}${specs}`.replace(/THIS|NEIGHBOUR/g, "shop");
  writeFileSync(join(project, "model.clj"), text);
  yield inJ(
    "one small file",
    0.5,
    median(runs, () => gra(project, "--no-cache", "model.clj")),
  );
}
