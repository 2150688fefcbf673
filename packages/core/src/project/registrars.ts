import { at } from "../expand/build.ts";
import {
  type CollectionForm,
  type Form,
  isList,
  isVector,
  itemsOf,
  pairsOf,
  symbolText,
} from "../reader/form.ts";
import type { Resolver } from "./resolver.ts";
import type { Unit } from "./unit.ts";
import { Var } from "./var.ts";

// Specs that a top-level call registers: through a function, or into a Malli registry's atom.

const REGISTRY = "com.fulcrologic.guardrails.malli.registry";
const REGISTERING = [
  /^clojure\.spec\.alpha\/f?def$/,
  /^com\.fulcrologic\.guardrails\..*\/(?:>f?def|register!|merge-schemas!)$/,
  /^malli\.registry\/set-default-registry!$/,
];

function isRegistering(name: string): boolean {
  return REGISTERING.some((pattern) => pattern.test(name));
}

type Lookup = Pick<Resolver, "lookup">;

function nameOf(form: Form | undefined, scope: Lookup): string {
  const meaning = form?.type === "symbol" ? scope.lookup(form) : undefined;
  return meaning && meaning.type !== "unresolved" ? meaning.name : "";
}

function definitionOf(form: Form | undefined, scope: Lookup): Unit | undefined {
  const meaning = form?.type === "symbol" ? scope.lookup(form) : undefined;
  const variable = meaning?.type === "var" ? meaning.variable : undefined;
  if (!(variable instanceof Var) || variable.units.length !== 1) return undefined;
  variable.namespace.module.reads.markUsed();
  return variable.units[0];
}

function backsARegistry({ role, placement }: Unit): boolean {
  const { text } = placement.module.source;
  if (role.type !== "def" || !text.includes("mutable-registry")) return false;
  const atoms = text.matchAll(/mutable-registry\s+([^\s()]+)/g);
  return [...atoms].some(([, name]) => name === role.symbol.name);
}

/** The registrations that one statement makes, written so that they mean the same in any file. */
function directly(statement: Form, scope: Lookup): Form[] {
  const [head, ...args] = isList(statement) ? statement.items : [];
  const build = at(statement);
  const merged = (maps: Form[]) => [build.call(`${REGISTRY}/merge-schemas!`, ...maps)];
  const name = nameOf(head, scope);
  if (name.startsWith(`${REGISTRY}/`))
    return isRegistering(name) ? [build.call(name, ...args)] : [];
  if (name !== "clojure.core/swap!" && name !== "clojure.core/reset!") return [];
  const [target, change, ...rest] = args;
  const atom = definitionOf(target, scope);
  if (!change || !atom || !backsARegistry(atom)) return [];
  if (name === "clojure.core/reset!") return merged([change]);
  const how = nameOf(change, scope);
  if (how === "clojure.core/merge") return merged(rest);
  if (how !== "clojure.core/assoc") return [];
  return pairsOf(rest).map((pair) => build.call(`${REGISTRY}/register!`, ...pair));
}

/** The statements of a function, with the call's arguments for its parameters where that is exact. */
function throughFunction(call: CollectionForm, environment: Resolver): Form[] {
  const [head, ...args] = call.items;
  const unit = definitionOf(head, environment);
  if (!unit) return [];
  const { top, module, environment: home } = unit.placement;
  const [definer, ...tail] = itemsOf(top);
  const start = tail.findIndex((form) => isVector(form));
  const params = itemsOf(tail[start]).map(symbolText);
  const isPlain = params.length === args.length && params.every((name) => name && name !== "&");
  if (start < 0 || !isPlain || !/^defn-?$/.test(symbolText(definer) ?? "")) return [];
  const body = tail.slice(start + 1).filter((form) => isList(form));
  if (args.length === 0 && module === environment.namespace.module) {
    return body.flatMap((form) =>
      isRegistering(nameOf(itemsOf(form)[0], home)) ? [form] : directly(form, home),
    );
  }
  return body
    .flatMap((form) => directly(form, home))
    .flatMap((registration) => {
      const [register, ...given] = itemsOf(registration);
      const passed = given.flatMap((form) => args[params.indexOf(symbolText(form))] ?? []);
      const name = symbolText(register);
      return name && passed.length === given.length ? [at(call).call(name, ...passed)] : [];
    });
}

/** What a top-level call of a function registers, as forms that say so directly. */
export function registrationsByCall(call: CollectionForm, environment: Resolver): Form[] {
  return [...directly(call, environment), ...throughFunction(call, environment)];
}

/** A `doseq` that registers a schema in each turn, as the registration of them all. */
export function registrationsByLoop(loop: CollectionForm, environment: Resolver): Form[] {
  const [, bindings, ...body] = loop.items;
  const build = at(loop);
  const direct = (form: Form) => {
    const made = directly(form, environment);
    return made.length === 0 && isList(form) ? throughFunction(form, environment) : made;
  };
  return body.flatMap(direct).flatMap((registration) => {
    const [head, ...pair] = itemsOf(registration);
    if (!bindings || symbolText(head) !== `${REGISTRY}/register!` || pair.length !== 2) return [];
    const entries = build.core("for", bindings, build.vector(...pair));
    return [
      build.call(
        `${REGISTRY}/merge-schemas!`,
        build.core("into", build.collection("map", []), entries),
      ),
    ];
  });
}

/** The schemas that the atom of a Malli registry starts with. */
export function initialSchemas(unit: Unit, init: Form): Form[] {
  const [head, content] = itemsOf(init);
  if (!content || symbolText(head) !== "atom" || !backsARegistry(unit)) return [];
  return [at(init).call(`${REGISTRY}/merge-schemas!`, content)];
}
