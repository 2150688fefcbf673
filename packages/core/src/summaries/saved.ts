import { encloses, type Span } from "../base/source.ts";
import { Kind } from "../values/kind.ts";
import { Keyword, keyword } from "../values/names.ts";
import { spend } from "../values/run.ts";
import type { Anchor, FlowStep, Origin, SavedVariant } from "./summary.ts";
import { Term, type Variant } from "./term.ts";

/** Literals within literals are kept this deep, and with this many entries. */
const MAX_DEPTH = 1;
const MAX_PARTS = 16;
const MAX_LITERAL_LENGTH = 40;
const MAX_FLOW_STEPS = 6;

/** The definition that is being summarized. */
export interface Home {
  readonly name: string;
  readonly top: Span;
}

function savedOrigin({ reason, flow }: Origin, { name, top }: Home): Origin<Anchor> {
  const steps: FlowStep<Anchor>[] = [];
  for (const { place, from } of flow) {
    if (!("source" in place)) steps.push({ place, from });
    else if (encloses(top, place)) {
      const [start, end] = [place.start - top.start, place.end - top.start];
      steps.push({ place: [top.source.path, name, start, end], from });
    }
  }
  return { reason, flow: steps.slice(0, MAX_FLOW_STEPS) };
}

function literalOf({ value }: Variant): SavedVariant["literal"] {
  if (value instanceof Keyword) return value.full;
  if (typeof value === "string") return value.length > MAX_LITERAL_LENGTH ? undefined : value;
  return typeof value === "number" ? value : undefined;
}

export function toSaved(variants: readonly Variant[], home: Home, depth = 0): SavedVariant[] {
  spend(variants.length);
  return variants.map((variant) => {
    const { kind, isEmpty, isLiteral, parts, origin } = variant;
    if (!origin) return { kind };
    const literal = literalOf(variant);
    const entries = parts && depth < MAX_DEPTH && parts.size <= MAX_PARTS && [...parts];
    return {
      kind,
      origin: savedOrigin(origin, home),
      literal,
      isEmpty: isEmpty || undefined,
      isLiteral,
      parts: entries
        ? entries.map(([key, part]) => [key, toSaved(part.variants, home, depth + 1)] as const)
        : undefined,
    };
  });
}

/** `step` is where the value arrives, and `inputs` is what it and its parts were computed from. */
export function fromSaved(
  variants: readonly SavedVariant[],
  step: FlowStep,
  inputs: readonly Term[],
): Variant[] {
  spend(variants.length);
  return variants.map(({ kind, literal, isEmpty, isLiteral, parts, origin }) => ({
    kind,
    value:
      kind === Kind.nil ? null : kind === Kind.keyword && literal ? keyword(`${literal}`) : literal,
    isEmpty,
    isLiteral,
    parts:
      parts &&
      new Map(parts.map(([key, part]) => [key, new Term(fromSaved(part, step, inputs), inputs)])),
    origin: origin && { reason: origin.reason, flow: [...origin.flow, step] },
  }));
}
