#!/usr/bin/env node
import { existsSync } from "node:fs";
import module from "node:module";

const build = new URL("../../../dist/gra.js", import.meta.url);

if (existsSync(build)) {
  // From Node 22.8 on, this saves compiling the engine at each start.
  module.enableCompileCache?.();
  await import(build.href);
} else {
  console.error("gra is not built yet. Run `npm ci` at the root of its repository.");
  process.exitCode = 2;
}
