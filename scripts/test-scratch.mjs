import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Gives the tests one temporary folder, and removes it after the last of them. */
export function setup(tests) {
  const scratch = mkdtempSync(join(tmpdir(), "gra-test-"));
  tests.provide("scratch", scratch);
  return () => rmSync(scratch, { recursive: true, force: true });
}
