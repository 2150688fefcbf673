import { Invalid, shown } from "./invalid.ts";

const ESCAPES = new Map([
  ["t", "\t"],
  ["r", "\r"],
  ["n", "\n"],
  ["b", "\b"],
  ["f", "\f"],
  ["\\", "\\"],
  ['"', '"'],
]);

const NAMED_CHARACTERS = new Map([
  ["newline", "\n"],
  ["space", " "],
  ["tab", "\t"],
  ["backspace", "\b"],
  ["formfeed", "\f"],
  ["return", "\r"],
]);

/** Clojure reads source through a line-numbering reader, which turns every line end into LF. */
export function withPlainLineEnds(raw: string): string {
  return raw.includes("\r") ? raw.replace(/\r\n?/g, "\n") : raw;
}

/** The character that `u00e9` or the octal `351` stands for. */
function byCode(code: string): string | undefined {
  if (/^u[\da-fA-F]{4}$/.test(code)) return String.fromCharCode(Number.parseInt(code.slice(1), 16));
  const octal = /^[0-7]{1,3}$/.test(code) ? Number.parseInt(code, 8) : Number.NaN;
  return octal <= 0o377 ? String.fromCharCode(octal) : undefined;
}

/** The value of what stands between a string's quotes. */
export function readString(raw: string): string | Invalid {
  const text = withPlainLineEnds(raw);
  if (!text.includes("\\")) return text;
  let invalid: Invalid | undefined;
  const value = text.replace(/\\(u[\da-fA-F]{0,4}|\d{1,3}|.)/gs, (written, code: string) => {
    const unit = ESCAPES.get(code) ?? byCode(code);
    if (unit === undefined) invalid ??= new Invalid(`${shown(written)} is not a string escape.`);
    return unit ?? "";
  });
  return invalid ?? value;
}

/** The character that follows a backslash, by its name. */
export function readCharacter(token: string): string | Invalid {
  if (token.length === 1) return token === "\r" ? "\n" : token;
  const code = token.startsWith("o") && !token.startsWith("ou") ? token.slice(1) : token;
  const unit = NAMED_CHARACTERS.get(token) ?? (/^[ou]/.test(token) ? byCode(code) : undefined);
  if (unit !== undefined && !(unit >= "\ud800" && unit <= "\udfff")) return unit;
  return new Invalid(`${shown(`\\${token}`)} is not a character.`);
}
