import { readdirSync } from "node:fs";
import { join, sep } from "node:path";

/** The packages' source under a repository's root, without tests and their `testing/` folders. */
export function sourceFiles(root) {
  return readdirSync(join(root, "packages"), { recursive: true })
    .map((path) => `packages/${path.replaceAll(sep, "/")}`)
    .filter((path) => /^packages\/[^/]+\/src\/.*\.ts$/.test(path))
    .filter((path) => !path.endsWith(".test.ts") && !path.includes("/testing/"))
    .sort();
}
