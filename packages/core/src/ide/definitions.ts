import { rangeOf } from "../base/range.ts";
import { encloses, type Span } from "../base/source.ts";
import { keywordOf } from "../reader/form.ts";
import { FLAVOURS } from "../specs/spec.ts";
import { asking, type Cursor, formsIn } from "./cursor.ts";
import type { Place } from "./model.ts";

/** Where a spec is registered: its name, where the registration spells it out. */
function registrationsOf({ module, keyword }: Cursor & { type: "keyword" }): Span[] {
  const { project } = module;
  const entries = FLAVOURS.flatMap((table) => project.registry.everywhere(table, keyword.text()));
  return entries.map(({ span }) => {
    const top = project.module(span.source.path).forms.find(({ form }) => encloses(form, span));
    const names = top ? [...formsIn(top.form)].filter((form) => keywordOf(form) === keyword) : [];
    return names.find((name) => encloses(span, name)) ?? names[0] ?? span;
  });
}

function spansOf(cursor: Cursor): Span[] {
  if (cursor.type === "keyword") return asking(cursor, () => registrationsOf(cursor));
  const { use, symbol } = cursor;
  if (use.type === "local") return [use.local.form];
  if (use.type === "definition") return [symbol];
  const definition = "variable" in use ? use.variable?.definition : undefined;
  return definition ? [definition] : [];
}

/** Where the local, var or spec under the cursors is defined. */
export function definitionsAt(cursors: readonly Cursor[]): Place[] {
  const places = new Map<string, Place>();
  for (const span of cursors.flatMap(spansOf)) {
    places.set(`${span.start} ${span.source.path}`, { file: span.source.path, ...rangeOf(span) });
  }
  return [...places.values()];
}
