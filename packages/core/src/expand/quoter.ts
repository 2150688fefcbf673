import { formToValue } from "../reader/data.ts";
import { type CollectionForm, type Form, headOf, itemsOf, symbolText } from "../reader/form.ts";
import { Kind } from "../values/kind.ts";
import { MapValue } from "../values/map.ts";
import { Sym } from "../values/names.ts";
import { spend } from "../values/run.ts";
import { toArray } from "../values/seq.ts";
import { isUnknown, Unknown } from "../values/unknown.ts";
import { isObj, kindOf, type UnknownOrigin, type Value } from "../values/value.ts";
import { at, type Builder } from "./build.ts";

const SYNTAX_QUOTE = "gra/syntax-quote";

/** Turns a macro's arguments into data and its result back, so that the user's forms keep their places. */
export class Quoter {
  private readonly build: Builder;
  /** Symbols and collections by identity, other values by value. Null where two forms give one. */
  private readonly forms = new Map<Value, Form | null>();
  private readonly symbols = new Map<string, Form>();

  private readonly templates = new Set<Form | undefined>();

  /** Whether `toForm` has met a part that gra could not compute. */
  metUnknown = false;

  constructor(call: CollectionForm) {
    this.build = at(call);
  }

  toValue(form: Form): Value {
    return formToValue(form, (value, part) => {
      const other = this.forms.get(value);
      this.forms.set(value, other === undefined || other === part ? part : null);
      if (headOf(part) === SYNTAX_QUOTE) this.templates.add(itemsOf(part)[1]);
      if (value instanceof Sym && !this.symbols.has(value.full)) this.symbols.set(value.full, part);
    });
  }

  toForm(value: Value): Form {
    spend(1);
    const known = this.forms.get(value);
    if (known) return known;
    if (isUnknown(value) && value.kind & (Kind.coll | Kind.symbol))
      return this.unknownCode(value.origin);
    if (!isObj(value) || isUnknown(value)) return this.build.literal(value);
    const meta = value.meta instanceof MapValue ? this.mapForm(value.meta) : undefined;
    if (value instanceof Sym) {
      // A symbol that was given metadata is a new value, but still the user's name.
      const original = meta && this.symbols.get(value.full);
      const plain = original?.type === "symbol" ? original : this.build.reference(value);
      return meta ? { ...plain, meta } : plain;
    }
    const form = value instanceof MapValue ? this.mapForm(value) : this.sequenceForm(value);
    return meta && "items" in form ? { ...form, meta } : form;
  }

  /** Code that gra could not compute may give any value. */
  private unknownCode(origin: UnknownOrigin): Form {
    this.metUnknown = true;
    return this.build.literal(new Unknown(Kind.any, origin));
  }

  private mapForm(map: MapValue): CollectionForm {
    const items = map.items().flatMap(({ key, value }) => [this.toForm(key), this.toForm(value)]);
    return this.build.collection("map", items);
  }

  private sequenceForm(value: Value): Form {
    const kind = kindOf(value);
    if ((kind & Kind.coll) === 0) return this.build.literal(value);
    const type = kind === Kind.vector ? "vector" : kind === Kind.set ? "set" : "list";
    const items = toArray(value).map((item) => this.toForm(item));
    // A real macro finds no template inside a syntax quote, but the code that the reader made of it.
    if (symbolText(items[0]) !== SYNTAX_QUOTE && items.some((item) => this.templates.has(item)))
      return this.unknownCode({ cause: "macro", name: "a syntax quote" });
    // A call that a macro took apart and put together again stands where its head does.
    const [head] = items;
    const home = type === "list" && head && !head.generated ? this.listHeadedBy(head) : undefined;
    return (home ? at(home) : this.build).collection(type, items);
  }

  private headed: Map<Form | undefined, Form> | undefined;

  private listHeadedBy(head: Form): Form | undefined {
    this.headed ??= new Map(
      [...this.forms.values()].flatMap((form) =>
        form?.type === "list" ? [[form.items[0], form]] : [],
      ),
    );
    return this.headed.get(head);
  }
}
