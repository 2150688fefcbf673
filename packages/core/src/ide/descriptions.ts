import { rangeOf } from "../base/range.ts";
import { excerpt } from "../base/source.ts";
import type { Clause } from "../contracts/contract.ts";
import { TracedFn } from "../contracts/traced-fn.ts";
import type { Settings } from "../execute/settings.ts";
import { Expander } from "../expand/expander.ts";
import { valueText } from "../rules/phrases.ts";
import { ArgumentSpace, freshArgs } from "../samples/arguments.ts";
import { Sampler } from "../samples/sampler.ts";
import { witnessText } from "../samples/witness.ts";
import { newSolver } from "../search/solver.ts";
import { definitionsOf } from "../specs/registry.ts";
import { FLAVOURS } from "../specs/spec.ts";
import { call } from "../values/fn.ts";
import { attempt, Run, run, within } from "../values/run.ts";
import { isUnknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";
import { asking, type Cursor, textAt } from "./cursor.ts";
import { dryRun } from "./dry-run.ts";
import type { Description } from "./model.ts";
import { tap } from "./tap.ts";

const SHOWN_SAMPLES = 6;
const SHOWN_CALLS = 3;
const DRAWS = 16;
/** Values of a local that are looked at. A loop may give thousands. */
const MAX_HEARD = 400;
const MAX_WIDTH = 400;
/** Steps for printing one value, or for making one example call. */
const SAMPLE_STEPS = 5_000;

type DescriptionBody = Omit<Description, "line" | "column" | "endLine" | "endColumn">;

/** Printing may realize a seq, which must cost the run under way nothing. */
function printing(body: () => string | undefined): string | undefined {
  return within(new Run(run.world, SAMPLE_STEPS), () => attempt(body));
}

function distinct(texts: Iterable<string | undefined>, count: number): string[] {
  return [...new Set(texts)].filter((text) => text !== undefined).slice(0, count);
}

function describeLocal(cursor: Cursor & { type: "symbol" }, settings: Settings): DescriptionBody {
  const { module, top, symbol } = cursor;
  const heard: (string | undefined)[] = [];
  const listen = (value: Value) => {
    if (heard.length >= MAX_HEARD) return;
    // What a run has learnt of an Unknown is known in that run alone.
    heard.push(isUnknown(value) ? valueText(value) : printing(() => valueText(value)));
  };
  for (const unit of module.units.filter(({ placement }) => placement.top === top.form)) {
    const expanding = new Run(module.project.view(true), Number.POSITIVE_INFINITY);
    const node = within(expanding, () => new Expander(top.environment).expandTop(unit.form));
    if (tap(node, symbol, listen)) attempt(() => dryRun(module, unit, node, settings));
  }
  const isKnown = (text: string | undefined) => !text?.startsWith("#gra/unknown");
  const samples = distinct([...heard.filter(isKnown), ...heard], SHOWN_SAMPLES);
  return { type: "local", name: symbol.name, contracts: [], samples };
}

function exampleCall(callee: TracedFn, args: Value[]): string | undefined {
  const texts = args.map(witnessText);
  if (texts.includes(undefined)) return undefined;
  const written = `(${[callee.name.replace(/^[^/]*\//, ""), ...texts].join(" ")})`;
  const result = printing(() => {
    const value = call(callee, args);
    return isUnknown(value) ? undefined : valueText(value);
  });
  if (written.length > MAX_WIDTH) return undefined;
  return result === undefined ? written : `${written} ;=> ${result}`;
}

function exampleCalls(callee: TracedFn, clause: Clause, sampler: Sampler): string[] {
  const space = new ArgumentSpace([clause], { min: clause.minArgs, max: clause.maxArgs }, sampler);
  const calls = Array.from({ length: DRAWS }, () => {
    const sample = attempt(() => space.draw());
    return sample && exampleCall(callee, freshArgs(sample));
  });
  return distinct(calls, SHOWN_CALLS);
}

function describeFunction(value: Value | undefined, sampler: Sampler): DescriptionBody | undefined {
  if (!(value instanceof TracedFn)) return undefined;
  const clauses = value.contracts.flatMap((each) => each.clauses).filter((one) => !one.guardOnly);
  if (clauses.length === 0) return undefined;
  return {
    type: "function",
    name: value.name,
    contracts: [...new Set(clauses.map(({ span }) => excerpt(span, MAX_WIDTH)))],
    samples: clauses.flatMap((clause) => exampleCalls(value, clause, sampler)),
  };
}

function describeSpec(name: string, sampler: Sampler): DescriptionBody | undefined {
  const specs = FLAVOURS.flatMap((flavour) => definitionsOf(flavour, name));
  if (specs.length === 0) return undefined;
  const drawn = specs.flatMap((spec) =>
    Array.from({ length: DRAWS }, () => {
      const value = attempt(() => sampler.draw(spec));
      return value === undefined ? undefined : printing(() => valueText(value));
    }),
  );
  const contracts = [...new Set(specs.map(({ text }) => text))];
  return { type: "spec", name, contracts, samples: distinct(drawn, SHOWN_SAMPLES) };
}

function describe(cursor: Cursor, settings: Settings): DescriptionBody | undefined {
  const sampler = new Sampler({
    seed: settings.seed,
    strict: settings.strict,
    literals: [],
    newSolver,
  });
  if (cursor.type === "keyword") return describeSpec(cursor.keyword.text(), sampler);
  const { use, module, symbol } = cursor;
  if (use.type === "local") return { ...describeLocal(cursor, settings), name: textAt(symbol) };
  if (use.type === "var") return describeFunction(use.variable.value(), sampler);
  if (use.type !== "definition" || use.macro) return undefined;
  const variable = module.namespaces.get(cursor.top.environment.name)?.vars.get(symbol.name);
  return describeFunction(variable?.value(), sampler);
}

/** The samples and contracts of the local, function or spec under the first cursor that has any. */
export function descriptionAt(cursors: readonly Cursor[], settings: Settings): Description | null {
  for (const cursor of cursors) {
    const found = asking(cursor, () => attempt(() => describe(cursor, settings)));
    const span = cursor.type === "keyword" ? cursor.form : cursor.symbol;
    if (found) return { ...found, ...rangeOf(span) };
  }
  return null;
}
