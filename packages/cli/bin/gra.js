#!/usr/bin/env node
import { existsSync } from "node:fs";

const build = new URL("../../../dist/gra.js", import.meta.url);

if (existsSync(build)) {
  await import(build.href);
} else {
  console.error("gra is not built yet. Run `npm ci` at the root of its repository.");
  process.exitCode = 2;
}
