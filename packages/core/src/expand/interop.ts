import type { Span } from "../base/source.ts";
import { type Form, isList, type SymbolForm } from "../reader/form.ts";
import { splitName } from "../values/names.ts";
import type { ClassMeaning } from "./environment.ts";
import type { Expander } from "./expander.ts";
import { Malformed } from "./macro.ts";
import type { Node, Variable } from "./tree.ts";

function classOf(expander: Expander, form: Form | undefined): ClassMeaning | undefined {
  if (form?.type !== "symbol" || expander.isLocal(form)) return undefined;
  const meaning = expander.environment.lookup(form);
  if (meaning.type !== "class") return undefined;
  expander.listener?.(form, meaning);
  return meaning;
}

function callMethod(expander: Expander, name: string, args: readonly Form[], span: Span): Node {
  if (args.length === 0) throw new Malformed(span, `The method ${name} needs a target.`);
  const value = expander.environment.method(name);
  return expander.call(span, { op: "const", span, value }, args);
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

/** `(new Class args…)` */
export function expandNew(expander: Expander, forms: readonly Form[], span: Span): Node {
  const [type, ...args] = forms;
  if (!type) throw new Malformed(span, "new needs a class.");
  const owner = classOf(expander, type);
  if (owner) return expander.call(span, { op: "var", span, variable: owner.member("new") }, args);
  const factory = factoryOf(expander, type);
  if (factory) return expander.call(span, { op: "var", span, variable: factory }, args);
  return { op: "unknown", span, name: "a constructor", args: expander.expandAll(forms) };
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
  if (name === "..") return undefined;
  if (name.startsWith(".")) {
    expander.listener?.(head, { type: "method" });
    return callMethod(expander, name.slice(1), args, span);
  }
  if (!name.endsWith(".")) return undefined;
  return expandNew(expander, [{ ...head, name: name.slice(0, -1) }, ...args], span);
}
