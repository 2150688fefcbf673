import { at } from "../../expand/build.ts";
import type { MacroContext } from "../../expand/macro.ts";
import { malformed } from "../../expand/macros/shapes.ts";
import {
  type CollectionForm,
  type Form,
  isList,
  isVector,
  itemsOf,
  keywordOf,
  symbolText,
} from "../../reader/form.ts";
import { keywordIn } from "../../values/names.ts";

/** A protocol, interface or type, and the methods written after it. */
export interface Section {
  readonly head: Form;
  readonly methods: Form[];
}

/** One arity of a method. */
export interface MethodArity {
  readonly place: Form;
  readonly params: CollectionForm;
  readonly body: readonly Form[];
}

export function withoutOptions(forms: readonly Form[]): readonly Form[] {
  let start = 0;
  while (keywordOf(forms[start])) start += 2;
  return forms.slice(start);
}

/** A type may be computed, as in `(Class/forName "[B")`, but only at the very start. */
export function sectionsOf(forms: readonly Form[]): Section[] {
  const sections: Section[] = [];
  for (const form of forms) {
    const current = sections.at(-1);
    if (current && isList(form)) current.methods.push(form);
    else sections.push({ head: form, methods: [] });
  }
  return sections;
}

export function aritiesOf(method: Form, call: CollectionForm): MethodArity[] {
  const tail = itemsOf(method).slice(1);
  const written = tail.every(isList) ? tail : [at(method).collection("list", tail)];
  return written.map((place) => {
    const [params, ...body] = itemsOf(place);
    if (!isVector(params)) throw malformed(call, "parameters for each method", method);
    return { place, params, body };
  });
}

const OWN_RECUR_TARGET = /^(?:fn\*?|loop\*?|go-loop|letfn|reify|>fn)$/;

function recurIn(form: Form): Form | undefined {
  const [head] = itemsOf(form);
  if (isList(form) && head?.type === "symbol") {
    if (head.name === "recur") return form;
    if (OWN_RECUR_TARGET.test(head.name)) return undefined;
  }
  for (const item of itemsOf(form)) {
    const found = recurIn(item);
    if (found) return found;
  }
  return undefined;
}

/**
 * An arity of a method in a type's own body, where `recur` leaves the target out. `fields` gives
 * the bindings that the parameters may shadow.
 */
export function inlineArity(arity: MethodArity, fields: (target: Form) => Form[] = () => []): Form {
  const { place, params, body } = arity;
  const build = at(place);
  const slots = params.items.map((param) => {
    const isMarker = symbolText(param) === "&";
    return { name: isMarker ? param : at(param).fresh(), param, isMarker };
  });
  const pairs = slots.filter((slot) => !slot.isMarker).map(({ param, name }) => [param, name]);
  const recur = recurIn(build.collection("vector", body));
  const looped = recur && itemsOf(recur).length > pairs.length ? 0 : 1;
  const fixed = [...(slots[0] ? fields(slots[0].name) : []), ...pairs.slice(0, looped).flat()];
  const inner = build.core(
    recur ? "loop" : "let",
    build.vector(...pairs.slice(looped).flat()),
    ...body,
  );
  const names = at(params).vector(...slots.map(({ name }) => name));
  return build.list(names, build.core("let", build.vector(...fixed), inner));
}

/** An arity of a method that extends a type from outside: on the JVM, a plain function's. */
export function extensionArity({ platform }: MacroContext): (arity: MethodArity) => Form {
  if (platform === "cljs") return (arity) => inlineArity(arity);
  return ({ place, params, body }) => at(place).list(params, ...body);
}

/** A map from each method's name, as a keyword, to one function with all its arities. */
export function methodMap(
  methods: readonly Form[],
  call: CollectionForm,
  buildArity: (arity: MethodArity) => Form,
): Form {
  const byName = new Map<string, { place: Form; arities: Form[] }>();
  for (const method of methods) {
    const [name] = itemsOf(method);
    if (name?.type !== "symbol") throw malformed(call, "a name for each method", method);
    const entry = byName.get(name.name) ?? { place: method, arities: [] };
    entry.arities.push(...aritiesOf(method, call).map(buildArity));
    // A function with several written parts stands at the whole form, so that it encloses each.
    byName.set(name.name, byName.has(name.name) ? { ...entry, place: call } : entry);
  }
  const entries = Array.from(byName, ([name, { place, arities }]) => [
    at(place).literal(keywordIn(null, name)),
    at(place).core("fn", ...arities),
  ]);
  return at(call).collection("map", entries.flat());
}
