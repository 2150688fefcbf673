import {
  type Form,
  isKeyword,
  isList,
  isMap,
  isVector,
  itemsOf,
  stringOf,
  symbolText,
} from "../../reader/form.ts";
import type { ScannedForm } from "../model.ts";

// Which top-level forms are worth running to find reitit's routes. It is told from their text alone.

function partsOf(root: Form): Form[] {
  const parts = [root];
  for (const form of parts) for (const item of itemsOf(form)) parts.push(item);
  return parts;
}

const isRouter = (form: Form | undefined) => form?.type === "symbol" && form.name === "router";

const isCoercion = (form: Form) => isKeyword(form, "coercion");

/**
 * Whether a definition says too little by itself, so that the forms which use it must be run too:
 * `(defn app [routes] (router routes options))`, and route data with a `:coercion` and no router.
 */
function needsItsUsers(definition: Form, { definitionOf }: ScannedForm): boolean {
  const parts = partsOf(definition);
  if (!parts.some(isRouter)) return parts.some(isCoercion);
  const isLocal = (form: Form) => form.type === "symbol" && form.ns === null && !definitionOf(form);
  return parts
    .filter((form) => isList(form) && isRouter(form.items[0]))
    .flatMap((call) => itemsOf(call).slice(1))
    .some((arg) => (isVector(arg) ? arg.items : [arg]).some(isLocal));
}

/** The words in a form that lead to a router, or to routes that name their own coercion. */
export function leadsIn(scanned: ScannedForm): Form[] {
  const answers = new Map<string | undefined, boolean>();
  return partsOf(scanned.form).filter((form) => {
    if (isRouter(form) || isCoercion(form)) return true;
    const definition = scanned.definitionOf(form);
    if (!definition) return false;
    const answer = answers.get(symbolText(form)) ?? needsItsUsers(definition, scanned);
    answers.set(symbolText(form), answer);
    return answer;
  });
}

function isRoute(form: Form): boolean {
  const [first, second] = isVector(form) ? form.items : [];
  const path = stringOf(first);
  return path !== undefined && second !== undefined && (path.startsWith("/") || isMap(second));
}

const isOfMiddleware = (form: Form) =>
  isKeyword(form, "middleware") || (form.type === "symbol" && form.name.startsWith("coerce-re"));

/** Whether a form is data that holds routes or their middleware: `(concat [["/a" …]] (when debug? …))`. */
export function isRouteTable(root: Form): boolean {
  const isData = !/(?:^|\/)(?:fn\*?|atom)$/.test(symbolText(itemsOf(root)[0]) ?? "");
  return isData && partsOf(root).some((form) => isRoute(form) || isOfMiddleware(form));
}
