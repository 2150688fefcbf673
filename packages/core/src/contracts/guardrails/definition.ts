import type { Premise } from "../../base/premises.ts";
import type { Span } from "../../base/source.ts";
import { at } from "../../expand/build.ts";
import type { MacroContext } from "../../expand/macro.ts";
import { type Form, isVector } from "../../reader/form.ts";
import { type Annotated, readAnnotations } from "../annotations.ts";
import { definesAsync, mapArities } from "../arities.ts";
import { type Parameters, parametersOf } from "../parameters.ts";
import { type Gspec, GspecMistake, hasArrow, parseGspec } from "./gspec.ts";

const ANNOTATED = "Guardrails itself refuses `:-` among parameters. Keep the specs in the gspec.";
const MISSING = "A gspec such as `[int? => string?]`, or `nil`, must follow the parameters.";

interface Specified {
  readonly parameters: Parameters;
  readonly gspec: Gspec;
}

export interface Definition {
  /** The macro's arguments without their gspecs: those of a plain `defn` or `fn`. */
  readonly plain: readonly Form[];
  /** The arities that have a usable gspec. */
  readonly arities: readonly Specified[];
}

/** `optional` is for the macros that take a function with no gspec as well. */
export function readDefinition(
  args: readonly Form[],
  context: MacroContext,
  gspecs: "required" | "optional",
): Definition {
  const arities: Specified[] = [];
  const isAsync = definesAsync(args, context);
  const plain = mapArities(args, (written, tail) => {
    const annotated = readAnnotations(written);
    const parameters = parametersOf(annotated.params);
    const [first, ...body] = tail;
    const isAnnotated = annotated.specs.size > 0;
    if (isAnnotated) report(context, written, ANNOTATED, { kind: "is-meant-to-hold" });
    const required = gspecs === "required" && !isAnnotated;

    if (first && (required ? isVector(first) : hasArrow(first))) {
      const gspec = checkedGspec(first, parameters);
      if (gspec instanceof GspecMistake)
        report(context, first, `The gspec is malformed: ${gspec.message}.`);
      else arities.push({ parameters, gspec: isAsync ? withAnyResult(gspec) : gspec });
      return [annotated.params, ...body];
    }
    const isNil = first?.type === "literal" && first.value === null;
    if (isAnnotated) arities.push({ parameters, gspec: annotatedGspec(annotated, parameters) });
    else if (required && !isNil) report(context, written, MISSING);
    return [annotated.params, ...(isNil ? body : tail)];
  });
  return { plain, arities };
}

function checkedGspec(form: Form, parameters: Parameters): Gspec | GspecMistake {
  const gspec = parseGspec(form);
  if (gspec instanceof GspecMistake || gspec.args.length === parameters.all.length) return gspec;
  const specs = counted(gspec.args.length, "argument spec");
  return new GspecMistake(`it has ${specs} for ${counted(parameters.all.length, "parameter")}`);
}

/** The return spec of an async function may be meant for its promise, or for the value in it. */
function withAnyResult(gspec: Gspec): Gspec {
  return { ...gspec, ret: { form: at(gspec.form).symbol("clojure.core/any?") }, ensures: [] };
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

function annotatedGspec({ params, specs }: Annotated, parameters: Parameters): Gspec {
  const build = at(params);
  const anything = build.symbol("clojure.core/any?");
  const args = parameters.all.map((parameter) => {
    const isRest = parameter === parameters.rest;
    const open = isRest ? build.call("clojure.spec.alpha/*", anything) : anything;
    return { form: specs.get(parameter.form) ?? open };
  });
  const ret = { form: anything };
  return { form: params, args, requires: [], ret, ensures: [], generator: undefined };
}

function report(context: MacroContext, span: Span, message: string, ...premises: Premise[]): void {
  context.report({ rule: "invalid-spec", premises, span, message });
}
