import type { Finding, Wording } from "../evidence/finding.ts";
import type { BranchEdge } from "../execute/body-index.ts";
import type { Detail, Fault, WeighedFault } from "../execute/fault.ts";
import { wordArgumentSpec } from "./argument-spec.ts";
import { wordArity } from "./arity.ts";
import { wordAssertion } from "./assertion.ts";
import { wordImpure } from "./impure.ts";
import { wordKeySpec } from "./key-spec.ts";
import { wordMissingKey } from "./missing-key.ts";
import { wordReturnSpec } from "./return-spec.ts";
import { wordThrows } from "./throws.ts";

function word(detail: Detail, fault: Fault, path: readonly BranchEdge[]): Wording {
  switch (detail.rule) {
    case "return-spec":
      return wordReturnSpec(detail, path);
    case "argument-spec":
      return wordArgumentSpec(detail, path);
    case "arity":
      return wordArity(detail);
    case "throws":
      return wordThrows(detail, path);
    case "key-spec":
      return wordKeySpec(detail, path);
    case "missing-key":
      return wordMissingKey(detail, fault.span, (cause) => word(cause, fault, path));
    case "impure":
      return wordImpure(detail, path);
    case "assertion":
      return wordAssertion(detail);
  }
}

const MAX_LINKS = 8;

export function draftOf({ fault, premises, witness, path }: WeighedFault): Finding {
  const { detail, span } = fault;
  const chain = fault.chain.slice(0, MAX_LINKS);
  const wording = word(detail, fault, path);
  const names = [...new Set(chain.map(({ callee }) => `\`${callee}\``))];
  const through = names.length > 0 ? ` It happens through ${names.join(" > ")}.` : "";
  const calls = chain.map(
    (link) => ({ span: link.span, role: "call", message: `In ${link.callee}` }) as const,
  );
  const related = [...(wording.related ?? []), ...calls];
  return {
    ...wording,
    rule: detail.rule,
    premises,
    span,
    witness,
    path,
    related,
    message: wording.message + through,
  };
}
