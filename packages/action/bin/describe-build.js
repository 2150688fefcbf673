// Prints the outputs that say where the action is built, and what from. It runs before the install.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const root = resolve(fileURLToPath(import.meta.url), "../../../..");

function filesUnder(folder) {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    if (entry.name === "node_modules" || entry.name.startsWith(".")) return [];
    const path = `${folder}/${entry.name}`;
    return entry.isDirectory() ? filesUnder(path) : [path];
  });
}

const inputs = [
  "package.json",
  "package-lock.json",
  ...["packages", "scripts"].flatMap(filesUnder),
];
const hash = createHash("sha256");
for (const path of inputs.sort()) hash.update(`${path}\0`).update(readFileSync(join(root, path)));

// A cache holds paths, so an action that lies elsewhere needs another.
hash.update(root);

console.log(`root=${root}`);
console.log(`key=gra-${process.platform}-${process.arch}-${hash.digest("hex").slice(0, 32)}`);
