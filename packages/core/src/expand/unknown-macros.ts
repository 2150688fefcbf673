import type { Span } from "../base/source.ts";
import type { SymbolForm } from "../reader/form.ts";
import { type CollectionForm, type Form, isVector, itemsOf, pairsOf } from "../reader/form.ts";
import { at } from "./build.ts";
import type { Expander } from "./expander.ts";
import type { Binding, Node, Trust, Variable } from "./tree.ts";

// A call into a namespace whose source is absent may be a macro call. Only its name and its shape
// say whether the arguments are ordinary code.

function symbolsIn(form: Form): SymbolForm[] {
  if (form.type === "symbol") return form.ns === null && form.name !== "&" ? [form] : [];
  return form.type === "list" ? [] : itemsOf(form).flatMap(symbolsIn);
}

/** `(size [this] …)` in a library's `extend-type` defines a method, and calls no `size`. */
function withMethodsAsFunctions(expander: Expander, forms: readonly Form[]): Form[] {
  const homeOf = (symbol: SymbolForm) => {
    if (expander.isLocal(symbol)) return "local";
    const found = expander.environment.lookup(symbol);
    if (found.type === "unresolved") return "absent";
    return found.type === "var" ? found.variable.home : "other";
  };
  return forms.map((form) => {
    const [head, params, ...body] = form.type === "list" ? form.items : [];
    if (head?.type !== "symbol" || !isVector(params) || head.ns !== null) return form;
    const [self] = params.items;
    const isMethod =
      self?.type === "symbol" &&
      self.ns === null &&
      homeOf(self) === "absent" &&
      ["source", "model"].includes(homeOf(head));
    return isMethod ? at(form).core("fn", params, ...body) : form;
  });
}

function region(trust: Trust, body: Node): Node {
  return { op: "region", span: body.span, trust, body };
}

/** A function of no arguments that runs the forms, with what a leading vector may bind unknown. */
function thunkOf(expander: Expander, name: string, forms: readonly Form[], span: Span): Node {
  const [body, captures] = expander.scope.closure((): Node => {
    const [first, ...rest] = forms;
    const pairs = isVector(first) && rest.length > 0 ? pairsOf([...first.items, first]) : [];
    const bindings = pairs.flatMap(([pattern]) =>
      symbolsIn(pattern).map((symbol): Binding => {
        const init: Node = { op: "unknown", span: symbol, name, args: [] };
        return { local: expander.scope.bind(symbol), init };
      }),
    );
    return {
      op: "let",
      span,
      bindings,
      body: expander.expandBody(withMethodsAsFunctions(expander, forms), span),
    };
  });
  const arities = [{ params: [], rest: undefined, body }];
  return { op: "fn", span, name, self: undefined, arities, captures };
}

/** A macro call that gra cannot expand. Whatever it names may be changed by it. */
export function expandOpaque(
  expander: Expander,
  name: string,
  args: readonly Form[],
  span: Span,
  trust: "opaque" | "body" = "opaque",
): Node {
  const [thunk] = expander.muted(() => thunkOf(expander, name, args, span));
  return region(trust, { op: "unknown", span, name, args: [thunk] });
}

export function expandAbsentCall(
  expander: Expander,
  variable: Variable,
  args: readonly Form[],
  form: CollectionForm,
): Node {
  const { name, likeMacro } = variable;
  if (likeMacro === "body" && args.some((arg) => arg.type === "list")) {
    return expandOpaque(expander, name, args, form, "body");
  }
  if (likeMacro && args.some((arg) => "items" in arg)) {
    return expandOpaque(expander, name, args, form);
  }
  const code = withMethodsAsFunctions(expander, args);
  const [nodes, diagnostics] = expander.muted(() => expander.expandAll(code));
  if (diagnostics.length > 0 || code.some((arg, i) => arg !== args[i]))
    return region("opaque", { op: "unknown", span: form, name, args: nodes });
  const callee: Node = { op: "var", span: form.items[0] ?? form, variable };
  const guarded = nodes.map((node, i) =>
    "items" in (args[i] ?? {}) ? region("argument", node) : node,
  );
  return { op: "call", span: form, callee, args: guarded };
}
