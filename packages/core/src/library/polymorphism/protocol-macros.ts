import { at } from "../../expand/build.ts";
import type { Macro, MacroContext } from "../../expand/macro.ts";
import { parseHeader } from "../../expand/macros/defn.ts";
import { handOver, malformed } from "../../expand/macros/shapes.ts";
import {
  type CollectionForm,
  type Form,
  isKeyword,
  isList,
  isVector,
  pairsOf,
  stringOf,
  symbolText,
} from "../../reader/form.ts";
import type { Macros } from "../model.ts";
import { extensionArity, methodMap, sectionsOf } from "./method-forms.ts";
import { BASE_TYPES, ProtocolFn } from "./protocol.ts";
import { Protocol } from "./types.ts";

const defprotocol: Macro = (args, call, context) => {
  const [name, rest] = parseHeader(args, call);
  const option = rest.findIndex((form) => isKeyword(form, "extend-via-metadata"));
  const flag = option < 0 ? undefined : rest[option + 1];
  const viaMetadata = flag !== undefined && !(flag.type === "literal" && !flag.value);
  const protocol = new Protocol(`${context.namespace}/${name.name}`, viaMetadata);
  const methods = rest.filter(isList).map((signature) => {
    const [method, ...tail] = signature.items;
    if (method?.type !== "symbol") throw malformed(call, "a name for each method", signature);
    const counts = tail.filter(isVector).map((params) => params.items.length);
    const fn = new ProtocolFn(`${context.namespace}/${method.name}`, protocol, counts);
    const [documented] = parseHeader([method, ...tail.filter(stringOf)], call);
    return at(signature).call("def", documented, at(signature).literal(fn));
  });
  const build = at(call);
  return build.call("do", build.call("def", name, build.literal(protocol)), ...methods);
};

/** ClojureScript's compiler knows names here that are no vars, such as `Object`. */
export function hostName(form: Form, context: MacroContext): Form {
  if (context.platform === "clj" || form.type !== "symbol" || context.resolve(form)) return form;
  return handOver(form, form.name);
}

function typeForm(form: Form, context: MacroContext): Form {
  const name = symbolText(form) ?? "";
  const isBase = context.platform === "cljs" && BASE_TYPES.has(name);
  return isBase ? at(form).literal(name) : hostName(form, context);
}

interface Extension {
  readonly protocol: Form;
  readonly type: Form;
  readonly methods: Form;
}

function registered(call: CollectionForm, context: MacroContext, all: readonly Extension[]): Form {
  const build = at(call);
  const forms = all.map(({ protocol, type, methods }) => {
    const name = protocol.type === "symbol" ? context.resolve(protocol) : undefined;
    const parts = [typeForm(type, context), methods, hostName(protocol, context)];
    if (name === undefined) return handOver(call, "clojure.core/extend", ...parts);
    return build.register("extension", name, build.vector(...parts));
  });
  return build.call("do", ...forms, build.literal(null));
}

export const protocolMacros: Macros = {
  defprotocol,
  "extend-type"([type, ...rest], call, context) {
    if (!type) throw malformed(call, "a type");
    const all = sectionsOf(rest).map(({ head, methods }) => {
      return { protocol: head, type, methods: methodMap(methods, call, extensionArity(context)) };
    });
    return registered(call, context, all);
  },
  "extend-protocol"([protocol, ...rest], call, context) {
    if (!protocol) throw malformed(call, "a protocol");
    const all = sectionsOf(rest).map(({ head, methods }) => {
      return { protocol, type: head, methods: methodMap(methods, call, extensionArity(context)) };
    });
    return registered(call, context, all);
  },
  extend([type, ...rest], call, context) {
    if (!type) throw malformed(call, "a type");
    const all = pairsOf(rest).map(([protocol, methods]) => ({ protocol, type, methods }));
    return registered(call, context, all);
  },
};
