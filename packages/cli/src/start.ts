import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { Script } from "node:vm";

// Starts the command line. Compiling it takes longer than a check after a small edit does, and
// Node 20 has no compile cache for modules. So it is bundled as one script, whose bytecode is kept
// beside it after a check.

/** Set by the build, which also makes this file differ between any two builds. */
declare const GRA_BUILD: string;

const beside = (name: string) => fileURLToPath(new URL(name, import.meta.url));
const filename = beside("./command-line.js");
const bytecode = beside(`./${GRA_BUILD.slice(0, 16)}-${process.versions.v8}.bytecode`);

/** The file opens with the seconds that the check took which saved it. */
const HEADER_BYTES = 8;
/** Only the functions that ran have bytecode, and a check that takes this much longer runs more. */
const LONGER_CHECK = 3;

function keep(script: Script): void {
  const draft = `${bytecode}.${crypto.randomUUID()}`;
  try {
    const header = Buffer.alloc(HEADER_BYTES);
    header.writeDoubleLE(process.uptime());
    writeFileSync(draft, Buffer.concat([header, script.createCachedData()]));
    renameSync(draft, bytecode);
  } catch {
    // An installation that cannot be written to is compiled at each start.
    if (existsSync(draft)) rmSync(draft);
  }
}

const saved = existsSync(bytecode) ? readFileSync(bytecode) : Buffer.alloc(0);
const isSaved = saved.length > HEADER_BYTES;
const savedAfter = isSaved ? saved.readDoubleLE() : 0;
const cachedData = isSaved ? saved.subarray(HEADER_BYTES) : undefined;
// The build leaves only ASCII in it, which needs no decoding.
const script = new Script(readFileSync(filename, "latin1"), { filename, cachedData });
process.once("exit", () => {
  if (process.argv[2] === "check" && process.uptime() > LONGER_CHECK * savedAfter) keep(script);
});
script.runInThisContext()(createRequire(import.meta.url), import.meta.url);
