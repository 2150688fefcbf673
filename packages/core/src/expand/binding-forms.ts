import type { Span } from "../base/source.ts";
import {
  type CollectionForm,
  type Form,
  isList,
  isVector,
  pairsOf,
  symbolText,
} from "../reader/form.ts";
import { marksAsync } from "./async.ts";
import type { Expander, Tail } from "./expander.ts";
import { Malformed } from "./macro.ts";
import type { Arity, Catch, FnNode, Node } from "./tree.ts";

function namesAndValues(vector: Form | undefined, span: Span): [Form, Form][] {
  if (!isVector(vector) || vector.items.length % 2 === 1) {
    throw new Malformed(vector ?? span, "The bindings must be a vector of names and values.");
  }
  return pairsOf(vector.items);
}

export function expandLet(
  op: "let" | "loop",
  expander: Expander,
  [vector, ...forms]: readonly Form[],
  span: Span,
  tail: Tail | undefined,
): Node {
  return expander.scope.block(() => {
    const bindings = namesAndValues(vector, span).map(([name, form]) => {
      const init = expander.expand(form);
      return { local: expander.bind(name, span), init };
    });
    const body = expander.expandBody(
      forms,
      span,
      op === "loop" ? { arity: bindings.length } : tail,
    );
    return { op, span, bindings, body };
  });
}

export function expandLetfn(
  expander: Expander,
  [vector, ...forms]: readonly Form[],
  span: Span,
  tail: Tail | undefined,
): Node {
  return expander.scope.block(() => {
    const bindings = namesAndValues(vector, span)
      .map(([name, form]) => ({ local: expander.bind(name, span), form }))
      .map(({ local, form }) => ({ local, init: expander.expand(form) }));
    return { op: "letfn", span, bindings, body: expander.expandBody(forms, span, tail) };
  });
}

function expandArity(expander: Expander, [vector, ...forms]: readonly Form[], span: Span): Arity {
  if (!isVector(vector)) throw new Malformed(vector ?? span, "A parameter vector is missing.");
  return expander.scope.block(() => {
    const amp = vector.items.findIndex((item) => symbolText(item) === "&");
    const fixed = amp < 0 ? vector.items : vector.items.slice(0, amp);
    const params = fixed.map((item) => expander.bind(item, span));
    const rest = amp < 0 ? undefined : expander.bind(vector.items[amp + 1], vector);
    const body = expander.expandBody(forms, span, { arity: params.length + (rest ? 1 : 0) });
    return { params, rest, body };
  });
}

export function expandFn(expander: Expander, forms: readonly Form[], span: CollectionForm): FnNode {
  const named = forms[0]?.type === "symbol" ? forms[0] : undefined;
  const tails = forms.slice(named ? 1 : 0);
  const [{ self, arities }, captures] = expander.scope.closure(() => ({
    self: named && expander.scope.bind({ ...named, ns: null }),
    arities: tails.every(isList)
      ? tails.map((tail) => expandArity(expander, tail.items, tail))
      : [expandArity(expander, tails, span)],
  }));
  if (named && self) expander.listener?.(named, { type: "local", usage: "def", local: self });
  const isAsync =
    expander.platform === "cljs" && (marksAsync(span.items[0]?.meta) || marksAsync(named?.meta));
  return { op: "fn", span, name: named?.name ?? "fn", self, arities, captures, isAsync };
}

function clauseName(form: Form): string | undefined {
  const name = isList(form) ? symbolText(form.items[0]) : undefined;
  return name === "catch" || name === "finally" ? name : undefined;
}

function expandCatch(
  expander: Expander,
  [type, name, ...forms]: readonly Form[],
  span: Span,
  tail?: Tail,
): Catch {
  if (!type) throw new Malformed(span, "catch needs a class and a name.");
  const resolution = type.type === "symbol" ? expander.lookup(type) : undefined;
  const className = resolution && resolution.type !== "unresolved" ? resolution.name : ":default";
  return expander.scope.block(() => {
    const local = expander.bind(name, span);
    return { className, local, body: expander.expandBody(forms, span, tail) };
  });
}

export function expandTry(
  expander: Expander,
  forms: readonly Form[],
  span: Span,
  outer?: Tail,
): Node {
  const tail = outer && expander.platform === "cljs" ? { ...outer, crossesTry: true } : undefined;
  const guarded = forms.filter((form) => !clauseName(form));
  const body = expander.expandBody(guarded, span, tail);
  const catches: Catch[] = [];
  let cleanup: Node | undefined;
  for (const form of forms) {
    const clause = clauseName(form);
    if (!clause || !isList(form)) continue;
    const [head, ...rest] = form.items;
    if (head?.type === "symbol") expander.listener?.(head, { type: "special" });
    if (clause === "catch") catches.push(expandCatch(expander, rest, form, tail));
    else cleanup = expander.expandBody(rest, form);
  }
  return { op: "try", span, body, catches, cleanup };
}
