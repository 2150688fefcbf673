import { encloses } from "../base/source.ts";
import type { Diagnostic } from "../expand/macro.ts";
import { canonicalNamespace } from "../project/models.ts";
import type { Module } from "../project/module.ts";
import { unquoted } from "../project/ns-form.ts";
import type { Placement } from "../project/unit.ts";
import {
  entryOf,
  type Form,
  isList,
  itemsOf,
  type SymbolForm,
  symbolText,
} from "../reader/form.ts";
import { localExclusions, type NameExclusion } from "../reader/kondo-config.ts";

/** The forms from a top-level one down to the one at a place. */
function formsAround(form: Form, { span }: Diagnostic): Form[] {
  const around = [form];
  for (const outer of around) {
    const inner = itemsOf(outer).find((item) => encloses(item, span));
    if (inner) around.push(inner);
  }
  return around;
}

/** What the `ns` form says, in its attribute map or its name's metadata. */
function namespaceExclusions(module: Module): NameExclusion[] {
  const [head, name, ...rest] = itemsOf(module.forms[0]?.form);
  if (symbolText(head) !== "ns") return [];
  return [name?.meta, ...rest]
    .filter((form) => form?.type === "map")
    .flatMap((map) => localExclusions(unquoted(entryOf(map, "clj-kondo/config"))));
}

/** clj-kondo's linter for an unresolved symbol, and the ways in which an exclusion may spell it. */
function spellingsOf(symbol: SymbolForm, full: string, isAlias: boolean): NameExclusion {
  if (symbol.ns === null) return { linter: "unresolved-symbol", names: [symbol.name] };
  if (isAlias) return { linter: "unresolved-namespace", names: [symbol.ns] };
  return { linter: "unresolved-var", names: [full, full.slice(0, full.lastIndexOf("/"))] };
}

/** A team that has told clj-kondo where a name comes from need not tell gra too. */
export function isExcludedByKondo(
  module: Module,
  placement: Placement,
  diagnostic: Diagnostic,
): boolean {
  if (!diagnostic.missing) return false;
  const { environment, top } = placement;
  const around = formsAround(top, diagnostic);
  const symbol = around.at(-1);
  if (symbol?.type !== "symbol") return false;
  const isAlias = diagnostic.missing.name !== symbol.name;
  const own = spellingsOf(symbol, environment.qualify(symbol), isAlias);
  const canonical = (name: string) => canonicalNamespace(module.project.platform, name);
  const calls = around.flatMap((form) => {
    const head = isList(form) ? form.items[0] : undefined;
    return head?.type === "symbol" ? [canonical(environment.qualify(head))] : [];
  });
  return [...module.project.sources.nameExclusions, ...namespaceExclusions(module)].some(
    ({ linter, names, within }) =>
      linter === own.linter &&
      (within === undefined || calls.includes(canonical(within))) &&
      (names?.some((name) => own.names?.includes(name)) ?? true),
  );
}
