import type { Span } from "../base/source.ts";
import type { Module } from "../project/module.ts";
import type { TopLevel } from "../project/module-contents.ts";
import { type Form, itemsOf, keywordOf } from "../reader/form.ts";
import type { Keyword } from "../values/names.ts";
import { Run, within } from "../values/run.ts";
import { type Occurrence, occurrencesIn } from "./symbols.ts";

/** Steps for the answer to one question from an editor. */
const QUESTION_STEPS = 5_000_000;

/** The symbol or keyword at some offset of a file. */
export type Cursor = { readonly module: Module; readonly top: TopLevel } & (
  | ({ readonly type: "symbol" } & Occurrence)
  | { readonly type: "keyword"; readonly form: Form; readonly keyword: Keyword }
);

/** A caret just after a name is still on it. */
function touches({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

/** A form and all that it holds, parents first. */
export function* formsIn(form: Form): Generator<Form> {
  const pending = [form];
  for (let next = pending.pop(); next; next = pending.pop()) {
    yield next;
    for (const item of itemsOf(next).toReversed()) pending.push(item);
    if (next.meta) pending.push(next.meta);
  }
}

function cursorIn(module: Module, top: TopLevel, offset: number): Cursor | undefined {
  const found = occurrencesIn(module, [top]).find(({ symbol }) => touches(symbol, offset));
  if (found) return { module, top, type: "symbol", ...found };
  for (const form of formsIn(top.form)) {
    const keyword = touches(form, offset) ? keywordOf(form) : undefined;
    if (keyword) return { module, top, type: "keyword", form, keyword };
  }
  return undefined;
}

/** One cursor for each of a file's modules that reads a name at the offset. */
export function cursorsAt(modules: readonly Module[], offset: number): Cursor[] {
  return modules.flatMap((module) =>
    module.forms
      .filter(({ form }) => touches(form, offset))
      .flatMap((top) => cursorIn(module, top, offset) ?? []),
  );
}

/** Runs `body` where it can see the project's specs and contracts. */
export function asking<T>({ module }: Cursor, body: () => T): T {
  return within(new Run(module.project.view(false), QUESTION_STEPS), body);
}

export function textAt({ source, start, end }: Span): string {
  return source.text.slice(start, end);
}
