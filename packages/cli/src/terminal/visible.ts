// Control characters drive a terminal, and direction marks reorder what it shows. `##[` starts a
// command wherever it stands in the log of a GitHub job.
const ACTIVE = /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]|(?<=##)\[/gu;

function escaped(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** Spells active characters as `\u001b`, which a Clojure or JSON string reads as the same text. */
export function visible(text: string): string {
  return text.replace(ACTIVE, escaped);
}

/** As `visible`, for text whose line breaks are gra's own. */
export function visibleLines(text: string): string {
  return text.replace(ACTIVE, (character) => (character === "\n" ? character : escaped(character)));
}
