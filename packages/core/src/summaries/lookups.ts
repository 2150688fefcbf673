import type { Span } from "../base/source.ts";
import { Kind } from "../values/kind.ts";
import type { Facts } from "./facts.ts";
import type { Key } from "./summary.ts";
import { ANYTHING, bounded, known, Term, type Variant } from "./term.ts";

/** What a variant has at a key. Nil has nil there, for the same reason that it is nil. */
export function partOf(variant: Variant, key: Key, site: Span): readonly Variant[] {
  const { kind, parts, origin, isEmpty } = variant;
  if (kind === Kind.nil || isEmpty) return origin ? [known(null, origin)] : ANYTHING;
  if (!parts || (kind === Kind.map) !== (typeof key === "string")) return ANYTHING;
  const flow = [...(origin?.flow ?? []), { place: site }];
  return parts.get(key)?.variants ?? [known(null, { reason: "missing-key", flow })];
}

/** `(:k whole)` or `(nth whole i nil)`. The same lookup gives the same term, so tests of it carry over. */
export function lookUp(facts: Facts, whole: Term, key: Key, site: Span): Term {
  const variants = facts.variantsOf(whole);
  const written = variants.length === 1 ? variants[0]?.parts?.get(key) : undefined;
  if (written) return written;
  // What a test has ruled out of the whole here may be back at the next lookup.
  const isGeneral = variants === whole.variants || whole.variants === ANYTHING;
  const earlier = whole.lookups?.get(key);
  if (earlier?.general && isGeneral) return earlier.general;
  const part = new Term(
    whole.variants === ANYTHING
      ? ANYTHING
      : bounded(variants.flatMap((variant) => partOf(variant, key, site))),
    [whole],
  );
  part.whole = whole;
  if (earlier) facts.assume(part, facts.allowed(earlier.latest));
  if (whole.access) part.access = { ...whole.access, keys: [...whole.access.keys, key] };
  whole.lookups ??= new Map();
  whole.lookups.set(key, { general: isGeneral ? part : earlier?.general, latest: part });
  return part;
}
