import { MapValue } from "../values/map.ts";
import { keyword } from "../values/names.ts";
import { run } from "../values/run.ts";
import { UNDECIDED } from "../values/signals.ts";
import type { Value } from "../values/value.ts";
import { readFirst, unfinished } from "./core/parsing.ts";
import { expectString } from "./core/text.ts";
import type { Model } from "./model.ts";

function readWith(options: Value, source: Value): Value {
  // ClojureScript merges the options before it looks at the text.
  if (run.platform === "cljs" && !(options instanceof MapValue)) throw UNDECIDED;
  if (source === null || source === false) return null;
  const text = expectString(source);
  if (text === "" && run.platform === "cljs") return null;
  // The options may hold readers for any tag.
  if (!(options instanceof MapValue) || /#[^{_#:]/.test(text)) throw UNDECIDED;
  const value = readFirst(text, false);
  const given = value === undefined ? options.lookup(keyword("eof")) : value;
  if (given === undefined) throw run.platform === "clj" ? unfinished() : UNDECIDED;
  return given;
}

function readString(first: Value, second?: Value): Value {
  if (second !== undefined) return readWith(first, second);
  return first === null || first === false ? null : (readFirst(expectString(first), false) ?? null);
}

export const clojureEdn: Model = {
  namespaces: ["clojure.edn", "clojure.reader"],
  functions: {
    "read-string": { arity: [1, 2], call: readString },
    read: { arity: [0, 4], effect: true },
  },
};
