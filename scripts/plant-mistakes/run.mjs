// Plants one mistake at a time in the `>defn`s of each checkout, and counts those that gra reports:
//   node scripts/plant-mistakes/run.mjs CHECKOUT… [--each N] [--survivors] [--build DIR]
// A mistake is found if its file gets an error or a warning that it did not have. The edits are
// given to gra as unsaved text, so the checkouts are not changed.
import { createHash } from "node:crypto";
import { basename, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { build } from "esbuild";
import { isContracted, mistakesIn } from "./mistakes.mjs";

const root = fileURLToPath(new URL("../..", import.meta.url));
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    each: { type: "string", default: "10" },
    survivors: { type: "boolean" },
    build: { type: "string", default: join(root, "dist") },
  },
});
const { Session, readSource } = await import(pathToFileURL(resolve(values.build, "index.js")));

/** gra's own reader, which the public API does not export. */
async function loadReader() {
  const contents = 'export * from "./reader/reader.ts"; export * from "./base/source.ts";';
  const stdin = { contents, resolveDir: join(root, "packages/core/src") };
  const { outputFiles } = await build({ stdin, bundle: true, format: "esm", write: false });
  return import(
    `data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString("base64")}`
  );
}
const { Reader, Source } = await loadReader();

function* definitionsIn(file, text) {
  const platform = file.endsWith(".cljs") ? "cljs" : "clj";
  const reader = new Reader(new Source(file, text), {
    platform,
    namespace: () => "user",
    alias: (name) => name,
  });
  for (let form = reader.next(); form; form = reader.next()) if (isContracted(form)) yield form;
}

/** Up to `--each` mistakes of each kind, picked by a hash of their place. */
function chooseMistakes(cwd, functions) {
  const contracted = new Set(functions.map(({ name }) => name.slice(name.indexOf("/") + 1)));
  const byKind = new Map();
  for (const file of new Set(functions.map((each) => each.file))) {
    const source = readSource(join(cwd, file));
    for (const definition of definitionsIn(file, source)) {
      for (const [kind, edits] of Object.entries(mistakesIn(definition, contracted))) {
        const order = ({ start }) => createHash("sha256").update(`${file} ${start}`).digest("hex");
        const placed = edits.map((edit) => ({ ...edit, file, source, order: order(edit) }));
        byKind.set(kind, [...(byKind.get(kind) ?? []), ...placed]);
      }
    }
  }
  const first = (all) =>
    all.sort((a, b) => (a.order < b.order ? -1 : 1)).slice(0, Number(values.each));
  return [...byKind].map(([kind, all]) => [kind, first(all)]);
}

/** An edit may change the text of an old problem's place, so they are counted by rule and function. */
function tally(problems, file) {
  const counts = new Map();
  for (const { rule, severity, function: name } of problems.filter(
    (p) => p.file === file && p.severity !== "note",
  )) {
    const key = `${rule} ${severity} ${name}`;
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return counts;
}

async function isFound(session, cwd, before, { file, source, start, end, text }) {
  const texts = new Map([[file, source.slice(0, start) + text + source.slice(end)]]);
  const { problems } = await session.check({ cwd, paths: [file], texts, cache: false, workers: 1 });
  const old = tally(before, file);
  return [...tally(problems, file)].some(([key, count]) => count > (old.get(key) ?? 0));
}

function describe({ file, source, start, end, text }) {
  const line = source.slice(0, start).split("\n").length;
  const short = (code) => code.replace(/\s+/g, " ").slice(0, 60);
  return `${file}:${line}  ${short(source.slice(start, end))}  ->  ${short(text)}`;
}

const totals = new Map();
for (const cwd of positionals.map((path) => resolve(path))) {
  const session = new Session();
  const { problems, functions } = await session.check({ cwd, cache: false });
  for (const [kind, mistakes] of chooseMistakes(cwd, functions)) {
    const survivors = [];
    for (const mistake of mistakes)
      if (!(await isFound(session, cwd, problems, mistake))) survivors.push(mistake);
    const [found, planted] = [mistakes.length - survivors.length, mistakes.length];
    console.log(`${basename(cwd)}: ${kind}: ${found} of ${planted}`);
    if (values.survivors) for (const survivor of survivors) console.log(`  ${describe(survivor)}`);
    for (const key of [kind, "all"]) {
      const [foundSoFar, plantedSoFar] = totals.get(key) ?? [0, 0];
      totals.set(key, [foundSoFar + found, plantedSoFar + planted]);
    }
  }
}
for (const [kind, [found, planted]] of totals)
  console.log(`total: ${kind}: ${found} of ${planted}`);
