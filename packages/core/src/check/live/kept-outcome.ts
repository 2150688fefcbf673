import { Source, type Span } from "../../base/source.ts";
import type { Finding } from "../../evidence/finding.ts";
import type { Build } from "../../project/build.ts";
import type { Basis } from "../../project/kept/basis.ts";
import { detached } from "../../project/kept/facts.ts";
import type { Keeper } from "../../project/kept/keeper.ts";
import type { Reads } from "../../project/reads.ts";
import type { Unit } from "../../project/unit.ts";
import type { Outcome } from "../module.ts";

/** A span, measured from the start of its top-level form. */
interface Anchor {
  readonly build: Build;
  readonly path: string;
  readonly form: string;
  readonly start: number;
  readonly end: number;
}

/** What checking one unit gave, in a shape that holds on to no module and survives moved code. */
export interface KeptOutcome {
  readonly basis: Basis;
  /** What the other platform had shown, which the check was told to expect. */
  readonly expected: string;
  /** Its spans are blank. The lines of its `function` may be old: only problems are read. */
  readonly outcome: Outcome;
  /** In the order in which `withSpans` meets them. */
  readonly anchors: readonly Anchor[];
}

const BLANK: Span = { source: new Source("", ""), start: 0, end: 0 };

function withSpans(outcome: Outcome, replace: (span: Span) => Span): Outcome {
  const moved = <T extends { span: Span }>(item: T): T => ({ ...item, span: replace(item.span) });
  const findings = outcome.findings.map(
    (finding): Finding => ({
      ...moved(finding),
      path: finding.path?.map(({ name, condition }) => {
        return { name, condition: replace(condition), outer: undefined };
      }),
      related: finding.related?.map(moved),
      fixes: finding.fixes?.map(moved),
    }),
  );
  return { ...outcome, findings };
}

function anchorOf(keeper: Keeper, span: Span): Anchor | undefined {
  const module = keeper.homeOf(span);
  if (!module) return undefined;
  const { build } = module.project;
  const { path } = module.source;
  const facts = keeper.factsOf(build, path);
  const place = facts.placeAt(span.start);
  const [form, origin] = [facts.keys[place], facts.startOf(place)];
  const isInside = origin <= span.start && span.end <= (module.forms[place]?.form.end ?? -1);
  if (facts.module !== module || form === undefined || !isInside) return undefined;
  return { build, path, form, start: span.start - origin, end: span.end - origin };
}

/** Undefined for an outcome that points outside any form, or where gra itself failed. */
export function keep(
  keeper: Keeper,
  unit: Unit,
  outcome: Outcome,
  reads: Reads,
): Omit<KeptOutcome, "expected"> | undefined {
  const spans: Span[] = [];
  const blank = withSpans(outcome, (span) => {
    spans.push(span);
    return BLANK;
  });
  const anchors = spans.flatMap((span) => anchorOf(keeper, span) ?? []);
  if (outcome.crashed || anchors.length < spans.length) return undefined;
  const basis = keeper.basisOf([reads], [unit.placement.top, ...spans]);
  return { basis, outcome: detached(blank), anchors };
}

/** The outcome, with its spans where they now stand. If its basis no longer holds, some may be gone. */
export function restore(keeper: Keeper, { outcome, anchors }: KeptOutcome): Outcome {
  const spans = anchors.map(({ build, path, form, start, end }): Span => {
    const facts = keeper.factsOf(build, path);
    const place = facts.placeOf(form);
    if (place === undefined) return BLANK;
    const origin = facts.startOf(place);
    return { source: facts.module.source, start: origin + start, end: origin + end };
  });
  return withSpans(outcome, () => spans.shift() ?? BLANK);
}
