// Bundles gra into dist/, with type declarations.
// `--out DIR` makes a quick build elsewhere instead, with source maps and no declarations, that
// runs as `node DIR/gra.js`.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { build } from "esbuild";
import { thirdPartyNotices } from "./build-notices.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));

// Every output file lies in one folder, so `new URL("./worker.js", import.meta.url)` finds the
// worker from whichever chunk asks.
const entryPoints = {
  gra: "packages/cli/src/main.ts",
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

async function bundle(outdir, sourcemap) {
  const result = await build({
    absWorkingDir: root,
    entryPoints: Object.fromEntries(
      Object.entries(entryPoints).filter(([, p]) => existsSync(join(root, p))),
    ),
    outdir,
    sourcemap,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20.19",
    // piscina loads files from its own folder, which a bundle would not have.
    external: ["piscina"],
    alias: { "string-width": "./packages/cli/src/command-line/text-width.ts" },
    loader: { ".css": "text", ".clj": "text" },
    banner: { js: REQUIRE },
    metafile: true,
    write: false,
    logLevel: "warning",
  });
  // Only now that the new build is certain does the old one go.
  mkdirSync(outdir, { recursive: true });
  for (const name of readdirSync(outdir).filter((file) => /-[A-Z0-9]{8}\.js(\.map)?$/.test(file))) {
    rmSync(join(outdir, name));
  }
  for (const file of result.outputFiles) writeFileSync(file.path, file.contents);
  return Object.keys(result.metafile.inputs);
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
