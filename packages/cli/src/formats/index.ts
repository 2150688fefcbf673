import type { Scan } from "../scan.ts";
import type { View } from "./view.ts";

export const FORMAT_NAMES = ["text", "short", "json", "edn", "sarif", "github", "gitlab"] as const;
export type FormatName = (typeof FORMAT_NAMES)[number];

interface Format {
  render(scan: Scan, view: View): string;
}

export const formats: Record<FormatName, () => Promise<Format>> = {
  text: () => import("./text.ts"),
  short: () => import("./short.ts"),
  json: () => import("./json.ts"),
  edn: () => import("./edn.ts"),
  sarif: () => import("./sarif.ts"),
  github: () => import("./github.ts"),
  gitlab: () => import("./gitlab.ts"),
};
