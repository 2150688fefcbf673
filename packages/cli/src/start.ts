import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { Script } from "node:vm";

// Starts the command line. Compiling it takes longer than a check after a small edit does, and
// Node 20 has no compile cache for modules. So it is bundled as one script, whose bytecode is kept
// beside it after the first check.

/** Set by the build, which also makes this file differ between any two builds. */
declare const GRA_BUILD: string;

const beside = (name: string) => fileURLToPath(new URL(name, import.meta.url));
const filename = beside("./command-line.js");
const bytecode = beside(`./${GRA_BUILD.slice(0, 16)}-${process.versions.v8}.bytecode`);

function keep(script: Script): void {
  const draft = `${bytecode}.${crypto.randomUUID()}`;
  try {
    writeFileSync(draft, script.createCachedData());
    renameSync(draft, bytecode);
  } catch {
    // An installation that cannot be written to is compiled at each start.
    if (existsSync(draft)) rmSync(draft);
  }
}

const cachedData = existsSync(bytecode) ? readFileSync(bytecode) : undefined;
// The build leaves only ASCII in it, which needs no decoding.
const script = new Script(readFileSync(filename, "latin1"), { filename, cachedData });
if (!cachedData && process.argv[2] === "check") process.once("exit", () => keep(script));
script.runInThisContext()(createRequire(import.meta.url), import.meta.url);
