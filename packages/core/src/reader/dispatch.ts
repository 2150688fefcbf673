import { keywordIn } from "../values/names.ts";
import { Regex } from "../values/scalars.ts";
import { readConditional } from "./conditional.ts";
import { type Form, keywordOf, stringOf, symbolText } from "./form.ts";
import { Invalid, shown } from "./invalid.ts";
import { readMetadata } from "./metadata.ts";
import { resolveAlias } from "./names.ts";
import { double } from "./numbers.ts";
import type { Parser } from "./parser.ts";
import { ShortFn } from "./short-fn.ts";
import { readTagged } from "./tags.ts";
import { withPlainLineEnds } from "./text.ts";

const SYMBOLIC_VALUES = new Map<string | undefined, number>([
  ["Inf", Number.POSITIVE_INFINITY],
  ["-Inf", Number.NEGATIVE_INFINITY],
  ["NaN", Number.NaN],
]);

function readSymbolicValue(parser: Parser, start: number): Form {
  const value = SYMBOLIC_VALUES.get(symbolText(parser.operand(start)));
  if (value !== undefined) return parser.literal(start, double(value, parser.context.platform));
  return parser.literal(start, new Invalid("`##` must be followed by Inf, -Inf or NaN."));
}

function qualifiedKey(key: Form, ns: string): Form {
  const name = key.type === "symbol" ? key : keywordOf(key);
  if (!name || (name.ns !== null && name.ns !== "_")) return key;
  const own = name.ns === null ? ns : null;
  if (key.type === "symbol") return { ...key, ns: own };
  return key.type === "literal" ? { ...key, value: keywordIn(own, name.name) } : key;
}

function namespaceOfMap(prefix: string, parser: Parser): string | Invalid {
  if (prefix === "::") return parser.context.namespace();
  if (prefix === ":" || prefix.includes("/")) return new Invalid("`#:` needs a namespace.");
  return prefix.startsWith("::") ? resolveAlias(prefix.slice(2), parser.context) : prefix.slice(1);
}

function readNamespacedMap(parser: Parser, start: number): Form {
  const ns = namespaceOfMap(parser.token(), parser);
  const prefix = parser.span(start);
  if (ns instanceof Invalid) parser.complain(prefix, ns.message);
  if (parser.skipBlank() !== 123) {
    parser.complain(prefix, "A map must follow this namespace.");
    return parser.literal(start, null);
  }
  const map = parser.collection("map", start);
  if (ns instanceof Invalid) return map;
  const items = map.items.map((item, i) => (i % 2 === 0 ? qualifiedKey(item, ns) : item));
  return parser.withDistinctKeys({ ...map, items });
}

function readTaggedLiteral(parser: Parser, start: number, tag: Form): Form {
  if (tag.type !== "symbol") {
    const written = parser.text.slice(start, Math.min(tag.end, start + 2));
    parser.complain(parser.span(start), `${shown(written)} is not syntax that gra knows.`);
    return tag;
  }
  const form = parser.operand(start);
  const value = readTagged(symbolText(tag), stringOf(form), parser.context.platform);
  if (value !== undefined) return parser.literal(start, value);
  return parser.list(start, [parser.implied("gra/tagged", start, start + 1), tag, form]);
}

/** Reads the form that starts with the `#` at `start`. Undefined where it gives no single form. */
export function readDispatch(parser: Parser, start: number): Form | undefined {
  parser.at++;
  switch (parser.text[parser.at]) {
    case "(":
      return readShortFn(parser, start);
    case "{":
      return parser.withDistinctKeys(parser.collection("set", start));
    case '"': {
      const text = withPlainLineEnds(parser.quoted());
      // ClojureScript's compiler emits only the first line of a pattern.
      const [firstLine = ""] = text.split("\n", 1);
      return parser.literal(
        start,
        new Regex(parser.context.platform === "cljs" ? firstLine : text),
      );
    }
    case "'":
      return parser.wrapped("var", start, 1);
    case ":":
      return readNamespacedMap(parser, start);
    case "?":
      parser.at++;
      return readConditional(parser, start);
    case "^":
      parser.at++;
      return readMetadata(parser, start);
    case "#":
      parser.at++;
      return readSymbolicValue(parser, start);
    case "=":
      // Clojure would evaluate the form while reading. To gra it is a tag that it does not know.
      parser.at++;
      return readTaggedLiteral(parser, start, parser.implied("=", start + 1, parser.at));
    case "<":
      parser.token();
      return parser.literal(start, new Invalid("`#<` starts a value that cannot be read."));
    default:
      return readTaggedLiteral(parser, start, parser.operand(start));
  }
}

/** Reads the `#(` form at `start` as a `fn*`. */
function readShortFn(parser: Parser, start: number): Form {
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
