import { type CollectionForm, type Form, headOf, isList, pairsOf } from "../../reader/form.ts";
import { illegalArgument } from "../../values/errors.ts";
import { Native } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { EMPTY_HASH_MAP } from "../../values/map.ts";
import { spend } from "../../values/run.ts";
import { ArraySeq, EMPTY_LIST, items } from "../../values/seq.ts";
import { setOf } from "../../values/set.ts";
import type { Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";
import { at, attachMeta } from "../build.ts";
import { type Macro, type MacroContext, Malformed } from "../macro.ts";

/** Each template inside another multiplies the forms. */
const FORM_STEPS = 8;
const UNQUOTE = "clojure.core/unquote";
const SPLICE = "clojure.core/unquote-splicing";

function hashMapOf(values: Value[]): Value {
  if (values.length % 2 === 1) throw illegalArgument("No value supplied for key");
  return pairsOf(values).reduce((map, [key, value]) => map.assoc(key, value), EMPTY_HASH_MAP);
}

const COLLECTIONS: Record<CollectionForm["type"], [Kind, (values: Value[]) => Value]> = {
  list: [Kind.seq | Kind.nil, (values) => (values.length > 0 ? new ArraySeq(values) : null)],
  vector: [Kind.vector, (values) => new Vector(values)],
  map: [Kind.map, hashMapOf],
  set: [Kind.set, setOf],
};

function operandOf(form: Form): Form {
  return (isList(form) && form.items[1]) || at(form).literal(null);
}

/** In nested templates, `~~@xs` and `~@~@xs` unquote each of the forms that the outer one puts in. */
function unquotesMany(form: Form): boolean {
  const head = headOf(form);
  return (head === UNQUOTE || head === SPLICE) && headOf(operandOf(form)) === SPLICE;
}

function withSplices(values: readonly Value[], spliced: readonly boolean[]): Value[] {
  const all: Value[] = [];
  values.forEach((value, i) => {
    if (spliced[i]) for (const item of items(value)) all.push(item);
    else all.push(value);
  });
  return all;
}

/** Turns a template into code that builds it. */
class SyntaxQuote {
  /** How many `#()` forms enclose the part at hand. Their parameters stay unqualified. */
  private shorthands = 0;

  constructor(
    /** Makes `name#` unique to one template, and the same in every run. */
    private readonly stamp: number,
    private readonly context: MacroContext,
  ) {}

  code(form: Form): Form {
    spend(FORM_STEPS);
    const head = headOf(form);
    if (head === UNQUOTE) return operandOf(form);
    if (head === SPLICE) throw new Malformed(form, "~@ must stand inside a collection.");
    if (head === "gra/syntax-quote" && isList(form)) {
      return this.code(syntaxQuote([], form, this.context));
    }
    const build = at(form);
    const bare = this.bare(form);
    return form.meta ? build.list(build.literal(attachMeta), bare, this.code(form.meta)) : bare;
  }

  private bare(form: Form): Form {
    if (form.type === "literal" || form.type === "registration") return form;
    if (form.type !== "symbol") return this.collection(form);
    const { ns, name } = form;
    const build = at(form);
    if (ns === null && name.endsWith("#")) {
      return build.call("quote", build.symbol(`${name.slice(0, -1)}__${this.stamp}__auto__`));
    }
    const kept = ns === "gra" || (this.shorthands > 0 && ns === null && name.startsWith("%"));
    return build.call(
      "quote",
      kept ? build.reference(form) : build.symbol(this.context.qualify(form)),
    );
  }

  private collection(form: CollectionForm): Form {
    const build = at(form);
    if (isList(form) && form.items.length === 0) return build.literal(EMPTY_LIST);
    const head = headOf(form);
    const spliced = form.items.map((item) => headOf(item) === SPLICE || unquotesMany(item));
    if (head === "fn*") this.shorthands++;
    const parts = form.items.map((item, i) => {
      if (head === "gra/tagged" && i === 1) return build.call("quote", item);
      if (unquotesMany(item))
        return build.core(headOf(item) === SPLICE ? "concat" : "list", operandOf(item));
      return spliced[i] ? operandOf(item) : this.code(item);
    });
    if (head === "fn*") this.shorthands--;
    const [returns, make] = COLLECTIONS[form.type];
    const splices = spliced.includes(true);
    const gather = new Native("syntax quote", {
      arity: parts.length,
      returns,
      lenient: true,
      call: (...values) => make(splices ? withSplices(values, spliced) : values),
    });
    return build.collection("list", [build.literal(gather), ...parts]);
  }
}

export const syntaxQuote: Macro = (_args, call, context) =>
  new SyntaxQuote(call.source.stampAt(call.start), context).code(operandOf(call));
