import { excerpt, type Span } from "../base/source.ts";
import { isOnlySlipFor, nearest } from "../base/spelling.ts";
import { type Form, isKeyword, itemsOf, keywordOf, stringOf, symbolText } from "../reader/form.ts";
import { MARKER_KEY, type Marker } from "../reader/ignores.ts";
import { ignoreMarkerRule } from "../rules/ignore-marker.ts";
import { rules } from "../rules/index.ts";
import type { ModuleResult } from "./module.ts";
import type { FileFinding } from "./problems.ts";
import { SpanIndex } from "./span-index.ts";

const RULE = ignoreMarkerRule.name;

function finding(span: Span, message: string, text?: string, certain = false): FileFinding {
  const fixes = text === undefined ? [] : [{ span, title: `Change to ${text}`, text, certain }];
  return { rule: RULE, premises: [], owner: null, span, message, fixes };
}

/** The forms that stand for rules. Undefined where the marker is for every rule. */
function listed({ value }: Marker): readonly Form[] | undefined {
  if (!value || (value.type === "literal" && value.value === true)) return undefined;
  return "items" in value ? itemsOf(value) : [value];
}

function wrongRule(form: Form): FileFinding[] {
  const names: string[] = rules.map(({ name }) => name);
  if (names.includes(keywordOf(form)?.name ?? "")) return [];
  const name = keywordOf(form)?.name ?? symbolText(form) ?? stringOf(form) ?? "";
  const meant = nearest(name, names);
  const advice = meant ? `Did you mean \`:${meant}\`?` : "`gra explain` lists them.";
  const isCertain = meant !== undefined && (meant === name || isOnlySlipFor(name, meant, names));
  const message = `\`${excerpt(form, 60)}\` is not a rule. ${advice}`;
  return [finding(form, message, meant && `:${meant}`, isCertain)];
}

function mistakesIn(marker: Marker): FileFinding[] {
  const { key, span, isMetadata, target } = marker;
  if (isMetadata) {
    const text = `#_${span.source.text.slice(span.start, span.end).replace(/^#?\^/, "")}`;
    const message = "An ignore marker does not work as metadata. Write `#_` in place of `^`.";
    return isKeyword(key, MARKER_KEY) ? [finding(span, message, text)] : [];
  }
  if (!isKeyword(key, MARKER_KEY)) {
    const written = excerpt(key, 60);
    const message = `\`${written}\` is not an ignore marker. Did you mean \`:${MARKER_KEY}\`?`;
    const isCertain = nearest(written, [`:${MARKER_KEY}`], 1) !== undefined;
    return [finding(key, message, `:${MARKER_KEY}`, isCertain)];
  }
  if (!target) return [finding(span, "This marker has no form after it. Put it before the form.")];
  return (listed(marker) ?? []).flatMap(wrongRule);
}

/** `used` holds the rules of what was silenced in the marker's form. */
function unusedIn(marker: Marker, used: ReadonlySet<string>): FileFinding[] {
  const forms = listed(marker);
  const idle = forms?.filter((form) => !used.has(keywordOf(form)?.name ?? "")) ?? [];
  if (forms ? idle.length < forms.length : used.size > 0) {
    return idle.map((form) =>
      finding(form, `There is no \`${excerpt(form)}\` problem to silence.`),
    );
  }
  return [finding(marker.span, "This marker silences nothing.")];
}

/** The top-level forms in which gra may have missed what another run finds. */
function partlyChecked(results: readonly ModuleResult[]): SpanIndex<Span> {
  const spans = results.flatMap(({ module, findings, silenced }) => {
    const forms = new SpanIndex(module.forms, ({ form }) => form);
    return [...findings, ...silenced]
      .filter(({ rule }) => rule === "not-checked")
      .flatMap(({ span }) => forms.around(span.start, span.end).map(({ form }): Span => form));
  });
  return new SpanIndex(spans, (span) => span);
}

/** What is wrong with a file's markers. One that is used in any of its builds is used. */
export function markerFindings(results: readonly ModuleResult[]): FileFinding[] {
  const all = results.flatMap(({ module }) => module.markers);
  const markers = [...new Map(all.map((marker) => [marker.span.start, marker])).values()];
  if (markers.length === 0) return [];
  const withForm = ({ span, target }: Marker) => ({ ...span, end: (target ?? span).end });
  const index = new SpanIndex(markers, withForm);
  const used = new Map(markers.map((marker) => [marker, new Set<string>()]));
  for (const { rule, span } of results.flatMap(({ silenced }) => silenced)) {
    for (const marker of index.around(span.start, span.end)) used.get(marker)?.add(rule);
  }
  const unsure = partlyChecked(results);
  const keepsMarkers = (marker: Marker) => listed(marker)?.some((form) => isKeyword(form, RULE));
  return markers.flatMap((marker) => {
    if (index.around(marker.span.start, marker.span.end).some(keepsMarkers)) return [];
    const { target } = marker;
    const mistakes = mistakesIn(marker);
    if (mistakes.length > 0 || !target) return mistakes;
    const isUnsure = unsure.around(target.end - 1, target.end).length > 0;
    const premises = isUnsure ? [{ kind: "is-meant-to-hold" } as const] : [];
    return unusedIn(marker, used.get(marker) ?? new Set()).map((each) => ({ ...each, premises }));
  });
}
