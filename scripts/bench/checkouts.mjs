// The rows about real projects. They run on copies, since they edit files and write a cache.
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { gra, median } from "./measure.mjs";

/** The most that a check without a cache may take, in J. */
const TARGETS = { fulcro: 3, dinsro: 5 };

/** Edits a function that has a contract, without breaking its callers. */
function editor(project) {
  const { functions } = JSON.parse(gra(project, "--format", "json").stdout);
  const { file, name } = functions[functions.length >> 1];
  const path = join(project, file);
  const text = readFileSync(path, "utf8");
  const simple = name.slice(name.indexOf("/") + 1);
  const head = [...text.matchAll(/\(>defn-?\s[^[]*/g)].find(([each]) => each.includes(simple));
  if (!head) throw new Error(`${name} is not written as a >defn in ${file}.`);
  const at = head.index + head[0].search(/\s/);
  return (run) => writeFileSync(path, `${text.slice(0, at)} ^{:edit ${run}}${text.slice(at)}`);
}

export function* checkoutRows({ scratch, runs, checkouts, inJ }) {
  for (const [name, target] of Object.entries(TARGETS)) {
    if (!checkouts || !existsSync(join(checkouts, name))) {
      yield { work: name, measured: "not measured: no checkout", target: `${target} J` };
      continue;
    }
    const project = join(scratch, name);
    const filter = (path) => ![".gra", "node_modules", "objects"].includes(basename(path));
    cpSync(join(checkouts, name), project, { recursive: true, verbatimSymlinks: true, filter });
    yield inJ(
      `${name}, no cache`,
      target,
      median(runs, () => gra(project, "--no-cache")),
    );
    const edit = editor(project);
    yield inJ(
      `${name} again, nothing changed`,
      0.7,
      median(runs, () => gra(project)),
    );
    const afterEdit = (run) => {
      edit(run);
      return gra(project);
    };
    yield inJ(`${name} after editing one function`, 1, median(runs, afterEdit));
  }
}
