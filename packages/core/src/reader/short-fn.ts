import { Invalid, shown } from "./invalid.ts";

/** No Clojure function takes more parameters than this. */
const MAX_PARAMETERS = 20;

// As in Clojure, the names end in `#`, so that syntax quote does not qualify them.
const REST = "rest__#";
const positional = (position: number) => `p${position}__#`;

/** The parameters that the body of one `#()` has used so far. */
export class ShortFn {
  private count = 0;
  private variadic = false;

  /** The name of the parameter that a `%` token stands for. */
  nameOf(token: string): string | Invalid {
    const position = token === "%" ? 1 : Number(/^%(\d+)$/.exec(token)?.[1]);
    if (token === "%&") this.variadic = true;
    else if (position <= MAX_PARAMETERS) this.count = Math.max(this.count, position);
    else return new Invalid(`${shown(token)} is not %, %& or %1 to %20.`);
    return token === "%&" ? REST : positional(position);
  }

  names(): string[] {
    const names = Array.from({ length: this.count }, (_, i) => positional(i + 1));
    return this.variadic ? [...names, "&", REST] : names;
  }
}
