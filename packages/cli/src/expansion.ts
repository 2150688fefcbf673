import type { Tree } from "@gra/core";

const WIDTH = 80;

type Doc = string | { open: string; items: Doc[]; close: string };

const list = (...items: Doc[]): Doc => ({ open: "(", items, close: ")" });
const vector = (items: Doc[]): Doc => ({ open: "[", items, close: "]" });

function docOf({ op, name = "", value = "", params = [], children }: Tree): Doc {
  const parts = children.map(docOf);
  switch (op) {
    case "const":
      return value;
    case "local":
    case "var":
      return name;
    case "the-var":
      return `#'${name}`;
    case "binding":
      return { open: "", items: [name, ...parts], close: "" };
    case "let":
    case "loop":
    case "letfn":
      return list(`${op}*`, vector(parts.slice(0, -1)), ...parts.slice(-1));
    case "fn":
      return list(`fn* ${name}`.trim(), ...parts);
    case "arity":
      return list(vector(params), ...parts);
    case "call":
      return list(...parts);
    case "vector":
      return vector(parts);
    case "map":
    case "set":
      return { open: op === "map" ? "{" : "#{", items: parts, close: "}" };
    case "catch":
      return list(`catch ${name} ${params.join(" ")}`, ...parts);
    case "def":
      return list(`def ${name}`, ...parts);
    case "unknown":
      return list(`gra/unknown ${JSON.stringify(name)}`, ...parts);
    default:
      return list(op, ...parts);
  }
}

function flat(doc: Doc): string {
  return typeof doc === "string" ? doc : doc.open + doc.items.map(flat).join(" ") + doc.close;
}

function broken(doc: Doc, indent: number): string {
  const line = flat(doc);
  if (typeof doc === "string" || indent + line.length <= WIDTH) return line;
  const inner = indent + Math.max(1, doc.open.length);
  return (
    doc.open +
    doc.items.map((item) => broken(item, inner)).join(`\n${" ".repeat(inner)}`) +
    doc.close
  );
}

/** A tree as the Clojure that it stands for, on one line or laid out. */
export function expansionOf(tree: Tree, pretty: boolean): string {
  return pretty ? broken(docOf(tree), 0) : flat(docOf(tree));
}
