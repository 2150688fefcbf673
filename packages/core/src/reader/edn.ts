import { Source } from "../base/source.ts";
import type { Platform } from "../values/run.ts";
import type { Form } from "./form.ts";
import type { ReadError } from "./parser.ts";
import { Reader } from "./reader.ts";

/** Every form of a text that belongs to no namespace, such as an EDN file. */
export function readForms(
  text: string,
  platform: Platform = "clj",
): { forms: Form[]; errors: readonly ReadError[] } {
  const context = { platform, namespace: () => "user", alias: () => undefined };
  const reader = new Reader(new Source("", text), context);
  const forms: Form[] = [];
  for (let form = reader.next(); form; form = reader.next()) forms.push(form);
  return { forms, errors: reader.errors };
}
