import { entryOf, type Form, isList, type SymbolForm } from "../reader/form.ts";

// ClojureScript takes `^:async` from the `fn` symbol, from the function's own name, or from the
// name that `def` gives it.

export function marksAsync(meta: Form | undefined): boolean {
  const flag = entryOf(meta, "async");
  return flag !== undefined && !(flag.type === "literal" && !flag.value);
}

/** A `fn` form with the `^:async` of `marked` on its head. Any other form stays as it is. */
export function asyncLike(marked: Form | undefined, form: Form): Form {
  if (!marksAsync(marked?.meta) || !isList(form)) return form;
  const [head, ...rest] = form.items;
  if (head?.type !== "symbol" || (head.name !== "fn" && head.name !== "fn*")) return form;
  const flagged: SymbolForm = { ...head, meta: marked?.meta };
  return { ...form, items: [flagged, ...rest] };
}
