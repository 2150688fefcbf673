import type { Scan } from "../scan.ts";
import { shownProblems } from "../severity.ts";
import { visible } from "../terminal/visible.ts";
import type { View } from "./view.ts";

function keyword(field: string): string {
  return `:${field.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** Every escape that JSON writes in a string is also EDN's. */
export function ednString(text: string): string {
  return visible(JSON.stringify(text));
}

/** The fields whose values come from a fixed set. */
const KEYWORD_FIELDS = new Set([
  "severity",
  "rule",
  "role",
  "platform",
  "type",
  "usage",
  "op",
  "phase",
]);

export function edn(value: unknown, field = ""): string {
  if (value === null) return "nil";
  if (typeof value === "string") return KEYWORD_FIELDS.has(field) ? `:${value}` : ednString(value);
  if (Array.isArray(value)) return `[${value.map((each) => edn(each)).join(" ")}]`;
  if (typeof value !== "object") return String(value);
  const entries = Object.entries(value).filter(([, each]) => each !== undefined);
  return `{${entries.map(([key, each]) => `${keyword(key)} ${edn(each, key)}`).join(", ")}}`;
}

export function render({ report }: Scan, { notes }: View): string {
  const maps = shownProblems(report.problems, notes).map((problem) => edn(problem));
  return `[${maps.join("\n ")}]\n`;
}
