import { perWorld, run } from "../values/run.ts";
import type { Registered } from "../values/world.ts";
import { specOf } from "./coerce.ts";
import { type Flavour, type Spec, SpecValue } from "./spec.ts";

/** A longer chain of names that only name each other is taken to be a cycle. */
const MAX_ALIASES = 32;

const translated = new WeakMap<Registered, Spec>();

/** A world records that a name was read when it is first asked, so asking once is enough. */
const answersFor = perWorld((_flavour: Flavour) => new Map<string, readonly Spec[]>());

/** Every definition of a name, such as `:shop/order`. None means that nothing registers it. */
export function definitionsOf(flavour: Flavour, name: string): readonly Spec[] {
  const answers = answersFor(flavour);
  let definitions = answers.get(name);
  if (!definitions) {
    definitions = registrationsOf(flavour, name).map((entry) => specOfEntry(flavour, entry));
    answers.set(name, definitions);
  }
  return definitions;
}

function specOfEntry(flavour: Flavour, entry: Registered): Spec {
  if (entry.value instanceof SpecValue) return entry.value.spec;
  const spec = translated.get(entry) ?? { span: entry.span, ...specOf(flavour, entry.value) };
  translated.set(entry, spec);
  return spec;
}

export function registrationsOf(flavour: Flavour, name: string): readonly Registered[] {
  return run.world.registered(flavour, name);
}

/** What a spec stands for. It is still a reference if its name has no single definition. */
export function resolved(spec: Spec): Spec {
  let current = spec;
  for (let hops = 0; hops < MAX_ALIASES; hops++) {
    if (current.type === "lazy") {
      current = current.target();
      continue;
    }
    if (current.type !== "ref") return current;
    const definitions = definitionsOf(current.flavour, current.name);
    const only = definitions[0];
    if (!only || definitions.length > 1) return current;
    current = only;
  }
  return { type: "unknown", text: spec.text, span: spec.span };
}
