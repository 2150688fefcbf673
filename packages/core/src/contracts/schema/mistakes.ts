import { excerpt } from "../../base/source.ts";
import type { Diagnostic, MacroContext } from "../../expand/macro.ts";
import {
  type CollectionForm,
  entryOf,
  type Form,
  isKeyword,
  isMap,
  isVector,
  itemsOf,
  symbolText,
} from "../../reader/form.ts";
import { mapArities } from "../arities.ts";
import { annotationsIn } from "./signature.ts";

// Annotations that Schema's macros refuse, or pass over.

type Mistake = Omit<Diagnostic, "rule">;

const ignored = (span: Form, message: string): Mistake => ({
  premises: [{ kind: "is-misspelt" }],
  span,
  message,
});

function ofRestParameter(params: CollectionForm): Mistake[] {
  const all = annotationsIn(params.items);
  const marker = all.findIndex(({ subject }) => symbolText(subject) === "&");
  const span = marker < 0 ? undefined : all[marker + 1]?.schema;
  if (!span || isVector(span) || symbolText(span) === "schema.core/Any") return [];
  const message =
    "Schema refuses this. The schema of a `&` parameter describes the sequence of arguments, and is" +
    ` written out as a vector, such as \`[${excerpt(span, 60)}]\`.`;
  return [{ premises: [], span, message }];
}

function ofArity(params: CollectionForm, [first, ...body]: readonly Form[]): Mistake[] {
  const inKeys = params.items
    .filter(isMap)
    .flatMap((map) => itemsOf(entryOf(map, "keys")).find((key) => isKeyword(key, "-")) ?? [])
    .map((span) =>
      ignored(span, "Schema reads no annotation inside a map. Give the whole map a schema."),
    );
  const message = "A return schema after the parameters checks nothing. Put it after the name.";
  const late = first && isKeyword(first, "-") && body.length > 1 ? [ignored(first, message)] : [];
  return [...ofRestParameter(params), ...inKeys, ...late];
}

/** `tail` follows the function's name and return schema. A look-alike macro has its own grammar. */
export function reportMistakes(tail: readonly Form[], call: CollectionForm, context: MacroContext) {
  const [head] = call.items;
  if (head?.type !== "symbol" || head.generated) return;
  if (!context.resolve(head)?.startsWith("schema.core/")) return;
  const report = (mistake: Mistake) => context.report({ rule: "invalid-spec", ...mistake });
  const [, span] = tail;
  if (tail[0]?.type === "literal" && span && isKeyword(span, "-")) {
    const message = "Schema refuses this. The return schema stands before the docstring.";
    report({ premises: [], span, message });
    return;
  }
  mapArities(tail, (params, body) => {
    ofArity(params, body).forEach(report);
    return [];
  });
}
