import { at } from "../expand/build.ts";
import { isList, itemsOf, pairsOf, symbolText } from "../reader/form.ts";
import type { CallRegistry, VarSource } from "./model.ts";

// Guardrails keeps its Malli schemas in a registry, and so may a project, in an atom that it gives to
// `mutable-registry`. Every way of filling either is rewritten to a call of Guardrails' functions.

const REGISTER = "com.fulcrologic.guardrails.malli.registry/register!";
const MERGE = "com.fulcrologic.guardrails.malli.registry/merge-schemas!";

const HAS_REGISTRY = /mutable-registry/;

function backsARegistry({ name, source }: VarSource): boolean {
  if (!source.matches(HAS_REGISTRY)) return false;
  return [...source.text.matchAll(/mutable-registry\s+([^\s()]+)/g)].some(
    ([, atom]) => atom === name,
  );
}

export const malliRegistry: CallRegistry = {
  ofStatement(statement, { nameOf, sourceOf }) {
    const [head, ...args] = isList(statement) ? statement.items : [];
    const build = at(statement);
    const name = nameOf(head);
    if (name === REGISTER || name === MERGE) return [build.call(name, ...args)];
    if (name !== "clojure.core/swap!" && name !== "clojure.core/reset!") return [];
    const [target, change, ...rest] = args;
    const atom = sourceOf(target);
    if (!change || !atom || !backsARegistry(atom)) return [];
    if (name === "clojure.core/reset!") return [build.call(MERGE, change)];
    const how = nameOf(change);
    if (how === "clojure.core/merge") return [build.call(MERGE, ...rest)];
    if (how !== "clojure.core/assoc") return [];
    return pairsOf(rest).map((pair) => build.call(REGISTER, ...pair));
  },

  ofLoop(registration, bindings, loop) {
    const [head, ...pair] = itemsOf(registration);
    if (symbolText(head) !== REGISTER || pair.length !== 2) return [];
    const build = at(loop);
    const entries = build.core("for", bindings, build.vector(...pair));
    return [build.call(MERGE, build.core("into", build.collection("map", []), entries))];
  },

  ofDefinition(source, init) {
    const [head, content] = itemsOf(init);
    const isAtom = content && symbolText(head) === "atom";
    return isAtom && backsARegistry(source) ? [at(init).call(MERGE, content)] : [];
  },
};
