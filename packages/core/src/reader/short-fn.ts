import type { Form } from "./form.ts";
import { Invalid, shown } from "./invalid.ts";
import type { Parser } from "./parser.ts";

/** No Clojure function takes more parameters than this. */
const MAX_PARAMETERS = 20;

// As in Clojure, the names end in `#`, so that syntax quote does not qualify them.
const REST = "rest__#";
const positional = (position: number) => `p${position}__#`;

/** The parameters that the body of one `#()` has used so far. */
export class ShortFn {
  private count = 0;
  private variadic = false;

  /** Reads the `%` token at `start`. */
  argument(parser: Parser, start: number): Form {
    const token = parser.token();
    const position = token === "%" ? 1 : Number(/^%(\d+)$/.exec(token)?.[1]);
    if (token === "%&") this.variadic = true;
    else if (position <= MAX_PARAMETERS) this.count = Math.max(this.count, position);
    else return parser.literal(start, new Invalid(`${shown(token)} is not %, %& or %1 to %20.`));
    const name = token === "%&" ? REST : positional(position);
    return { type: "symbol", source: parser.source, start, end: parser.at, ns: null, name };
  }

  names(): string[] {
    const names = Array.from({ length: this.count }, (_, i) => positional(i + 1));
    return this.variadic ? [...names, "&", REST] : names;
  }
}

/** Reads the `#(` form at `start` as a `fn*`. */
export function readShortFn(parser: Parser, start: number): Form {
  const outer = parser.shortFn;
  const end = start + 2;
  if (outer) parser.complain(parser.span(start, end), "`#()` cannot stand inside another `#()`.");
  const parameters = new ShortFn();
  parser.shortFn = parameters;
  const body = parser.collection("list", start);
  parser.shortFn = outer;
  const items = parameters.names().map((name) => parser.implied(name, start, end));
  return parser.list(start, [
    parser.implied("fn*", start, end),
    { type: "vector", source: parser.source, start, end, items, generated: true },
    body,
  ]);
}
