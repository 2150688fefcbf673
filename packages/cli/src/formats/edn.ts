import type { Scan } from "../scan.ts";
import { shownProblems } from "../severity.ts";
import { visible } from "../terminal/visible.ts";
import type { View } from "./index.ts";

function keyword(field: string): string {
  return `:${field.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** Every escape that JSON writes in a string is also EDN's. */
export function ednString(text: string): string {
  return visible(JSON.stringify(text));
}

function edn(value: unknown): string {
  if (value === null) return "nil";
  if (typeof value === "string") return ednString(value);
  if (Array.isArray(value)) return `[${value.map(edn).join(" ")}]`;
  if (typeof value !== "object") return String(value);
  const entries = Object.entries(value).filter(([, each]) => each !== undefined);
  return `{${entries.map(([field, each]) => `${keyword(field)} ${edn(each)}`).join(", ")}}`;
}

export function render({ report }: Scan, { notes }: View): string {
  return `[${shownProblems(report.problems, notes).map(edn).join("\n ")}]\n`;
}
