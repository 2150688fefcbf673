import { type Form, itemsOf, stringOf } from "../../reader/form.ts";
import { splitName } from "../../values/names.ts";
import {
  type AssertedClaim,
  type AssertionSite,
  calleeOf,
  packClaim,
  predicateClaim,
  readCall,
  specClaim,
} from "./claim.ts";
import { isDescribable } from "./parameter-spec.ts";

/** The assertions with which a body opens. */
export interface Opening {
  /** Those that hold a parameter, or one of its keys, to a spec. */
  readonly claims: readonly AssertedClaim[];
  /** The tests of plain `assert`s. */
  readonly guards: readonly Form[];
}

const AS = "assistant.asserts/as";

const SPEC_ASSERTIONS = new Map([
  ["clojure.spec.alpha/assert", specClaim("spec")],
  ["malli.core/assert", specClaim("malli")],
  ["assistant.structures/as-pack", packClaim(false)],
  ["assistant.structures/is-pack", packClaim(true)],
  [AS, predicateClaim],
]);

const SIMPLE_NAMES = new Set([...SPEC_ASSERTIONS.keys()].map((name) => splitName(name)[1]));

export function openingOf(body: readonly Form[], site: AssertionSite): Opening {
  const claims: AssertedClaim[] = [];
  const guards: Form[] = [];
  for (const form of body) {
    const [head, test, ...more] = itemsOf(form);
    // Resolving reads the callee's file, which is too much to do for the first call of every body.
    const written = head?.type === "symbol" ? site.context.qualify(head) : "";
    const callee = SIMPLE_NAMES.has(splitName(written)[1]) ? calleeOf(form, site) : undefined;
    if (test && (callee === "clojure.core/assert" || (callee === AS && more.length === 0))) {
      guards.push(test);
    } else if (callee && SPEC_ASSERTIONS.has(callee)) {
      const claim = readCall(form, site, SPEC_ASSERTIONS);
      // An assertion of `(:key m)` may contradict one of `m`, so it is checked where it stands.
      if (claim?.subject.type === "symbol" && isDescribable(claim.subject, site.parameters))
        claims.push(claim);
    } else if (stringOf(form) === undefined) {
      break;
    }
  }
  // A test that is a constant, as in `(assert false "to do")`, asks nothing of the caller.
  return { claims, guards: guards.filter((test) => test.type !== "literal") };
}
