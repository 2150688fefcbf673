import { at } from "../../expand/build.ts";
import type { Macro, MacroContext } from "../../expand/macro.ts";
import { definedName } from "../../expand/macros/defn.ts";
import { handOver, malformed } from "../../expand/macros/shapes.ts";
import {
  type CollectionForm,
  entryOf,
  type Form,
  isList,
  isVector,
  itemsOf,
  type SymbolForm,
} from "../../reader/form.ts";
import { arityError } from "../../values/errors.ts";
import { Fn, release } from "../../values/fn.ts";
import { Kind } from "../../values/kind.ts";
import { run } from "../../values/run.ts";
import { UNDECIDED, Undecided } from "../../values/signals.ts";
import { Unknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import { Vector } from "../../values/vector.ts";
import { FinalClass } from "../java/classes.ts";
import type { Macros } from "../model.ts";
import { aritiesOf, inlineArity, methodMap, sectionsOf, withoutOptions } from "./method-forms.ts";
import { hostName } from "./protocol-macros.ts";
import { recordFromMap, recordOf } from "./record.ts";
import {
  hasHostBehaviour,
  instantiate,
  isTyped,
  methodsOf,
  type UserType,
  unwrapped,
} from "./types.ts";

const MUTABLE = ["volatile-mutable", "unsynchronized-mutable", "mutable"];

/** `->Name`, which also stands for `Name.`. */
class Constructor extends Fn {
  constructor(
    readonly name: string,
    readonly type: UserType,
    private readonly isRecord: boolean,
  ) {
    super();
  }

  /** A record's class also takes metadata and a map of other keys, and in JavaScript a hash. */
  accepts(count: number): boolean {
    const more = count - this.type.fields.length;
    return more === 0 || (this.isRecord && more === (run.platform === "clj" ? 2 : 3));
  }

  override parts(): Value[] {
    return methodsOf(this.type);
  }

  invoke(args: Value[]): Value {
    const { name, type, isRecord } = this;
    const isPlain = args.length === type.fields.length;
    if (!this.accepts(args.length) && run.platform === "clj") throw arityError(args.length, name);
    if (!isPlain || (!isRecord && hasHostBehaviour(type)))
      release(args, { cause: "function", name });
    if (!isPlain) return new Unknown(Kind.truthy, { cause: "function", name });
    return isRecord ? recordOf(type, args) : instantiate(type, args);
  }
}

function typeFrom(className: string, fields: readonly string[], sections: Value[]): UserType {
  const implementations = sections.map((section) => {
    const [protocol = null, methods = null] = section instanceof Vector ? section.array : [];
    return { protocol, methods };
  });
  return { className, fields, implementations };
}

function sectionForms(
  forms: readonly Form[],
  call: CollectionForm,
  context: MacroContext,
  fields?: (target: Form) => Form[],
): Form[] {
  return sectionsOf(withoutOptions(forms)).map(({ head, methods }) => {
    if (isList(head)) throw malformed(call, "a protocol or interface before its methods", head);
    const map = methodMap(methods, call, (arity) => inlineArity(arity, fields));
    return at(call).vector(hostName(head, context), map);
  });
}

function isMutable(field: SymbolForm): boolean {
  return MUTABLE.some((flag) => entryOf(field.meta, flag));
}

function fieldBinding(field: SymbolForm, target: Form): Form[] {
  const read = (instance: Value) => {
    const value = isTyped(instance) ? instance.field(field.name) : undefined;
    if (value !== undefined) return value;
    return new Unknown(Kind.any, { cause: isMutable(field) ? "state" : "open", name: field.name });
  };
  return [field, at(field).native("a field", read, [target])];
}

function fromMap(positional: Value, map: Value): Value {
  const made = unwrapped(positional);
  try {
    if (!(made instanceof Constructor)) throw UNDECIDED;
    return recordFromMap(made.type, map);
  } catch (caught) {
    if (!(caught instanceof Undecided)) throw caught;
    return new Unknown(Kind.map, { cause: "open", name: "a record" });
  }
}

function typeDefinition(isRecord: boolean): Macro {
  return ([first, vector, ...rest], call, context) => {
    const name = definedName(first, call);
    if (!isVector(vector)) throw malformed(call, "a vector of fields", vector);
    const fields = vector.items.map((field) => definedName(field, call));
    const { namespace, platform } = context;
    const className = `${platform === "clj" ? namespace.replaceAll("-", "_") : namespace}.${name.name}`;
    // A mutable field has no name to be read by, and so is always unknown.
    const names = fields.map((field) => (isMutable(field) ? "" : field.name));
    const make = (...sections: Value[]) =>
      new Constructor(
        `${namespace}/->${name.name}`,
        typeFrom(className, names, sections),
        isRecord,
      );
    const build = at(call);
    const implicit = isRecord
      ? ["__meta", "__extmap", "__hash"].map((text) => build.symbol(text))
      : [];
    const bindings = (target: Form) =>
      [...implicit, ...fields].flatMap((field) => fieldBinding(field, target));
    const positional = at(name).symbol(`->${name.name}`);
    const definitions = [
      // A class is public, whatever metadata its name has.
      build.call("def", { ...name, meta: undefined }, build.literal(new FinalClass(className))),
      build.call(
        "def",
        positional,
        build.native("a type", make, sectionForms(rest, call, context, bindings)),
      ),
    ];
    if (isRecord) {
      const map = build.fresh();
      const made = build.native("a record", fromMap, [
        build.symbol(`${namespace}/->${name.name}`),
        map,
      ]);
      const factory = build.call("fn*", build.vector(map), made);
      definitions.push(build.call("def", at(name).symbol(`map->${name.name}`), factory));
    }
    return build.call("do", ...definitions);
  };
}

const reify: Macro = (forms, call, context) => {
  const className = `${context.namespace}$reify`;
  const make = (...sections: Value[]) => {
    const type = typeFrom(className, [], sections);
    // The host may call these methods at any time.
    if (hasHostBehaviour(type)) release(methodsOf(type), { cause: "function", name: className });
    return instantiate(type, []);
  };
  return at(call).native("clojure.core/reify", make, sectionForms(forms, call, context));
};

const proxy: Macro = ([classes, args, ...methods], call) => {
  if (!isVector(classes) || !args) throw malformed(call, "two vectors");
  const build = at(call);
  const functions = methods.flatMap((method) =>
    aritiesOf(method, call).map(({ place, params, body }) => at(place).core("fn", params, ...body)),
  );
  const self = build.vector(build.symbol("this"), handOver(call, "clojure.core/proxy"));
  return handOver(
    call,
    "clojure.core/proxy",
    ...classes.items,
    ...itemsOf(args),
    build.call("let*", self, build.vector(...functions)),
  );
};

/** ClojureScript's `specify` and `specify!`: the object may now behave in any way. */
export const specify: Macro = ([target, ...rest], call, context) => {
  if (!target) throw malformed(call, "an object");
  return handOver(call, "clojure.core/specify", target, ...sectionForms(rest, call, context));
};

export const typeMacros: Macros = {
  defrecord: typeDefinition(true),
  deftype: typeDefinition(false),
  reify,
  proxy,
  "proxy-super": ([, ...args], call) => handOver(call, "clojure.core/proxy-super", ...args),
};
