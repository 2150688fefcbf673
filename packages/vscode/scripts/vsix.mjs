// Packs the extension, with a build of gra inside it: `vsix.mjs BUILD FILE`.
// A .vsix is a zip with two fixed XML files. Microsoft's packer, vsce, would bring its publishing
// and signing tools into every `npm ci`.
import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { ZipFile } from "yazl";
import { contentsOf } from "./contents.mjs";

const [build, target] = process.argv.slice(2);
const zip = new ZipFile();
for (const [name, content] of Object.entries(contentsOf(build)))
  zip.addBuffer(Buffer.from(content), name);
zip.end();
await pipeline(zip.outputStream, createWriteStream(target));
console.log(`Wrote ${target}.`);
