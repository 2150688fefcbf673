import { createHash, randomUUID } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** A chunk's name holds the hash of its content. */
const CHUNK = /-[A-Z0-9]{8}\.js$/;

function identify(self: string): string {
  // Source that runs unbundled may change at any time.
  if (!self.endsWith(".js")) return randomUUID();
  const folder = dirname(self);
  const hash = createHash("sha256").update(process.versions.v8);
  if (!CHUNK.test(self)) hash.update(readFileSync(self));
  for (const name of readdirSync(folder).sort()) {
    if (CHUNK.test(name)) hash.update(name);
    else if (name === "index.js" || name === "worker.js")
      hash.update(readFileSync(join(folder, name)));
  }
  return hash.digest("hex");
}

let id: string | undefined;

/** Differs between any two builds of gra, released or not. */
export function buildId(): string {
  id ??= identify(fileURLToPath(import.meta.url));
  return id;
}
