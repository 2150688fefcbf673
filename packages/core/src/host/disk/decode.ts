import { isUtf8 } from "node:buffer";

/** Why a file has no text, in words that follow "it cannot be read:". */
export interface Failure {
  readonly failure: string;
}

export type Content = Uint8Array | Failure;

/** How much of a file's start decides whether it is text, and how wide its units are. */
const SNIFFED = 4096;

/** Source is mostly ASCII, so without a mark UTF-16 still shows as a zero in every other byte. */
function utf16Order(bytes: Buffer): "little" | "big" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "little";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "big";
  const head = bytes.subarray(0, SNIFFED);
  if (!head.includes(0)) return undefined;
  const zeros = (parity: number) => head.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  if (zeros(1) > head.length / 4) return "little";
  return zeros(0) > head.length / 4 ? "big" : undefined;
}

function decodeUnits(bytes: Buffer): string {
  const order = utf16Order(bytes);
  if (order === undefined) {
    const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    return bytes.toString(marked || isUtf8(bytes) ? "utf8" : "latin1");
  }
  const whole = Buffer.from(bytes.subarray(0, bytes.length & ~1));
  return (order === "big" ? whole.swap16() : whole).toString("utf16le");
}

/** A string literal may hold a NUL, so one alone does not make a file binary. */
function looksBinary(text: string): boolean {
  const head = text.slice(0, SNIFFED);
  if (!head.includes("\0")) return false;
  const controls = head.match(/[^\P{Cc}\t\n\r\f]/gu)?.length ?? 0;
  return controls > head.length / 50;
}

/** The text of a file in UTF-8, UTF-16 or Latin-1, without its byte-order mark. */
export function decode(content: Uint8Array | Failure): string | Failure {
  if ("failure" in content) return content;
  const text = decodeUnits(Buffer.from(content.buffer, content.byteOffset, content.length));
  if (looksBinary(text)) return { failure: "it is binary, or not in UTF-8, UTF-16 or Latin-1" };
  return text.replace(/^\ufeff+/, "");
}
