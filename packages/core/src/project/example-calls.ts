import { formToValue, readData } from "../reader/data.ts";
import type { Form, SymbolForm } from "../reader/form.ts";
import { printed } from "../values/print.ts";
import { attempt } from "../values/run.ts";
import { toArray } from "../values/seq.ts";
import type { Value } from "../values/value.ts";
import { Vector } from "../values/vector.ts";
import type { Project } from "./project.ts";
import type { Resolver } from "./resolver.ts";

// The literal arguments that callers, tests and `comment` blocks use are where a search starts.
// They go into a file's summary as text, so that a check need not read the callers' files.

const MAX_WRITTEN_LENGTH = 600;
const MAX_PER_FILE = 4;
const MAX_PER_FUNCTION = 12;

function isData(form: Form): boolean {
  if (form.type === "literal") return true;
  return (
    (form.type === "vector" || form.type === "map" || form.type === "set") &&
    form.items.every(isData)
  );
}

/** The full name of a function of the project's own, found without reading any other file. */
function calleeOf({ namespace }: Resolver, { ns, name }: SymbolForm): string | undefined {
  if (ns === null && namespace.vars.has(name)) return `${namespace.name}/${name}`;
  const target =
    ns === null ? namespace.refers.get(name) : { namespace: namespace.aliases.get(ns), name };
  const isOwn =
    target?.namespace !== undefined && namespace.module.project.hasOwn(target.namespace);
  return isOwn ? `${target.namespace}/${target.name}` : undefined;
}

export function noteExampleCalls(
  environment: Resolver,
  form: Form,
  counts: Map<string, number>,
): void {
  if (!("items" in form)) return;
  const { items } = form;
  const head = items[0];
  const isShort = items.length > 1 && form.end - form.start < MAX_WRITTEN_LENGTH;
  if (
    form.type === "list" &&
    head?.type === "symbol" &&
    isShort &&
    items.every((item) => item === head || isData(item))
  ) {
    const callee = calleeOf(environment, head);
    const count = callee === undefined ? MAX_PER_FILE : (counts.get(callee) ?? 0);
    if (callee === undefined || count >= MAX_PER_FILE) return;
    counts.set(callee, count + 1);
    const text = attempt(() =>
      printed(new Vector(items.slice(1).map((item) => formToValue(item)))),
    );
    if (text !== undefined) environment.namespace.module.provides.add(`call ${callee} ${text}`);
    return;
  }
  for (const item of items) noteExampleCalls(environment, item, counts);
}

export function exampleCalls(project: Project, name: string): Value[][] {
  const texts = project.index.callsOf(name).toSorted().slice(0, MAX_PER_FUNCTION);
  return texts.flatMap((text) => readData(text, project.platform).values.map(toArray));
}
