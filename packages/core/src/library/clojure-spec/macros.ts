import { at } from "../../expand/build.ts";
import { type Macro, Malformed } from "../../expand/macro.ts";
import { isList, keywordOf } from "../../reader/form.ts";
import { type Spec, SpecValue } from "../../specs/spec.ts";
import type { Value } from "../../values/value.ts";
import type { Macros } from "../model.ts";
import { collectionMacros } from "./collections.ts";
import {
  generatorFrom,
  optionsFrom,
  pairsFrom,
  type ShapeBuilder,
  specFrom,
  specMacro,
} from "./definer.ts";
import { assertValid } from "./functions.ts";
import { keys, keywordArguments } from "./keys.ts";
import { multiSpec } from "./multi-spec.ts";
import { patternMacros } from "./patterns.ts";
import { rangeMacros } from "./ranges.ts";

const define: Macro = (args, call, context) => {
  const [name, form] = args;
  if (!name || !form || args.length > 2)
    throw new Malformed(call, "s/def takes a name and a spec.");
  const build = at(call);
  const key = keywordOf(name);
  if (key?.ns === null) {
    const message = `\`s/def\` refuses a keyword with no namespace. Did you mean \`::${key.name}\`?`;
    const replacement = `::${key.name}`;
    context.report({ rule: "invalid-spec", premises: [], span: name, message, replacement });
  }
  if (key) {
    const coerce = (value: Value) => new SpecValue(specFrom({ value, form }));
    const spec = build.native("clojure.spec.alpha/def", coerce, [form]);
    return build.call("do", build.register("spec", key.text(), spec), build.literal(key));
  }
  const [head, ...options] = isList(form) ? form.items : [];
  const isFunction =
    head?.type === "symbol" && context.resolve(head) === "clojure.spec.alpha/fspec";
  if (name.type === "symbol" && isFunction)
    return build.call("clojure.spec.alpha/fdef", name, ...options);
  return build.call("gra/unknown", build.literal("clojure.spec.alpha/def"), form);
};

const or: ShapeBuilder = (args) => {
  const options = pairsFrom(args)?.map(([tag, option]) => ({ tag, spec: specFrom(option) }));
  return options && { type: "or", options };
};

/** Wrapping keeps a regex spec from being spliced. */
const spec: ShapeBuilder = ([given, ...rest]) => {
  if (!given) return undefined;
  return { type: "nested", spec: specFrom(given), ...generatorFrom(optionsFrom(rest)?.get("gen")) };
};

const functionSpec: ShapeBuilder = (given) => {
  const options = optionsFrom(given);
  if (!options) return undefined;
  const [args, ret, relation] = ["args", "ret", "fn"].map((name) => {
    const option = options.get(name);
    return option && specFrom(option);
  });
  const generator = generatorFrom(options.get("gen"));
  return { type: "function", arities: [{ args, ret, relation }], tested: true, ...generator };
};

/** A function in Clojure; as a macro it keeps the text and place of the spec that it is given. */
const withGenerator: Macro = (args, call) => {
  const [form, makerForm] = args;
  if (!form || !makerForm || args.length > 2) {
    throw new Malformed(call, "s/with-gen takes a spec and a function that gives a generator.");
  }
  const attach = (value: Value, maker: Value) => {
    const plain: Spec = specFrom({ value, form });
    return new SpecValue({ ...plain, ...generatorFrom({ value: maker, form: makerForm }) });
  };
  return at(call).native("clojure.spec.alpha/with-gen", attach, args);
};

const assertion: Macro = (args, call) => {
  if (args.length !== 2) throw new Malformed(call, "s/assert takes a spec and a value.");
  return at(call).native("clojure.spec.alpha/assert", assertValid, args);
};

export const specMacros: Macros = {
  ...collectionMacros,
  ...patternMacros,
  ...rangeMacros,
  def: define,
  assert: assertion,
  keys,
  "keys*": keywordArguments,
  "multi-spec": multiSpec,
  "with-gen": withGenerator,
  spec: specMacro("spec", spec, 1),
  fspec: specMacro("fspec", functionSpec),
  or: specMacro("or", or),
  and: specMacro("and", (args) => ({ type: "and", parts: args.map(specFrom), conforms: true })),
  merge: specMacro("merge", (args) => ({ type: "merge", parts: args.map(specFrom) })),
  nilable: specMacro(
    "nilable",
    ([inner]) => inner && { type: "nilable", spec: specFrom(inner) },
    1,
  ),
  conformer: specMacro("conformer", ([f]) => f && { type: "conformer", convert: f.value }, 1),
};
