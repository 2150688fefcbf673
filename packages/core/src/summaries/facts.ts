import { Kind } from "../values/kind.ts";
import { spend } from "../values/run.ts";
import { type Fact, kindOfAll, type OnTest, type Term, type Variant } from "./term.ts";

/** The terms that one was computed from, itself included. */
export function ancestorsOf(term: Term): Set<Term> {
  const found = new Set([term]);
  for (const next of found) for (const input of next.inputs) found.add(input);
  spend(found.size);
  return found;
}

/** Whether a test hands one of `targets` to a call whose meaning the pass does not follow. */
function handsOver(test: Term, targets: ReadonlySet<Term>): boolean {
  const followed = new Set([test]);
  for (const next of followed) {
    spend(1);
    if (next.whole) continue;
    const isFollowed = next.test !== undefined || next.choice !== undefined;
    if (!isFollowed && next.inputs.some((input) => targets.has(input))) return true;
    for (const input of next.inputs) followed.add(input);
  }
  return false;
}

/** The facts on the path that the pass is on. */
export class Facts {
  latest: Fact | undefined = undefined;

  note(type: "test" | "statement", term: Term): void {
    spend(1);
    this.latest = { type, term, earlier: this.latest };
  }

  noteUse(term: Term, accepts: Kind, onTest: OnTest): void {
    term.hasFacts = true;
    this.latest = { type: "use", term, accepts, onTest, earlier: this.latest };
  }

  *about(term: Term): Iterable<Fact> {
    for (let fact = term.hasFacts ? this.latest : undefined; fact; fact = fact.earlier) {
      spend(1);
      if (fact.term === term) yield fact;
    }
  }

  /** The kinds that the tests on the path leave to a term. */
  allowed(term: Term): Kind {
    let steps = 0;
    let fact = term.hasFacts ? this.latest : undefined;
    for (; fact && (fact.term !== term || fact.type !== "kind"); fact = fact.earlier) steps++;
    spend(steps >> 4);
    return fact?.type === "kind" ? fact.kind : Kind.any;
  }

  kindOf(term: Term): Kind {
    return kindOfAll(term.variants) & this.allowed(term);
  }

  variantsOf(term: Term): readonly Variant[] {
    const allowed = this.allowed(term);
    if (allowed === Kind.any) return term.variants;
    return term.variants
      .filter(({ kind }) => kind & allowed || kind === 0)
      .map((one) => (one.kind & ~allowed ? { ...one, kind: one.kind & allowed } : one));
  }

  /** Narrows a term, and whatever that shows: `(and (map? m) (:k m))` is truthy only for a map. */
  assume(term: Term, wanted: Kind): void {
    spend(1);
    const before = this.allowed(term);
    const kind = before & wanted;
    if (kind === before) return;
    term.hasFacts = true;
    this.latest = { type: "kind", term, kind, earlier: this.latest };
    const { test, choice, whole } = term;
    if (test && !(kind & Kind.falsy)) this.assume(test.subject, test.ifTrue);
    else if (test && !(kind & Kind.truthy)) this.assume(test.subject, test.ifFalse);
    if (whole && !(kind & Kind.nil)) this.assume(whole, Kind.some);
    const [arm, other] = choice?.arms.filter((one) => one.kind & kind) ?? [];
    if (!arm || other) return;
    for (let fact = arm.facts; fact && fact !== choice?.before; fact = fact.earlier) {
      if (fact.type === "kind") this.assume(fact.term, fact.kind);
    }
    this.assume(arm.term, kind);
  }

  /**
   * Whether the path may have ruled a value out in a way that kinds do not show, as
   * `(when (lib/valid? x) …)` and `(check! x)` may. `byTestsAlone` leaves statements out.
   */
  isScreened(term: Term, byTestsAlone = false): boolean {
    const targets = new Set<Term>();
    for (let part: Term | undefined = term; part; part = part.whole) targets.add(part);
    for (let fact = this.latest; fact; fact = fact.earlier) {
      const counts = fact.type === "test" || (fact.type === "statement" && !byTestsAlone);
      if (counts && handsOver(fact.term, targets)) return true;
    }
    return false;
  }

  /**
   * Whether a test on the path looks at anything that a term was computed from. In
   * `(when (str/includes? s ":") (str/index-of s ":"))` the test is there to rule out the nil.
   * With `bears`, only some of those terms count.
   */
  isCorrelated(term: Term, bears?: (source: Term) => boolean): boolean {
    const all = ancestorsOf(term);
    const sources = bears ? new Set([...all].filter(bears)) : all;
    for (let fact = this.latest; fact; fact = fact.earlier) {
      // `(when-not n (lib/complain))` may not return.
      if (fact.type === "statement" && fact.term.choice && ancestorsOf(fact.term).has(term))
        return true;
      if (fact.type !== "test") continue;
      for (const tested of ancestorsOf(fact.term)) if (sources.has(tested)) return true;
    }
    return this.isScreened(term);
  }
}
