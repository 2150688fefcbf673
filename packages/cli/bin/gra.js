#!/usr/bin/env node
// CommonJS, since starting Node's loader of ES modules takes a tenth as long as a small check.
const { existsSync } = require("node:fs");
const { join } = require("node:path");

const build = join(__dirname, "../../../dist/gra.cjs");

if (existsSync(build)) {
  require(build);
} else {
  console.error("gra is not built yet. Run `npm ci` at the root of its repository.");
  process.exitCode = 2;
}
