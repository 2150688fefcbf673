import { at } from "../../expand/build.ts";
import type { Macro } from "../../expand/macro.ts";
import { specOf } from "../../specs/coerce.ts";
import { coreFunction } from "../../specs/predicates.ts";
import type { Spec, Tagged } from "../../specs/spec.ts";
import { Throwable } from "../../values/errors.ts";
import { call } from "../../values/fn.ts";
import { MapValue, mapOf } from "../../values/map.ts";
import { Keyword, keyword } from "../../values/names.ts";
import { attempt } from "../../values/run.ts";
import { Thrown, UNDECIDED } from "../../values/signals.ts";
import { isUnknown } from "../../values/unknown.ts";
import type { Value } from "../../values/value.ts";
import { type ShapeBuilder, specMacro } from "./definer.ts";

function isMissingMethod(caught: unknown): boolean {
  if (!(caught instanceof Thrown && caught.error instanceof Throwable)) return false;
  const { message } = caught.error;
  return typeof message === "string" && message.startsWith("No method in multimethod");
}

function select(multimethod: Value, value: Value): Spec | undefined {
  if (isUnknown(multimethod)) throw UNDECIDED;
  try {
    const chosen = call(multimethod, [value]);
    return chosen === null ? undefined : specOf("spec", chosen);
  } catch (caught) {
    if (isMissingMethod(caught)) return undefined;
    throw caught;
  }
}

function branchesOf(multimethod: Value, key: Value | undefined): Tagged[] {
  const methods = call(coreFunction("methods"), [multimethod]);
  if (!(methods instanceof MapValue)) return [];
  return methods.entries().flatMap(({ key: tag, value: method }) => {
    if (tag === keyword("default")) return [];
    const spec = attempt(() => call(method, [key === undefined ? null : mapOf([[key, tag]])]));
    return spec === undefined ? [] : [{ tag, spec: specOf("spec", spec) }];
  });
}

const build: ShapeBuilder = ([thunk, retag]) => {
  if (!thunk) return undefined;
  const multimethod = () => call(thunk.value, []);
  const key = retag?.value instanceof Keyword ? retag.value : undefined;
  return {
    type: "multi",
    key,
    select: (value) => select(multimethod(), value),
    branches: () => attempt(() => branchesOf(multimethod(), key)) ?? [],
  };
};

/** The multimethod is read when it is needed: its methods may name this very spec. */
export const multiSpec: Macro = (args, whole, context) => {
  const builder = at(whole);
  const forms = args.map((form, i) =>
    i === 0 ? builder.call("fn*", builder.vector(), form) : form,
  );
  return specMacro("multi-spec", build, 2)(forms, whole, context);
};
