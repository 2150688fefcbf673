// The rows about real projects. They run on copies, since they edit files and write a cache.
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { gra, median } from "./measure.mjs";

/** The most that a check without a cache may take, in J. */
const TARGETS = { fulcro: 6, dinsro: 6, "clojure-lsp": 4, logseq: 20 };
export const PROJECTS = Object.keys(TARGETS);
/** The most memory that any of those may take. */
const MAX_BYTES = 2 ** 30;
/** These have enough functions with a contract to choose edits from. */
const EDITED = ["fulcro", "dinsro"];
const EDITED_FUNCTIONS = 9;

/** Edits a function without breaking its callers. Undefined if it is not written as a `>defn`. */
function editorOf(project, { file, name }) {
  const path = join(project, file);
  const simple = name.slice(name.indexOf("/") + 1);
  const headIn = (text) =>
    [...text.matchAll(/\(>defn-?\s[^[]*/g)].find(([each]) => each.split(/\s+/).includes(simple));
  if (!headIn(readFileSync(path, "utf8"))) return undefined;
  return (run) => {
    const text = readFileSync(path, "utf8");
    const head = headIn(text);
    const at = head.index + head[0].search(/\s/);
    writeFileSync(path, `${text.slice(0, at)} ^{:edit ${run}}${text.slice(at)}`);
    return gra(project);
  };
}

function* editRows(name, project, { runs, inJ }) {
  const { functions } = JSON.parse(gra(project, "--format", "json").stdout);
  const middle = functions[functions.length >> 1];
  yield inJ(
    `one file of ${name}, no cache`,
    1.5,
    median(runs, () => gra(project, "--no-cache", middle.file)),
  );
  yield inJ(
    `${name} again, nothing changed`,
    0.7,
    median(runs, () => gra(project)),
  );
  yield inJ(
    `${name} after editing its middle function`,
    1.2,
    median(runs, editorOf(project, middle)),
  );
  // An edit costs what its callers do, so one function does not stand for all.
  const editors = functions.flatMap((one) => editorOf(project, one) ?? []);
  const spread = Array.from({ length: EDITED_FUNCTIONS }, (_, i) => {
    const edit = editors[Math.floor(((i + 0.5) * editors.length) / EDITED_FUNCTIONS)];
    return edit(runs);
  }).sort((a, b) => a.seconds - b.seconds);
  yield inJ(`… each of ${EDITED_FUNCTIONS} functions, median`, 1.2, spread[EDITED_FUNCTIONS >> 1]);
  yield inJ("… the slowest of them", 1.2, spread.at(-1));
}

export function* checkoutRows(bench) {
  const { scratch, runs, checkouts, inJ } = bench;
  for (const [name, target] of Object.entries(TARGETS)) {
    if (!checkouts || !existsSync(join(checkouts, name))) {
      yield { work: name, measured: "not measured: no checkout", target: `${target} J` };
      continue;
    }
    const project = join(scratch, name);
    const filter = (path) => ![".gra", "node_modules", "objects"].includes(basename(path));
    cpSync(join(checkouts, name), project, { recursive: true, verbatimSymlinks: true, filter });
    const cold = median(runs, () => gra(project, "--no-cache"));
    yield inJ(`${name}, no cache`, target, cold);
    const measured = `${Math.round(cold.peakBytes / 2 ** 20)} MiB`;
    yield { work: "… its memory", measured, target: "1024 MiB", met: cold.peakBytes <= MAX_BYTES };
    if (EDITED.includes(name)) yield* editRows(name, project, bench);
  }
}
