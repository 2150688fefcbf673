// Lets Node import the source as it is: `node --import ./scripts/load-typescript.mjs`. The tests use
// it in place of Vite's module runner, which turns each use of an import into the call of a getter.
import { readFile } from "node:fs/promises";
import { register } from "node:module";
import { fileURLToPath } from "node:url";
import { isMainThread } from "node:worker_threads";

// Node runs the hook below in a thread of its own, which loads this file again.
if (isMainThread) {
  register(import.meta.url);
  process.setSourceMapsEnabled(true);
}

export async function load(url, context, next) {
  const extension = /^file:.*\.(ts|css|clj)(\?|$)/.exec(url)?.[1];
  if (!extension) return next(url, context);
  const { transform } = await import("esbuild");
  const { code } = await transform(await readFile(new URL(url), "utf8"), {
    loader: extension === "ts" ? "ts" : "text",
    format: "esm",
    sourcefile: fileURLToPath(url),
    sourcemap: "inline",
    sourcesContent: false,
    tsconfigRaw: {
      compilerOptions: { useDefineForClassFields: false, verbatimModuleSyntax: true },
    },
  });
  return { format: "module", source: code, shortCircuit: true };
}
