import type { Description } from "@gra/core";
import { type Hover, MarkupKind } from "vscode-languageserver";
import { rangeOf } from "./ranges.ts";

const HEADINGS: Record<Description["type"], string> = {
  local: "Sample values that reach it:",
  function: "Examples:",
  spec: "Examples:",
};

/** The fence is longer than any run of backticks in the code, so no sample can end it. */
function fenced(code: string): string {
  const longest = (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}clojure\n${code}\n${fence}`;
}

export function hoverOf(description: Description, markdown: boolean): Hover {
  const { type, name, contracts, samples } = description;
  const code = (lines: string[]) => (markdown ? fenced(lines.join("\n")) : lines.join("\n"));
  const parts = [code([name, ...contracts])];
  if (samples.length > 0) parts.push(HEADINGS[type], code(samples));
  else if (type === "local") parts.push("No sample reaches it.");
  const kind = markdown ? MarkupKind.Markdown : MarkupKind.PlainText;
  return { range: rangeOf(description), contents: { kind, value: parts.join("\n\n") } };
}
