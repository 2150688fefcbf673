import { contractModels } from "../contracts/index.ts";
import type { StatementScope } from "../contracts/model.ts";
import { at } from "../expand/build.ts";
import {
  type CollectionForm,
  type Form,
  isList,
  isVector,
  itemsOf,
  type RegistrationForm,
  type SymbolForm,
  symbolText,
} from "../reader/form.ts";
import type { Resolver } from "./resolver.ts";
import type { Unit } from "./unit.ts";
import { Var } from "./var.ts";

// Specs that a top-level call registers, by itself or through a function of the project.

const REGISTRIES = contractModels.flatMap(({ registry }) => registry ?? []);

function isRegistering(name: string): boolean {
  return contractModels.some(({ registers }) => registers?.test(name));
}

type Lookup = Pick<Resolver, "lookup">;

function nameOf(form: Form | undefined, scope: Lookup): string {
  const resolution = form?.type === "symbol" ? scope.lookup(form) : undefined;
  return resolution && resolution.type !== "unresolved" ? resolution.name : "";
}

function definitionOf(form: Form | undefined, scope: Lookup): Unit | undefined {
  const resolution = form?.type === "symbol" ? scope.lookup(form) : undefined;
  const variable = resolution?.type === "var" ? resolution.variable : undefined;
  if (!(variable instanceof Var) || variable.units.length !== 1) return undefined;
  variable.units[0]?.placement.reads.use();
  return variable.units[0];
}

/** The registrations that one statement makes, written so that they mean the same in any file. */
function directly(statement: Form, resolver: Lookup): Form[] {
  const scope: StatementScope = {
    nameOf: (form) => nameOf(form, resolver),
    sourceOf(form) {
      const { role, placement } = definitionOf(form, resolver) ?? {};
      if (role?.type !== "def" || !placement) return undefined;
      const { source } = placement.top;
      source.wholeText();
      return { name: role.symbol.name, source };
    },
  };
  return REGISTRIES.flatMap((registry) => registry.ofStatement(statement, scope));
}

/** The statements of a function, with the call's arguments for its parameters where that is exact. */
function throughFunction(call: CollectionForm, environment: Resolver): Form[] {
  const [head, ...args] = call.items;
  const unit = definitionOf(head, environment);
  if (!unit) return [];
  const { top, environment: home } = unit.placement;
  const [definer, ...tail] = itemsOf(top);
  const start = tail.findIndex((form) => isVector(form));
  const params = itemsOf(tail[start]).map(symbolText);
  const isPlain = params.length === args.length && params.every((name) => name && name !== "&");
  if (start < 0 || !isPlain || !/^defn-?$/.test(symbolText(definer) ?? "")) return [];
  const body = tail.slice(start + 1).filter((form) => isList(form));
  if (args.length === 0 && top.source === environment.module.source) {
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
  if (!bindings) return [];
  const direct = (form: Form) => {
    const made = directly(form, environment);
    return made.length === 0 && isList(form) ? throughFunction(form, environment) : made;
  };
  return body
    .flatMap(direct)
    .flatMap((one) => REGISTRIES.flatMap((registry) => registry.ofLoop(one, bindings, loop)));
}

/** The schemas that a registry's atom starts with. */
export function initialSchemas({ name, source }: SymbolForm, init: Form): Form[] {
  return REGISTRIES.flatMap((registry) => registry.ofDefinition({ name, source }, init));
}

const FINDERS = contractModels.flatMap(({ registrations }) => registrations ?? []);

/** What a definition, method or statement registers by what it holds. */
export function registrationsOfUnit(unit: Unit, { namespace }: Resolver): RegistrationForm[] {
  const { role, form, placement } = unit;
  const isCode = role.type === "registration" ? role.registration.table === "method" : true;
  if (!isCode || (role.type === "def" && role.macro)) return [];
  const scanned = {
    form,
    source: placement.top.source,
    name: role.type === "def" ? role.name : undefined,
    definitionOf: (symbol: Form) =>
      symbol.type === "symbol" && symbol.ns === null
        ? namespace.vars.get(symbol.name)?.units.at(-1)?.form
        : undefined,
    node: () => unit.node,
  };
  return FINDERS.flatMap((find) => find(scanned));
}
