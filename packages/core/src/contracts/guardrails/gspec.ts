import { excerpt } from "../../base/source.ts";
import { type Form, isList, isVector, itemsOf, keywordOf, symbolText } from "../../reader/form.ts";

/** `[arg-spec… | such-that… => ret-spec | such-that… <- generator]`, taken apart. */
export interface Gspec {
  readonly form: Form;
  readonly args: readonly GspecElement[];
  readonly requires: readonly SuchThat[];
  readonly ret: GspecElement;
  readonly ensures: readonly SuchThat[];
  readonly generator: Form | undefined;
}

export interface GspecElement {
  readonly form: Form;
  /** Present where the element describes a function. */
  readonly nested?: { readonly gspec: Gspec; readonly nilable: boolean };
}

export interface SuchThat {
  readonly form: Form;
  /** `%`, or the first parameter of a `fn`. */
  readonly subject: Form | undefined;
  readonly body: Form;
}

/** Why a vector is not a gspec. */
export class GspecMistake {
  constructor(readonly message: string) {}
}

type Operator = "=>" | "|" | "<-";

// Guardrails knows its operators by their spelling, whatever they resolve to.
const OPERATORS = new Map<string, Operator>([
  ["=>", "=>"],
  [":ret", "=>"],
  ["|", "|"],
  [":st", "|"],
  ["<-", "<-"],
  [":gen", "<-"],
]);

const FN_HEADS = new Set(["fn", "fn*", "clojure.core/fn", "cljs.core/fn"]);

function operatorOf(form: Form): Operator | undefined {
  return OPERATORS.get(symbolText(form) ?? keywordOf(form)?.text() ?? "");
}

export function hasArrow(form: Form | undefined): boolean {
  return isVector(form) && form.items.some((item) => operatorOf(item) === "=>");
}

export function parseGspec(form: Form): Gspec | GspecMistake {
  try {
    return gspecOf(form);
  } catch (caught) {
    if (caught instanceof GspecMistake) return caught;
    throw caught;
  }
}

function gspecOf(form: Form): Gspec {
  const [inputs, outputs] = splitAt("=>", itemsOf(form));
  if (!outputs) throw new GspecMistake("it has no `=>` before the return spec");
  const [args, requires] = splitAt("|", inputs);
  const [result, generators] = splitAt("<-", outputs);
  const [rets, ensures] = splitAt("|", result);
  const [ret, extra] = rets;
  if (!ret) throw new GspecMistake("it has no return spec after `=>`");
  if (extra) throw new GspecMistake(`\`${excerpt(extra)}\` follows the one return spec`);
  if (requires && args.length === 0) throw new GspecMistake("`|` must follow an argument spec");
  if (generators && generators.length > 1) throw new GspecMistake("`<-` takes one generator");
  return {
    form,
    args: args.map(elementOf),
    requires: suchThatsOf(requires),
    ret: elementOf(ret),
    ensures: suchThatsOf(ensures),
    generator: generators?.[0],
  };
}

function splitAt(operator: Operator, forms: readonly Form[]): [Form[], Form[] | undefined] {
  const index = forms.findIndex((form) => operatorOf(form) === operator);
  return index < 0 ? [[...forms], undefined] : [forms.slice(0, index), forms.slice(index + 1)];
}

function elementOf(form: Form): GspecElement {
  if (operatorOf(form)) throw new GspecMistake(`\`${excerpt(form)}\` is out of place`);
  const nested = nestedOf(form);
  if (nested) return { form, nested };
  if (isSpecSyntax(form)) return { form };
  if (hasArrow(form)) gspecOf(form);
  const isNil = form.type === "literal" && form.value === null;
  throw new GspecMistake(`\`${excerpt(form)}\` is not a spec${isNil ? "; write `nil?`" : ""}`);
}

function nestedOf(form: Form): GspecElement["nested"] {
  const [head, inner, ...more] = itemsOf(form);
  const nilable = more.length === 0 && ["?", "s/nilable"].includes(symbolText(head) ?? "");
  const candidate = nilable ? inner : form;
  if (!candidate || !hasArrow(candidate)) return undefined;
  const gspec = parseGspec(candidate);
  return gspec instanceof GspecMistake ? undefined : { gspec, nilable };
}

/** Once its Malli namespace is loaded, Guardrails takes all of these in either flavour. */
function isSpecSyntax(form: Form): boolean {
  if (isVector(form)) return keywordOf(form.items[0])?.ns === null;
  return isList(form) || form.type === "set" || form.type === "symbol" || !!keywordOf(form);
}

function suchThatsOf(forms: readonly Form[] | undefined): SuchThat[] {
  if (forms?.length === 0) throw new GspecMistake("`|` has no predicate after it");
  return (forms ?? []).map(suchThatOf);
}

function suchThatOf(form: Form): SuchThat {
  const [head, ...tail] = itemsOf(form);
  const [params, body, ...more] = tail[0]?.type === "symbol" ? tail.slice(1) : tail;
  const isFn = isList(form) && FN_HEADS.has(symbolText(head) ?? "") && isVector(params);
  if (!isFn) {
    throw new GspecMistake(
      `\`${excerpt(form)}\` follows \`|\`, where only \`#(…)\` or \`(fn …)\` may`,
    );
  }
  if (!body || more.length > 0 || params.items.some((param) => param.type !== "symbol")) {
    throw new GspecMistake("a predicate after `|` has plain parameters and one body form");
  }
  return { form, subject: params.items[0], body };
}
