import { visible } from "./terminal/visible.ts";

/** Text that is HTML already. Everything else that goes into a template is escaped. */
export class Markup {
  constructor(readonly source: string) {}
}

type Part = Markup | string | number | readonly Part[];

const ENTITIES = new Map([
  ["&", "&amp;"],
  ["<", "&lt;"],
  [">", "&gt;"],
  ['"', "&quot;"],
]);

function sourceOf(part: Part): string {
  if (part instanceof Markup) return part.source;
  if (typeof part === "object") return part.map(sourceOf).join("");
  // Backticks, bars and links mean nothing in HTML, but a job summary is also Markdown.
  return visible(String(part)).replace(
    /[&<>"'`|]|(?<=\])\(/g,
    (character) => ENTITIES.get(character) ?? `&#${character.charCodeAt(0)};`,
  );
}

/** A template whose own line breaks, with the indentation after them, are only layout. */
export function html(strings: TemplateStringsArray, ...parts: Part[]): Markup {
  const pieces = strings.map((text, at) => text.replace(/\n\s*/g, "") + sourceOf(parts[at] ?? ""));
  return new Markup(pieces.join(""));
}

/** One of gra's messages, with what it quotes in backticks set as code. */
export function prose(text: string): Markup {
  const parts = text.split(/`([^`]+)`/);
  return html`${parts.map((part, at) => (at % 2 === 0 ? part : html`<code>${part}</code>`))}`;
}
