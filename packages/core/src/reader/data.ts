import { Kind } from "../values/kind.ts";
import { ArrayMap, mapOf } from "../values/map.ts";
import { Keyword, Sym } from "../values/names.ts";
import { type Platform, spend } from "../values/run.ts";
import { list } from "../values/seq.ts";
import { literalSetOf } from "../values/set.ts";
import { UNDECIDED } from "../values/signals.ts";
import { Unknown } from "../values/unknown.ts";
import { isObj, type Value } from "../values/value.ts";
import { MapEntry, Vector } from "../values/vector.ts";
import { readForms } from "./edn.ts";
import { type CollectionForm, type Form, pairsOf, symbolText } from "./form.ts";

type OnValue = (value: Value, form: Form) => void;

function unreadable(kind: Kind, name: string): Unknown {
  return new Unknown(kind, { cause: "function", name });
}

function mapFrom(values: readonly Value[]): Value {
  const entries = pairsOf(values);
  const keys = new Set(entries.map(([key]) => key));
  const plain = entries.length <= 8 && keys.size === entries.length;
  if (!plain || !entries.every(([key]) => key instanceof Keyword)) return mapOf(entries);
  return new ArrayMap(entries.map(([key, value]) => new MapEntry(key, value)));
}

function collectionValue(form: CollectionForm, onValue: OnValue | undefined): Value {
  const [head, tag] = form.items;
  if (form.type === "list" && head?.generated && symbolText(head) === "gra/tagged") {
    return unreadable(Kind.any, `#${symbolText(tag)}`);
  }
  const values = form.items.map((item) => formToValue(item, onValue));
  if (form.type === "list") return list(values);
  if (form.type === "vector") return new Vector(values);
  try {
    return form.type === "map" ? mapFrom(values) : literalSetOf(values);
  } catch (caught) {
    if (caught !== UNDECIDED) throw caught;
    return unreadable(form.type === "map" ? Kind.map : Kind.set, "a tagged literal in a key");
  }
}

function bareValue(form: Form, onValue: OnValue | undefined): Value {
  switch (form.type) {
    case "literal":
      return form.value;
    case "symbol":
      return new Sym(form.ns, form.name);
    case "registration":
      return unreadable(Kind.any, "a registration");
    default:
      return collectionValue(form, onValue);
  }
}

/** What `quote` gives for a form, with its metadata. `onValue` sees every part, inner ones first. */
export function formToValue(form: Form, onValue?: OnValue): Value {
  spend(1);
  let value = bareValue(form, onValue);
  if (form.meta && isObj(value) && value.withMeta) {
    value = value.withMeta(formToValue(form.meta, onValue));
  }
  onValue?.(value, form);
  return value;
}

/** Every form of a text that belongs to no namespace, and their values. */
export function readData(text: string, platform: Platform = "clj") {
  const { forms, errors } = readForms(text, platform);
  return { forms, values: forms.map((form) => formToValue(form)), errors };
}
