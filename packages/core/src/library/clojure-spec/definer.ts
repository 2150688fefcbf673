import { excerpt } from "../../base/source.ts";
import { at } from "../../expand/build.ts";
import { type Macro, Malformed } from "../../expand/macro.ts";
import type { Form } from "../../reader/form.ts";
import { specOf } from "../../specs/coerce.ts";
import type { SpecLabel } from "../../specs/place.ts";
import { type Shape, type Spec, SpecValue } from "../../specs/spec.ts";
import { call } from "../../values/fn.ts";
import { Keyword } from "../../values/names.ts";
import { UNDECIDED } from "../../values/signals.ts";
import { isUnknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import { refusing } from "./mistakes.ts";

/** An argument of a spec macro: its value, and the code that gave it. */
export interface Argument {
  readonly value: Value;
  readonly form: Form;
}

export type Options = ReadonlyMap<string, Argument>;

/** What a spec macro makes of its arguments. Undefined gives a spec that gra cannot judge. */
export type ShapeBuilder = (
  args: readonly Argument[],
  place: SpecLabel,
) => (Shape & Pick<Spec, "generator">) | undefined;

export function specFrom({ value, form }: Argument): Spec {
  return specOf("spec", value, form);
}

/** A macro that evaluates its arguments, and gives a spec that is shown as the call was written. */
export function specMacro(name: string, build: ShapeBuilder, required = 0): Macro {
  return refusing(name, (forms, whole) => {
    if (forms.length < required) throw new Malformed(whole, `Too few arguments to ${name}.`);
    const place = { text: excerpt(whole), span: whole };
    const make = (...values: Value[]) => {
      const shape = build(
        forms.map((form, i) => ({ form, value: values[i] ?? null })),
        place,
      );
      return new SpecValue(shape ? { ...shape, ...place } : { type: "unknown", ...place });
    };
    return at(whole).native(`clojure.spec.alpha/${name}`, make, forms);
  });
}

/** Keywords and values by turns; undefined if they are not. */
export function pairsFrom(args: readonly Argument[]): [Keyword, Argument][] | undefined {
  const pairs: [Keyword, Argument][] = [];
  for (let i = 0; i < args.length; i += 2) {
    const [key, value] = [args[i]?.value, args[i + 1]];
    if (!(key instanceof Keyword) || !value) return undefined;
    pairs.push([key, value]);
  }
  return pairs;
}

/** Trailing options by name. One that is nil is left out. */
export function optionsFrom(args: readonly Argument[]): Options | undefined {
  const pairs = pairsFrom(args)?.filter(([, option]) => option.value !== null);
  return pairs && new Map(pairs.map(([key, option]) => [key.full, option]));
}

/** The user gives a function of no arguments that makes the generator. */
export function generatorFrom(maker: Argument | undefined): Pick<Spec, "generator"> {
  if (!maker || maker.value === null) return {};
  const { value } = maker;
  return {
    generator: () => {
      if (isUnknown(value)) throw UNDECIDED;
      return call(value, []);
    },
  };
}
