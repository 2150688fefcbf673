import {
  type CollectionForm,
  entryOf,
  type Form,
  isList,
  isMap,
  isVector,
  itemsOf,
  type SymbolForm,
  symbolText,
} from "../../reader/form.ts";
import { run } from "../../values/run.ts";
import { asyncLike } from "../async.ts";
import { at } from "../build.ts";
import { type Macro, Malformed } from "../macro.ts";
import { assertion } from "./assert.ts";
import { destructuringLet } from "./destructure.ts";
import { bindingPairs, malformed } from "./shapes.ts";

/** One arity of a function, as written. */
export interface WrittenArity {
  /** The list that holds the arity, or the whole definition if it has only one. */
  readonly place: Form;
  readonly params: CollectionForm;
  readonly pre: readonly Form[];
  readonly post: readonly Form[];
  /** Without the map of conditions. */
  readonly body: readonly Form[];
}

function parseArity(forms: readonly Form[], place: Form, call: CollectionForm): WrittenArity {
  const [params, ...rest] = forms;
  if (!isVector(params)) throw malformed(call, "a vector of parameters", params ?? place);
  const written = rest.length > 1 && isMap(rest[0]) ? rest[0] : undefined;
  const conditions = written ?? params.meta;
  return {
    place,
    params,
    pre: itemsOf(entryOf(conditions, "pre")),
    post: itemsOf(entryOf(conditions, "post")),
    body: written ? rest.slice(1) : rest,
  };
}

/** `[params] body…`, or `([params] body…)…` */
export function parseArities(forms: readonly Form[], call: CollectionForm): WrittenArity[] {
  if (!isList(forms[0])) return [parseArity(forms, call, call)];
  return forms.map((form) => {
    if (!isList(form)) throw malformed(call, "a list for each arity", form);
    return parseArity(form.items, form, call);
  });
}

function checkedBody({ place, pre, post, body }: WrittenArity): readonly Form[] {
  const assertions = (tests: readonly Form[]) => tests.map((test) => assertion(test, test));
  if (post.length === 0) return [...assertions(pre), ...body];
  const build = at(body.at(-1) ?? place);
  const result = build.symbol("%");
  const bindings = build.vector(result, build.call("do", ...body));
  return [...assertions(pre), build.call("let*", bindings, ...assertions(post), result)];
}

/** On the JVM, `^long` or `^double` on a parameter or on their vector converts the value. */
function primitiveHint(form: Form): string | undefined {
  const hint = form.meta && symbolText(entryOf(form.meta, "tag"));
  return (hint === "long" || hint === "double") && run.platform === "clj" ? hint : undefined;
}

/** `(long x)` takes a character too, but a `^long` parameter takes only a number. */
function asPrimitive(param: Form, hint: string, name: Form): Form {
  const build = at(param);
  const converted = build.core(hint, name);
  if (hint !== "long") return converted;
  const result = build.fresh();
  return build.call("let*", build.vector(result, converted), build.core("num", name), result);
}

function buildArity(arity: WrittenArity): Form {
  const { place, params } = arity;
  const amp = params.items.findIndex((param) => symbolText(param) === "&");
  if (amp >= 0 && amp !== params.items.length - 2) {
    throw new Malformed(params, "Exactly one parameter must follow &.");
  }
  const patterns: [Form, Form][] = [];
  const names = params.items.map((param) => {
    const hint = primitiveHint(param);
    if (param.type === "symbol" && !hint) return param;
    const name = at(param).fresh();
    patterns.push([param, hint ? asPrimitive(param, hint, name) : name]);
    return name;
  });
  const body = checkedBody(arity);
  const inner = patterns.length > 0 ? [destructuringLet(place, patterns, body)] : body;
  const build = at(params);
  const returns = amp < 0 ? primitiveHint(params) : undefined;
  if (!returns) return at(place).list(build.vector(...names), ...inner);
  // The loop takes the body's `recur`, which is no longer the last thing that the function does.
  const outer = names.map(() => build.fresh());
  const bindings = build.vector(...names.flatMap((name, i) => [name, outer[i] ?? name]));
  const result = at(body.at(-1) ?? place).core(returns, build.call("loop*", bindings, ...inner));
  return at(place).list(build.vector(...outer), result);
}

export function buildFn(place: Form, arities: readonly WrittenArity[], self?: SymbolForm): Form {
  return at(place).call("fn*", ...(self ? [self] : []), ...arities.map(buildArity));
}

export const fn: Macro = (args, call) => {
  const self = args[0]?.type === "symbol" ? args[0] : undefined;
  const arities = parseArities(args.slice(self ? 1 : 0), call);
  return asyncLike(call.items[0], buildFn(call, arities, self));
};

export const letfn: Macro = ([definitions, ...body], call) => {
  if (!isVector(definitions)) throw malformed(call, "a vector of functions", definitions);
  const bindings = definitions.items.flatMap((definition) => {
    const [name, ...rest] = itemsOf(definition);
    if (name?.type !== "symbol") throw malformed(call, "a name for each function", definition);
    const arities = isList(rest[0])
      ? parseArities(rest, call)
      : [parseArity(rest, definition, call)];
    return [name, asyncLike(name, buildFn(definition, arities))];
  });
  const build = at(call);
  return build.call("letfn*", build.collection("vector", bindings), ...body);
};

export const letMacro: Macro = ([vector, ...body], call) =>
  destructuringLet(call, bindingPairs(vector, call), body);

export const loop: Macro = ([vector, ...body], call) => {
  const build = at(call);
  const pairs = bindingPairs(vector, call);
  if (pairs.every(([pattern]) => pattern.type === "symbol")) {
    return build.call("loop*", build.collection("vector", pairs.flat()), ...body);
  }
  const slots = pairs.map(([pattern, init]) => ({ pattern, init, name: at(pattern).fresh() }));
  // In `(loop [[a] v, b a] …)` the value of `b` needs `a`, so patterns are bound outside too.
  const outside = slots.flatMap(({ pattern, init, name }, i): [Form, Form][] => {
    const seen: [Form, Form][] = i < slots.length - 1 ? [[pattern, name]] : [];
    return [[name, init], ...seen];
  });
  const inside = slots.map(({ pattern, name }): [Form, Form] => [pattern, name]);
  const names = build.vector(...slots.flatMap(({ name }) => [name, name]));
  return destructuringLet(call, outside, [
    build.call("loop*", names, destructuringLet(call, inside, body)),
  ]);
};
