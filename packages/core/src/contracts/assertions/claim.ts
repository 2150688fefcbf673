import { excerpt } from "../../base/source.ts";
import { at } from "../../expand/build.ts";
import type { MacroContext } from "../../expand/macro.ts";
import { type Form, isList, itemsOf, symbolText } from "../../reader/form.ts";
import type { Flavour, Spec } from "../../specs/spec.ts";
import { Kind } from "../../values/kind.ts";
import { packSpec } from "../packs/pack.ts";
import { mentionsParameter, type Parameters } from "../parameters.ts";
import type { Stage, Staged } from "../stage.ts";

/** A test read as "this expression satisfies that spec". */
export interface AssertedClaim {
  readonly subject: Form;
  readonly spec: (stage: Stage) => Staged<Spec>;
  /** False where the spec is only a predicate, about which there is nothing to explain. */
  readonly explains: boolean;
}

/** Where a test stands. The parameters are not yet locals of the context. */
export interface AssertionSite {
  readonly context: MacroContext;
  readonly parameters: Parameters;
}

/** The full name of what a form calls. */
export function calleeOf(
  form: Form | undefined,
  { context, parameters }: AssertionSite,
): string | undefined {
  const [head] = isList(form) ? form.items : [];
  if (head?.type !== "symbol") return undefined;
  return mentionsParameter(head, parameters) ? undefined : context.resolve(head);
}

type ClaimReading = (first: Form, second: Form, call: Form) => AssertedClaim | undefined;

export function specClaim(flavour: Flavour): ClaimReading {
  return (spec, subject) => ({
    subject,
    spec: (stage) => stage.spec(flavour, spec),
    explains: true,
  });
}

export function packClaim(closed: boolean): ClaimReading {
  return (pack, subject) => ({
    subject,
    explains: true,
    spec: (stage) => {
      const value = stage.value(pack);
      return (held) => packSpec(value(held), closed, pack);
    },
  });
}

/** A keyword would be read as a spec's name, so only functions and sets are taken. */
export function predicateClaim(predicate: Form, subject: Form): AssertedClaim | undefined {
  if (predicate.type === "literal") return undefined;
  return { subject, spec: (stage) => stage.spec("spec", predicate), explains: false };
}

const typeClaim: ClaimReading = (type, subject, call) => {
  const build = at(call);
  const value = build.fresh();
  const test = build.list(...itemsOf(call).slice(0, 1), type, value);
  return predicateClaim(build.call("fn*", build.vector(value), test), subject);
};

/** A set as a spec refuses nil and false, which `contains?` would find. */
const memberClaim: ClaimReading = (set, subject) => {
  const isTruthy = (item: Form) =>
    item.type === "literal" && item.value !== null && item.value !== false;
  return set.type === "set" && set.items.every(isTruthy) ? predicateClaim(set, subject) : undefined;
};

const TESTS = new Map<string | undefined, ClaimReading>([
  ["clojure.spec.alpha/valid?", specClaim("spec")],
  ["clojure.spec.alpha/assert", specClaim("spec")],
  ["malli.core/validate", specClaim("malli")],
  ["assistant.structures/as-pack?", packClaim(false)],
  ["assistant.structures/is-pack?", packClaim(true)],
  ["clojure.core/instance?", typeClaim],
  ["clojure.core/satisfies?", typeClaim],
  ["clojure.core/contains?", memberClaim],
]);

/** Reads a call of a spec and a subject by the table. The spec must not rest on a parameter. */
export function readCall(
  form: Form,
  site: AssertionSite,
  readings: ReadonlyMap<string | undefined, ClaimReading>,
): AssertedClaim | undefined {
  const [, spec, subject, ...more] = itemsOf(form);
  if (!spec || !subject || more.length > 0 || mentionsParameter(spec, site.parameters))
    return undefined;
  return readings.get(calleeOf(form, site))?.(spec, subject, form);
}

export function claimOf(test: Form, site: AssertionSite): AssertedClaim | undefined {
  const [head, ...args] = isList(test) ? test.items : [];
  const [subject] = args;
  if (!head || !subject) return undefined;
  if (calleeOf(test, site) === "clojure.core/or") return eitherClaim(test, args, site);
  if (args.length > 1) return readCall(test, site, TESTS);
  const isPredicate = head.type === "set" || symbolText(head)?.endsWith("?");
  if (!isPredicate || mentionsParameter(head, site.parameters)) return undefined;
  return predicateClaim(head, subject);
}

function eitherClaim(
  whole: Form,
  tests: readonly Form[],
  site: AssertionSite,
): AssertedClaim | undefined {
  const claims = tests.flatMap((test) => claimOf(test, site) ?? []);
  const subject = claims[0]?.subject;
  if (subject?.type !== "symbol" || claims.length < tests.length) return undefined;
  if (claims.some((claim) => symbolText(claim.subject) !== symbolText(subject))) return undefined;
  return {
    subject,
    explains: false,
    spec: (stage) => {
      const specs = claims.map((claim) => claim.spec(stage));
      return (held) => {
        const options = specs.map((spec) => ({ tag: undefined, spec: spec(held) }));
        return { type: "or", options, text: excerpt(whole), span: whole };
      };
    },
  };
}

const COLLECTION_TEST = /^clojure\.core\/(?:coll|sequential|vector|set|seq|list)\?$/;

/** `every?` also passes nil and strings. They are never drawn, so a test for one makes it no spec. */
export function itemsClaim(
  test: Form,
  others: readonly Form[],
  site: AssertionSite,
): AssertedClaim | undefined {
  const isCollection = (subject: Form) =>
    others.every((other) => {
      const about = claimOf(other, site)?.subject;
      const isSame = about && symbolText(about) === symbolText(subject);
      return !isSame || COLLECTION_TEST.test(calleeOf(other, site) ?? "");
    });
  const reading: ClaimReading = (predicate, subject) => {
    const each = isCollection(subject) ? predicateClaim(predicate, subject) : undefined;
    if (!each) return undefined;
    const spec = (stage: Stage): Staged<Spec> => {
      const item = each.spec(stage);
      const described = { text: excerpt(test), span: test };
      const kinds = { kind: Kind.coll, tolerated: Kind.nil | Kind.string };
      return (held) => ({ type: "collection", item: item(held), ...kinds, ...described });
    };
    return { ...each, spec };
  };
  return readCall(test, site, new Map([["clojure.core/every?", reading]]));
}
