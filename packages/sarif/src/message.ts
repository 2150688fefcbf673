import type { Message } from "sarif";

/**
 * Keeps Clojure text literal. In SARIF `{0}` is a placeholder (3.11.5) and `[text](1)` a link
 * (3.11.6). Brackets are escaped only where they could make a link, as vectors are everywhere.
 */
export function literal(text: string): string {
  const braced = text.replace(/[{}]/g, "$&$&");
  return text.includes("](") ? braced.replace(/[\\[\]]/g, "\\$&") : braced;
}

export function message(text: string): Message {
  return { text: literal(text) };
}
