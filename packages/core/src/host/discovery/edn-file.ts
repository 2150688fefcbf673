import type { Span } from "../../base/source.ts";
import { readForms } from "../../reader/edn.ts";
import type { Form } from "../../reader/form.ts";
import { readInside } from "../disk/read.ts";

/** Why a file of settings cannot be used. */
export interface Broken {
  readonly message: string;
  readonly span?: Span;
  /** It holds no form, as where it is only there for a hosting service to find. */
  readonly isPlaceholder?: boolean;
}

export function readEdnFile(path: string, boundary: string): Form[] | Broken {
  const text = readInside(path, boundary);
  if (typeof text !== "string") return { message: `This file cannot be read: ${text.failure}.` };
  const { forms, errors } = readForms(text);
  return errors[0] ?? forms;
}
