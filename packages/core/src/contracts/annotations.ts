import { type CollectionForm, type Form, isKeyword, isVector } from "../reader/form.ts";

export interface Annotated {
  /** The parameter vector without its annotations. */
  readonly params: CollectionForm;
  /** The spec that follows each annotated binding form. */
  readonly specs: ReadonlyMap<Form, Form>;
}

/** Takes the annotations out of a parameter vector such as `[price :- number?]`. */
export function readAnnotations(params: CollectionForm): Annotated {
  const items: Form[] = [];
  const specs = new Map<Form, Form>();
  for (let i = 0; i < params.items.length; i++) {
    const [item, spec] = params.items.slice(i, i + 2);
    const binding = items.at(-1);
    if (binding && spec && isKeyword(item, "-")) {
      specs.set(binding, spec);
      i++;
    } else if (item) {
      items.push(isVector(item) ? readAnnotations(item).params : item);
    }
  }
  return { params: { ...params, items }, specs };
}
