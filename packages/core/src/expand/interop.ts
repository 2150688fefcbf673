import type { Span } from "../base/source.ts";
import { entryOf, type Form, isList, type SymbolForm, symbolText } from "../reader/form.ts";
import { Native } from "../values/fn.ts";
import { Kind } from "../values/kind.ts";
import { splitName } from "../values/names.ts";
import { Char } from "../values/scalars.ts";
import { isUnknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";
import type { ClassResolution } from "./environment.ts";
import type { Expander } from "./expander.ts";
import { Malformed } from "./macro.ts";
import type { Node, Variable } from "./tree.ts";

function classOf(expander: Expander, form: Form | undefined): ClassResolution | undefined {
  if (form?.type !== "symbol" || expander.isLocal(form)) return undefined;
  const resolution = expander.environment.lookup(form);
  if (resolution.type !== "class") return undefined;
  expander.listener?.(form, resolution);
  return resolution;
}

const asInt = new Native("^int", {
  arity: 1,
  call: (value) => (value instanceof Char ? value.code : value),
});

function callMethod(
  expander: Expander,
  name: string,
  args: readonly Form[],
  span: Span | Form,
): Node {
  if (args.length === 0) throw new Malformed(span, `The method ${name} needs a target.`);
  const value = expander.environment.method(name);
  const call = expander.call(span, { op: "const", span, value }, args);
  // In `^int (.charAt s 0)` the JVM's compiler takes the primitive char as a number.
  const isInt = "meta" in span && symbolText(entryOf(span.meta, "tag")) === "int";
  return isInt
    ? { op: "call", span, callee: { op: "const", span, value: asInt }, args: [call] }
    : call;
}

/** The `->Name` function of a record or type. */
function factoryOf(expander: Expander, form: Form): Variable | undefined {
  if (form.type !== "symbol" || expander.isLocal(form)) return undefined;
  const type = expander.environment.lookup(form);
  if (type.type !== "var" || type.variable.home !== "source") return undefined;
  const [ns, name] = splitName(type.name);
  const factory = expander.environment.lookup({ ...form, ns, name: `->${name}` });
  expander.listener?.(form, type);
  return factory.type === "var" ? factory.variable : undefined;
}

/** Tells an unknown result which class made it. */
function instanceFrom(made: Value, type: Value): Value {
  if (!isUnknown(made) || (made.kind & Kind.some) === 0) return made;
  const instance = made.derive(made.kind & Kind.some, made.inputs);
  instance.instanceOf = typeof type === "string" || isUnknown(type) ? type : undefined;
  return instance;
}

const madeBy = new Native("new", { arity: 2, lenient: true, call: instanceFrom });

/** A constructor whose class is a value, as in ClojureScript's `(new lib/Pump 3)`. */
const madeByValue = new Native("new", {
  arity: 1,
  lenient: true,
  call: (made) => instanceFrom(made, isUnknown(made) ? (made.inputs[0] ?? null) : null),
});

/** `(new Class args…)` */
export function expandNew(expander: Expander, forms: readonly Form[], span: Span): Node {
  const [type, ...args] = forms;
  if (!type) throw new Malformed(span, "new needs a class.");
  const constant = (value: Value): Node => ({ op: "const", span, value });
  const owner = classOf(expander, type);
  if (owner) {
    const made = expander.call(span, { op: "var", span, variable: owner.member("new") }, args);
    return { op: "call", span, callee: constant(madeBy), args: [made, constant(owner.name)] };
  }
  const factory = factoryOf(expander, type);
  if (factory) return expander.call(span, { op: "var", span, variable: factory }, args);
  const name = "a constructor";
  const made: Node = { op: "unknown", span, name, args: expander.expandAll(forms) };
  return { op: "call", span, callee: constant(madeByValue), args: [made] };
}

/** `(. target member args…)` and `(. target (member args…))` */
export function expandDot(expander: Expander, forms: readonly Form[], span: Span): Node {
  const [target, second, ...more] = forms;
  const [member, ...args] = isList(second) ? second.items : [second, ...more];
  if (!target || member?.type !== "symbol") {
    throw new Malformed(span, "The dot form needs a target and a member's name.");
  }
  expander.listener?.(member, { type: "method" });
  const given = args.filter((arg) => arg !== undefined);
  const owner = classOf(expander, target);
  if (!owner) return callMethod(expander, member.name, [target, ...given], span);
  // With no arguments this may be a field or a method.
  if (given.length === 0) return { op: "unknown", span, name: owner.name, args: [] };
  return expander.call(span, { op: "var", span, variable: owner.member(member.name) }, given);
}

/** `(.method target …)`, `(Class/.method target …)` and `(Class. …)`; undefined for other calls. */
export function expandInterop(
  expander: Expander,
  head: SymbolForm,
  args: readonly Form[],
  span: Span,
): Node | undefined {
  const { name } = head;
  if (name === ".." || !(name.startsWith(".") || name.endsWith("."))) return undefined;
  // A macro may have such a name, and then comes first.
  if (expander.environment.lookup(head).type === "macro") return undefined;
  if (name.startsWith(".")) {
    expander.listener?.(head, { type: "method" });
    return callMethod(expander, name.slice(1), args, span);
  }
  return expandNew(expander, [{ ...head, name: name.slice(0, -1) }, ...args], span);
}
