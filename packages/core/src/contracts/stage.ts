import { excerpt, type Span } from "../base/source.ts";
import { at } from "../expand/build.ts";
import type { Form } from "../reader/form.ts";
import { specOf } from "../specs/coerce.ts";
import type { Flavour, Spec } from "../specs/spec.ts";
import { call } from "../values/fn.ts";
import { Kind } from "../values/kind.ts";
import { attempt, UNOBSERVED } from "../values/run.ts";
import { Unknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";
import { fixedCounts } from "./arities.ts";
import { type Clause, Contract } from "./contract.ts";

/** The user's forms that a contract needs, each as a function of no arguments. */
export type Held = readonly Value[];

/** Something that a macro plans, and that exists only once the user's forms have values. */
export type Staged<T> = (held: Held) => T;

/**
 * Collects the user's forms that a contract needs, and makes the one form that builds it. Each is
 * evaluated on its own, so that one which fails is an Unknown and costs nothing else.
 */
export class Stage {
  private readonly forms: Form[] = [];

  value(form: Form): Staged<Value> {
    if (form.type === "literal") return () => form.value;
    const build = at(form);
    const index = this.forms.push(build.call("fn*", build.vector(), form)) - 1;
    return (held) => {
      const value = attempt(() => call(held[index] ?? null, []), UNOBSERVED);
      if (value !== undefined) return value;
      return new Unknown(Kind.any, { cause: "spec", name: excerpt(form) });
    };
  }

  spec(flavour: Flavour, form: Form): Staged<Spec> {
    return this.translated(form, (value) => specOf(flavour, value, form));
  }

  translated(form: Form, translate: (value: Value, form: Form) => Spec): Staged<Spec> {
    const value = this.value(form);
    return (held) => attempt(() => translate(value(held), form), UNOBSERVED) ?? unknownSpec(form);
  }

  /** For an option that may be left out, or be nil. */
  optionalSpec(flavour: Flavour, form: Form | undefined): Staged<Spec | undefined> {
    const isAbsent = !form || (form.type === "literal" && form.value === null);
    return isAbsent ? () => undefined : this.spec(flavour, form);
  }

  /** The form that evaluates to what was planned. */
  form(place: Span, planned: Staged<Value>): Form {
    return at(place).native("gra/contract", (...held) => planned(held), this.forms);
  }

  /** `plain` holds the arities, as the arguments of a `defn` or `fn` do. */
  contract(place: Span, clauses: readonly Staged<Clause>[], plain: readonly Form[] = []): Form {
    const fixed = fixedCounts(plain);
    // A call that both `[a]` and `[a & more]` would take goes to `[a]`, whichever has a contract.
    const fitted = (clause: Clause) =>
      clause.maxArgs > clause.minArgs && fixed.includes(clause.minArgs)
        ? { ...clause, minArgs: clause.minArgs + 1 }
        : clause;
    return this.form(place, (held) => new Contract(clauses.map((clause) => fitted(clause(held)))));
  }

  /** The form that gives the function of this full name a contract. */
  register(place: Span, name: string, clauses: readonly Staged<Clause>[], plain?: readonly Form[]) {
    return at(place).register("contract", name, this.contract(place, clauses, plain));
  }
}

export function unknownSpec(place: Span): Spec {
  return { type: "unknown", text: excerpt(place), span: place };
}
