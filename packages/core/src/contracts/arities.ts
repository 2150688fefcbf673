import { marksAsync } from "../expand/async.ts";
import type { MacroContext } from "../expand/macro.ts";
import { type CollectionForm, type Form, isList, isMap, isVector } from "../reader/form.ts";
import { parametersOf } from "./parameters.ts";

/**
 * Rewrites each arity in the arguments of a `defn` or `fn`. `rewrite` gets the parameter vector
 * and what follows it, and gives the forms that stand for both.
 */
export function mapArities(
  args: readonly Form[],
  rewrite: (params: CollectionForm, tail: readonly Form[]) => Form[],
): Form[] {
  const start = args.findIndex((form) => isVector(form) || isList(form));
  const first = args[start];
  if (isVector(first)) return [...args.slice(0, start), ...rewrite(first, args.slice(start + 1))];
  return args.map((form) => {
    if (!isList(form)) return form;
    const [params, ...tail] = form.items;
    return isVector(params) ? { ...form, items: rewrite(params, tail) } : form;
  });
}

/** The attribute maps in the arguments of a `defn`: before the arities, and after several. */
export function attributesOf(args: readonly Form[]): Form[] {
  const body = args.findIndex(isVector);
  return (body < 0 ? args : args.slice(0, body)).filter(isMap);
}

/** Whether the arguments of a `defn` make a function that returns a promise. */
export function definesAsync(args: readonly Form[], { platform }: MacroContext): boolean {
  return platform === "cljs" && [args[0]?.meta, ...attributesOf(args)].some(marksAsync);
}

/** The numbers of arguments that the arities with no `&` take. */
export function fixedCounts(args: readonly Form[]): number[] {
  const counts: number[] = [];
  mapArities(args, (params) => {
    const { rest, fixed } = parametersOf(params);
    if (!rest) counts.push(fixed.length);
    return [];
  });
  return counts;
}
