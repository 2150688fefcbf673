import { fileURLToPath } from "node:url";
import type { Launcher } from "@gra/lsp";
import { version } from "../version.ts";

/** The build puts every file in one folder. */
export const launcher: Launcher = {
  version,
  entry: fileURLToPath(new URL("./gra.js", import.meta.url)),
};
