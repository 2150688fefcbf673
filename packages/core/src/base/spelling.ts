/** Edits between two words, where swapping two neighbours is one edit. */
function editDistance(a: string, b: string): number {
  let twoBack: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const replace = (previous[j - 1] ?? 0) + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const swap = swapped ? (twoBack[j - 2] ?? 0) + 1 : replace;
      row.push(Math.min((previous[j] ?? 0) + 1, (row[j - 1] ?? 0) + 1, replace, swap));
    }
    [twoBack, previous] = [previous, row];
  }
  return previous[b.length] ?? 0;
}

/** Longer names than this are not compared: the cost is quadratic. */
const MAX_LENGTH = 200;
/** A file may misspell as many names as it has. */
const MAX_COMPARED = 500;

/** The candidate that a name is most likely a misspelling of, if any is within `reach` edits. */
export function nearest(
  name: string,
  candidates: Iterable<string>,
  reach = Math.max(2, Math.floor(name.length / 3)),
): string | undefined {
  if (name.length > MAX_LENGTH) return undefined;
  let best: string | undefined;
  let least = reach + 1;
  let compared = 0;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - name.length) >= least) continue;
    if (++compared > MAX_COMPARED) break;
    const distance = editDistance(name, candidate);
    if (distance < least) [best, least] = [candidate, distance];
  }
  return best;
}

/** `ids` beside `id`, or `weight` beside `height`, is another word and no slip. */
export function isAnotherWord(name: string, known: string): boolean {
  const stem = (word: string) => word.replace(/[\d*'?!]|(?<=[sxh])es$|(?<!s)s$/g, "");
  const rhymes = name[0] !== known[0] && name.slice(1) === known.slice(1);
  return Math.min(name.length + 1, known.length) < 4 || rhymes || stem(name) === stem(known);
}

/** Whether a name is one slip of the fingers away from a known one. */
export function isSlipFor(name: string, known: string): boolean {
  return editDistance(name, known) <= 1 && !isAnotherWord(name, known);
}

/** Whether a name is a slip for `meant`, and as near to none of the other candidates. */
export function isOnlySlipFor(name: string, meant: string, candidates: Iterable<string>): boolean {
  const isRival = (other: string) => other !== meant && nearest(name, [other], 1) !== undefined;
  return isSlipFor(name, meant) && ![...candidates].some(isRival);
}

/** Whether a known name is near enough to be worth suggesting: `persn`, but not `ctl` for `col`. */
export function isClose(name: string, known: string): boolean {
  const distance = editDistance(name, known);
  const length = Math.max(name.length, known.length);
  const isSwap = length === 3 && [...name].sort().join() === [...known].sort().join();
  return distance === 1 ? length >= 4 || isSwap : distance <= 2 && length >= 8;
}
