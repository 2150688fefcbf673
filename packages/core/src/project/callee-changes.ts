import { contractModels } from "../contracts/index.ts";
import { type Form, isList, itemsOf, symbolText } from "../reader/form.ts";
import { spend } from "../values/run.ts";
import type { Namespace } from "./namespace.ts";
import type { Var } from "./var.ts";

// `alias` and `require` act on the namespace that is being loaded, whichever function calls them. A
// macro may do the same while it expands, and leave no trace of it in its expansion.

const MAKES_ALIASES = new Set(["alias", "require", "use", ".addAlias"]);
const MAKES_NAMES = new Set(["intern", "refer", "use"]);

/** Whether a form, outside its quotes, calls one of these standard functions. */
function calls(form: Form, names: ReadonlySet<string>): boolean {
  const items = itemsOf(form);
  spend(items.length);
  const head = isList(form) ? symbolText(items[0])?.replace("clojure.core/", "") : undefined;
  if (head === "quote" || head?.endsWith("syntax-quote")) return false;
  return names.has(head ?? "") || items.some((item) => calls(item, names));
}

/** For a function or macro that is called at the top level. */
export function noteChangesOfCallee(namespace: Namespace, callee: Var): void {
  for (const { form } of callee.units) {
    namespace.computesAliases ||= calls(form, MAKES_ALIASES);
    namespace.open ||= callee.macro && calls(form, MAKES_NAMES);
  }
}

const REGISTERS = new Set(contractModels.flatMap(({ mayRegister = [] }) => mayRegister));

/** Whether a form, or a template in it, names `s/def` or its kin. */
function namesRegistrar(form: Form): boolean {
  const items = itemsOf(form);
  spend(items.length);
  if (form.type !== "symbol") return items.some(namesRegistrar);
  return REGISTERS.has(form.name) && (form.ns !== null || form.name !== "def");
}

/** For a macro that gra has the source of, and could not run. The keys that it registers are unknown. */
export function noteUnexpanded(namespace: Namespace, macro: Var): void {
  if (macro.units.some(({ form }) => namesRegistrar(form))) namespace.provides.add("maybe *");
}
