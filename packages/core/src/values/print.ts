import { MapValue } from "./map.ts";
import { Keyword } from "./names.ts";
import { attempt, Run, run, spendOnSize, within } from "./run.ts";
import { UNDECIDED, undecided } from "./signals.ts";
import { isUnknown, type Unknown } from "./unknown.ts";
import { isObj, type Printer, type Value } from "./value.ts";

const ESCAPES = new Map([
  ['"', '\\"'],
  ["\\", "\\\\"],
  ["\n", "\\n"],
  ["\t", "\\t"],
  ["\r", "\\r"],
  ["\f", "\\f"],
  ["\b", "\\b"],
]);

function quoteString(text: string): string {
  return `"${text.replace(/["\\\n\t\r\f\b]/g, (unit) => ESCAPES.get(unit) ?? unit)}"`;
}

export class TextPrinter implements Printer {
  output = "";

  constructor(
    readonly readably: boolean,
    private readonly unknown: (value: Unknown, out: Printer) => void,
    private readonly width = Number.POSITIVE_INFINITY,
  ) {}

  text(text: string): void {
    spendOnSize(text.length);
    this.output += text;
    if (this.output.length > this.width) throw UNDECIDED;
  }

  value(value: Value): void {
    if (isUnknown(value)) this.unknown(value, this);
    else if (isObj(value)) value.print(this);
    else if (typeof value === "string") this.text(this.readably ? quoteString(value) : value);
    else this.text(value === null ? "nil" : String(value));
  }
}

/** What `pr-str` gives, or `print-str`. Throws `UNDECIDED` if the value holds an Unknown. */
export function printed(value: Value, readably = true): string {
  const out = new TextPrinter(readably, undecided);
  out.value(value);
  return out.output;
}

/** What `str` gives for one value. Throws `UNDECIDED` if it holds an Unknown. */
export function textOf(value: Value): string {
  if (value === null) return "";
  if (!isObj(value)) return String(value);
  return value.text ? value.text() : printed(value);
}

/** Qualified keys would fill a message, so a map whose keys share a namespace says it once. */
class MessagePrinter extends TextPrinter {
  override value(value: Value): void {
    const entries = value instanceof MapValue ? value.entries() : [];
    const keys = entries.map(({ key }) => (key instanceof Keyword ? key : undefined));
    const ns = keys[0]?.ns;
    if (!ns || keys.length < 2 || keys.some((key) => key?.ns !== ns)) {
      super.value(value);
      return;
    }
    this.text(`#:${ns}{`);
    entries.forEach((entry, i) => {
      this.text(`${i > 0 ? ", " : ""}:${keys[i]?.name} `);
      this.value(entry.value);
    });
    this.text("}");
  }
}

/** A value for a message: never throws, is cut to `width`, and shows an Unknown as `?`. */
export function describe(value: Value, width = 200): string {
  const known = isUnknown(value) ? value.settled : value;
  const out = new MessagePrinter(true, (_unknown, printer) => printer.text("?"), width);
  const print = () => {
    out.value(known);
    return true;
  };
  const finished = within(new Run(run.world, width * 20), () => attempt(print));
  return finished ? out.output : `${out.output.slice(0, width)}…`;
}
