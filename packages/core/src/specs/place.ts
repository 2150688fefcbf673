import { excerpt, type Span } from "../base/source.ts";
import { type Form, symbolText } from "../reader/form.ts";
import { Fn } from "../values/fn.ts";
import { Keyword } from "../values/names.ts";
import { describe } from "../values/print.ts";
import type { Value } from "../values/value.ts";

/** How a spec is shown, and where it stands. */
export interface SpecLabel {
  readonly text: string;
  readonly span?: Span;
}

/** A form that a macro made has the span of other code, so its text comes from its value. */
export function placeOf(value: Value, form: Form | undefined): SpecLabel {
  if (!form) return { text: textOfValue(value) };
  if (!form.generated) return { text: excerpt(form), span: form };
  const text = symbolText(form)?.replace(/^(clojure|cljs)\.core\//, "");
  return { text: text ?? (form.type === "list" ? excerpt(form) : textOfValue(value)), span: form };
}

function textOfValue(value: Value): string {
  if (value instanceof Keyword) return value.text();
  if (value instanceof Fn) return value.name.replace("clojure.core/", "");
  return describe(value, 120).replace(/#object\[(?:clojure\.core\/)?([^[\]]*)\]/g, "$1");
}
