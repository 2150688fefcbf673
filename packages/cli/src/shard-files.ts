import { readFileSync } from "node:fs";
import { mergeShards, type SarifLog } from "@gra/sarif";

export function mergeShardFiles(files: string[]): SarifLog {
  return mergeShards(files.map((name) => ({ name, text: readFileSync(name, "utf8") })));
}
