import { excerpt, type Span } from "../../base/source.ts";
import { at } from "../../expand/build.ts";
import { type Form, isKeyword, isVector, symbolText } from "../../reader/form.ts";
import type { Flavour, Signature, Spec } from "../../specs/spec.ts";
import { keyword } from "../../values/names.ts";
import { allOf, type Parameter, splicedList } from "../parameters.ts";
import { type Stage, type Staged, unknownSpec } from "../stage.ts";
import type { Gspec, GspecElement } from "./gspec.ts";
import { argumentPredicate, relationPredicate } from "./such-that.ts";

/** The spec that one element of a gspec stands for. */
export function elementSpec(stage: Stage, flavour: Flavour, element: GspecElement): Staged<Spec> {
  const { form, nested } = element;
  if (!nested) {
    return flavour === "spec" && isVector(form)
      ? () => unknownSpec(form)
      : stage.spec(flavour, form);
  }
  const spec = nestedSpec(stage, flavour, nested.gspec);
  if (!nested.nilable) return spec;
  return (held) => ({ type: "nilable", spec: spec(held), text: excerpt(form), span: form });
}

function nestedSpec(stage: Stage, flavour: Flavour, gspec: Gspec): Staged<Spec> {
  // Guardrails asks only for something callable where it could not generate the arguments.
  if (!gspec.generator && gspec.args.some(({ form }) => isAnything(form))) {
    return stage.spec(flavour, at(gspec.form).symbol("clojure.core/ifn?"));
  }
  const spec = functionSpec(gspec.form, [signatureOf(stage, flavour, gspec, [])]);
  // Malli asks only for something callable.
  return flavour === "spec" ? (held) => ({ ...spec(held), tested: true }) : spec;
}

function isAnything(form: Form): boolean {
  return symbolText(form) === "any?" || isKeyword(form, "any");
}

export function functionSpec(span: Span, arities: readonly Staged<Signature>[]): Staged<Spec> {
  return (held) => ({
    type: "function",
    arities: arities.map((arity) => arity(held)),
    text: excerpt(span),
    span,
  });
}

export function signatureOf(
  stage: Stage,
  flavour: Flavour,
  gspec: Gspec,
  parameters: readonly Parameter[],
): Staged<Signature> {
  const tags = gspec.args.map((_, i) => parameters[i]?.tag ?? keyword(`arg${i + 1}`));
  const specs = gspec.args.map((element) => elementSpec(stage, flavour, element));
  const ret = elementSpec(stage, flavour, gspec.ret);
  const requires = gspec.requires.map((suchThat) =>
    stage.spec("spec", argumentPredicate(flavour, parameters, suchThat)),
  );
  const ensures = gspec.ensures.map((suchThat) =>
    stage.spec("spec", relationPredicate(flavour, parameters, suchThat)),
  );
  return (held) => {
    const items = specs.map((spec) => spec(held));
    const list = splicedList(tags, items, gspec.form);
    const parts = [list, ...requires.map((test) => test(held))];
    const conforms = flavour === "spec";
    return {
      args: requires.length > 0 ? { type: "and", parts, conforms, text: list.text } : list,
      ret: ret(held),
      relation: allOf(ensures.map((test) => test(held))),
    };
  };
}
