/** Clojure allows 20 fixed parameters, so what takes one more takes any number. */
const VARIADIC = 21;

/** "1 argument", "1, 2 or 4 arguments", "2 or more arguments". Undefined if it takes none of them. */
export function acceptedCounts(accepts: (count: number) => boolean): string | undefined {
  const counts = Array.from({ length: VARIADIC + 1 }, (_, count) => count).filter(accepts);
  const isVariadic = counts.at(-1) === VARIADIC;
  while (isVariadic && counts.length > 1 && counts.at(-2) === (counts.at(-1) ?? 0) - 1)
    counts.pop();
  const last = counts.pop();
  if (last === undefined) return undefined;
  const others = counts.length > 0 ? `${counts.join(", ")}${isVariadic ? "," : ""} or ` : "";
  const noun = last === 1 && !others && !isVariadic ? "argument" : "arguments";
  return `${others}${last}${isVariadic ? " or more" : ""} ${noun}`;
}
