#!/usr/bin/env node
import { existsSync } from "node:fs";

const build = new URL("../../../dist/action.js", import.meta.url);

if (existsSync(build)) {
  await import(build.href);
} else {
  console.log("::error::The gra action is not built. Run `npm ci` at the root of its repository.");
  process.exitCode = 2;
}
