// Bundles gra into dist/, with type declarations.
// `--out DIR` makes a quick build elsewhere instead, with source maps and no declarations, that
// runs as `node DIR/gra.js`.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { build } from "esbuild";
import { thirdPartyNotices } from "./build-notices.mjs";
import { plainSpreads } from "./build-spreads.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));

// Every output file lies in one folder, so `new URL("./worker.js", import.meta.url)` finds the
// worker from whichever chunk asks.
const entryPoints = {
  gra: "packages/cli/src/start.ts",
  action: "packages/action/src/main.ts",
  index: "packages/core/src/index.ts",
  worker: "packages/core/src/host/worker.ts",
  "lsp-worker": "packages/lsp/src/thread/worker.ts",
};

// Bundled CommonJS dependencies call `require` for Node's own modules.
const REQUIRE = [
  'import { createRequire as __createRequire } from "node:module";',
  "const require = __createRequire(import.meta.url);",
].join("\n");

// Stands for the build's id until all of the output is known.
const UNKNOWN_ID = "0123456789abcdef".repeat(4);

const OPTIONS = {
  absWorkingDir: root,
  bundle: true,
  platform: "node",
  target: "node20.19",
  // piscina loads files from its own folder, which a bundle would not have.
  external: ["piscina"],
  alias: { "string-width": "./packages/cli/src/command-line/text-width.cjs" },
  loader: { ".css": "text", ".clj": "text" },
  define: { GRA_BUILD: JSON.stringify(UNKNOWN_ID) },
  plugins: [plainSpreads],
  metafile: true,
  write: false,
  logLevel: "warning",
};

const MODULES = {
  ...OPTIONS,
  entryPoints: Object.fromEntries(
    Object.entries(entryPoints).filter(([, path]) => existsSync(join(root, path))),
  ),
  splitting: true,
  format: "esm",
  banner: { js: REQUIRE },
};

// One function, which `packages/cli/src/start.ts` compiles and calls.
const COMMAND_LINE = {
  ...OPTIONS,
  entryPoints: { "command-line": "packages/cli/src/main.ts" },
  format: "cjs",
  supported: { "dynamic-import": false },
  define: { ...OPTIONS.define, "import.meta.url": "__url", "import.meta.resolve": "undefined" },
  banner: { js: '(function (require, __url) { "use strict";' },
  footer: { js: "})" },
};

// What `packages/cli/bin/gra.js` starts.
const LAUNCHER = {
  ...OPTIONS,
  entryPoints: { gra: entryPoints.gra },
  outExtension: { ".js": ".cjs" },
  format: "cjs",
  define: { ...OPTIONS.define, "import.meta.url": "__url" },
  banner: { js: 'const __url = require("node:url").pathToFileURL(__filename).href;' },
};

/** esbuild escapes other characters in strings, and leaves those in patterns, tags and comments. */
function inAscii(code) {
  const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return code.replace(/[\u0080-\uffff]/g, escaped);
}

const OUTDATED = /-[A-Z0-9]{8}\.js(\.map)?$|\.bytecode$/;

async function bundle(outdir, sourcemap) {
  const results = await Promise.all(
    [MODULES, COMMAND_LINE, LAUNCHER].map((options) => build({ ...options, outdir, sourcemap })),
  );
  const files = results.flatMap(({ outputFiles }) => outputFiles);
  const hash = createHash("sha256");
  for (const { contents } of files) hash.update(contents);
  const id = hash.digest("hex");
  // Only now that the new build is certain does the old one go.
  mkdirSync(outdir, { recursive: true });
  for (const name of readdirSync(outdir).filter((file) => OUTDATED.test(file))) {
    rmSync(join(outdir, name));
  }
  for (const { path, text } of files) {
    const code = text.replaceAll(UNKNOWN_ID, id);
    writeFileSync(path, path.endsWith("command-line.js") ? inAscii(code) : code);
  }
  return [...new Set(results.flatMap(({ metafile }) => Object.keys(metafile.inputs)))];
}

function makeRunnable(outdir) {
  writeFileSync(join(outdir, "package.json"), '{ "type": "module" }\n');
  const modules = join(outdir, "node_modules");
  if (!existsSync(modules)) symlinkSync(join(root, "node_modules"), modules, "junction");
}

function declareTypes(outdir) {
  const compiler = join(root, "node_modules/typescript/bin/tsc");
  // `npm ci --omit=dev` installs what runs gra, and no compiler.
  if (!existsSync(compiler)) return;
  rmSync(join(outdir, "types"), { recursive: true, force: true });
  execFileSync(process.execPath, [compiler, "-p", "tsconfig.types.json"], {
    cwd: root,
    stdio: "inherit",
  });
}

const { values } = parseArgs({ options: { out: { type: "string" } } });

if (values.out) {
  await bundle(resolve(values.out), true);
  makeRunnable(resolve(values.out));
} else {
  const dist = join(root, "dist");
  const inputs = await bundle(dist, false);
  writeFileSync(join(dist, "THIRD-PARTY-NOTICES.txt"), thirdPartyNotices(root, inputs));
  declareTypes(dist);
}
