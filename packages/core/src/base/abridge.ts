// Shortens Clojure text by its structure, so that brackets stay balanced and no form is cut in two.
// It reads text and not forms, because much of that text is a printed value or was cut already.

const MORE = "…";
/** Nothing beyond this could fit into a message. */
const MAX_READ = 2000;
const MAX_DEPTH = 20;
/** A string is never cut to less than this. */
const MIN_STRING = 12;
/** Nothing is gained by shortening a form such as `(pos? n)`. */
const TINY = 10;
const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}" };

/** A comment, a string, an opening bracket with what is stuck to it, a closing one, or an atom. */
const TOKEN =
  /;[^\n]*|(?:#(?:uuid|inst) |#)?"(?:[^"\\]|\\.?)*"?|(?:#js )?[^\s,"()[\]{}\\]*[([{]|[)\]}]|\\.?[^\s,"()[\]{}]*|[^\s,"()[\]{}]+/gs;

interface Piece {
  /** An atom, or how a collection opens: `(`, `#{`, `#:user{`. */
  readonly text: string;
  readonly items?: Piece[];
  /** The text ended before this collection did. */
  isCut?: boolean;
  hasCommas?: boolean;
}

function parse(text: string, isCut: boolean): Piece {
  const root: Piece = { text: "", items: [] };
  const open = [root];
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    const parent = open.at(-1) ?? root;
    const end = index + token.length;
    const isString = token.includes('"') && !token.startsWith("\\");
    const isAtom = isString || token.startsWith("\\");
    if (token.startsWith(";")) continue;
    if (!isAtom && /^[)\]}]$/.test(token)) {
      if (open.length > 1) open.pop();
    } else if (!isAtom && /[([{]$/.test(token)) {
      if (open.length > MAX_DEPTH) break;
      const piece = { text: token, items: [] };
      parent.items?.push(piece);
      open.push(piece);
    } else if (!isCut || end < text.length) parent.items?.push({ text: token });
    else if (parent === root) root.items?.push({ text: token + (isString ? `${MORE}"` : MORE) });
    if (text[end] === ",") (open.at(-1) ?? root).hasCommas = true;
  }
  for (const piece of open.slice(1)) piece.isCut = true;
  return root;
}

function shortAtom(text: string, width: number): string {
  if (text.length <= Math.max(width, MIN_STRING) || !/^#?".*"$/s.test(text)) return text;
  const keep = Math.max(width, MIN_STRING) - 2;
  // Neither an escape nor a surrogate pair may lose its second half.
  return `${text.slice(0, keep).replace(/\\+$|[\ud800-\udbff]$/, "")}${MORE}"`;
}

/** The first `count` items of each collection, down to `depth` collections. */
function print(piece: Piece, depth: number, count: number, width: number): string {
  const { text, items, isCut, hasCommas } = piece;
  if (!items) return shortAtom(text, width);
  const inFull = count < MAX_READ && print(piece, MAX_DEPTH, MAX_READ, width);
  if (inFull && inFull.length <= TINY) return inFull;
  const isMap = text.endsWith("{") && !text.endsWith("#{");
  const isCall = text.endsWith("(") && !items[0]?.items;
  const wanted = depth > 0 ? count * (isMap ? 2 : 1) + Number(isCall) : Number(isCall);
  const whole = isMap ? items.length - (items.length % 2) : items.length;
  const shown = items.slice(0, Math.min(wanted, whole)).map((item, i) => {
    const comma = isMap && hasCommas && i % 2 === 1 && i < items.length - 1 ? "," : "";
    return print(item, depth - 1, count, width) + comma;
  });
  if ((isCut || shown.length < items.length) && shown.at(-1) !== MORE) shown.push(MORE);
  return `${text}${shown.join(" ")}${CLOSERS[text.slice(-1)] ?? ""}`;
}

/** Depths and counts, from the most that is shown to the least. */
const STAGES: readonly (readonly [depth: number, count: number])[] = [
  [MAX_DEPTH, MAX_READ],
  [3, 8],
  [2, 8],
  [3, 4],
  [2, 4],
  [2, 3],
  [1, 4],
  [2, 2],
  [1, 3],
  [1, 2],
  [2, 1],
  [1, 1],
  [0, 0],
];

/**
 * Clojure text in about `width` characters: `(when (pos? n) …)`, `{:id 1, :lines […]}`. Text that
 * ends in `…` was cut, and gets its brackets closed. A name is never shortened.
 */
export function abridge(text: string, width: number): string {
  const wasCut = text.endsWith(MORE);
  if (!wasCut && text.length <= width) return text;
  const read = text.slice(0, Math.min(MAX_READ, text.length - Number(wasCut)));
  const { items = [] } = parse(read, read.length < text.length);
  const isAtom = items.length === 1 && !items[0]?.items;
  let shortest = text;
  for (const [depth, count] of STAGES) {
    const stringWidth = isAtom || count === MAX_READ ? width : width >> 1;
    shortest = items.map((item) => print(item, depth, count, stringWidth)).join(" ");
    if (shortest.length <= width) break;
  }
  return shortest;
}
