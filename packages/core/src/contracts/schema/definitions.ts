import { excerpt } from "../../base/source.ts";
import { at } from "../../expand/build.ts";
import type { Macro, MacroContext } from "../../expand/macro.ts";
import { definedName, parseDefn } from "../../expand/macros/defn.ts";
import { parseArities } from "../../expand/macros/fn.ts";
import { malformed } from "../../expand/macros/shapes.ts";
import type { Macros } from "../../library/model.ts";
import {
  type CollectionForm,
  entryOf,
  type Form,
  isList,
  isVector,
  itemsOf,
  stringOf,
  symbolText,
} from "../../reader/form.ts";
import { Native } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { keyword, symbol } from "../../values/names.ts";
import { Regex } from "../../values/scalars.ts";
import { isUnknown, Unknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import { Contract } from "../contract.ts";
import { TracedFn } from "../traced-fn.ts";
import { withMeta } from "./constructors.ts";
import { reportMistakes } from "./mistakes.ts";
import { readAnnotation, readSignature, type SchemaSignature, schemaOf } from "./signature.ts";

export const SCHEMA_FN = "schema.core/fn";

/** The form that gives a function together with the contract that its annotations make. */
export function contracted(
  name: string,
  fn: Form,
  { stage, clauses, plain }: SchemaSignature,
): Form {
  const traced = (body: Value, contract: Value) => {
    const made = new TracedFn(name, body, contract instanceof Contract ? [contract] : []);
    made.meta = new Unknown(Kind.map, { cause: "open", name: "a function's schema" });
    return made;
  };
  if (clauses.length === 0) return fn;
  return at(fn).native(SCHEMA_FN, traced, [fn, stage.contract(fn, clauses, plain)]);
}

const defn: Macro = (args, call, context) => {
  const header = readAnnotation(args, call);
  const name = definedName(header.subject, call);
  reportMistakes(header.rest, call, context);
  const { plain, stage, clauses } = readSignature(header.rest, schemaOf(header));
  // Parsed here so that what does not fit is left unread, and is no syntax error.
  const isExempt = entryOf(parseDefn([name, ...plain], call).name.meta, "never-validate");
  const definition = at(call).core("defn", name, ...plain);
  if (clauses.length === 0 || isExempt) return definition;
  const contract = stage.register(call, `${context.namespace}/${name.name}`, clauses, plain);
  return at(call).call("do", contract, definition);
};

/** The arguments of `s/fn`, whose name is optional, without their annotations. */
export function readFn(args: readonly Form[], call: CollectionForm, context: MacroContext) {
  const isNamed = args[0]?.type === "symbol";
  const header = readAnnotation(isNamed ? args : [at(call).fresh(), ...args], call);
  reportMistakes(header.rest, call, context);
  const signature = readSignature(header.rest, schemaOf(header));
  parseArities(signature.plain, call);
  return {
    signature,
    fn: at(call).core("fn", ...args.slice(0, Number(isNamed)), ...signature.plain),
  };
}

const fn: Macro = (args, call, context) => {
  const read = readFn(args, call, context);
  return contracted(args[0]?.type === "symbol" ? args[0].name : "fn", read.fn, read.signature);
};

/** Unlike `clojure.core/letfn`, it lets each function see only those before it. */
const letfn: Macro = ([specs, ...body], call) => {
  if (!isVector(specs) || !specs.items.every(isList))
    throw malformed(call, "a vector of functions");
  const bindings = specs.items.flatMap((spec) => [
    definedName(itemsOf(spec)[0], call),
    at(spec).call("schema.core/fn", ...itemsOf(spec)),
  ]);
  return at(call).core("let", at(specs).vector(...bindings), ...body);
};

/** `(s/def name :- Schema value)` always validates, as a call of a function of that value would. */
const def: Macro = (args, call) => {
  const header = readAnnotation(args, call);
  const [schema, init] = [schemaOf(header), header.rest.at(-1)];
  if (!init || header.rest.length > 2) throw malformed(call, "a name and a value");
  const build = at(call);
  const name = definedName(header.subject, call);
  if (!schema) return build.call("def", name, ...header.rest);
  const params = at(schema).vector(build.symbol("value"), build.literal(keyword("-")), schema);
  const identity = new Native("schema.core/def", {
    arity: 1,
    lenient: true,
    call: (value) => value,
  });
  const validator = contracted(
    identity.name,
    build.literal(identity),
    readSignature([params], undefined),
  );
  return build.call("def", name, ...header.rest.slice(0, -1), at(init).list(validator, init));
};

const CLASSES = /^schema\.core\/(?:Str|Bool|Num|Inst|Uuid|Regex)$|^javax?\.[^/]+$/;

function takesNoMetadata(schema: Form, context: MacroContext): boolean {
  if (schema.type === "literal") return schema.value instanceof Regex;
  const name = schema.type === "symbol" ? context.resolve(schema) : undefined;
  return context.platform === "clj" && CLASSES.test(name ?? "");
}

const defschema: Macro = ([first, ...rest], call, context) => {
  const name = definedName(first, call);
  const schema = rest.at(-1);
  const doc = rest.slice(0, -1);
  if (!schema || doc.length > 1 || doc.some((form) => stringOf(form) === undefined))
    throw malformed(call, "a name and a schema");
  const build = at(call);
  const [head = call] = call.items;
  if (takesNoMetadata(schema, context)) {
    const message =
      `\`defschema\` keeps the name in the schema's metadata,` +
      ` and throws because \`${excerpt(schema, 60)}\` can have none. Use \`def\`.`;
    const replacement = symbolText(head) === undefined || head.generated ? undefined : "def";
    context.report({ rule: "invalid-spec", premises: [], span: head, message, replacement });
    return build.call("def", name, ...rest);
  }
  const named = (value: Value) =>
    isUnknown(value)
      ? value
      : withMeta(value, { name: symbol(name.name), ns: symbol(context.namespace) });
  return build.call("def", name, ...doc, build.native("schema.core/defschema", named, [schema]));
};

export const definitionMacros: Macros = { defn, fn, letfn, def, defschema };
