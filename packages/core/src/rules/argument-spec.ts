import { TracedFn } from "../contracts/traced-fn.ts";
import { compileTop } from "../eval/compile.ts";
import { ASSERTION_ERROR, type BodyIndex } from "../execute/body-index.ts";
import { asOverhead, type Breach, breachOf } from "../execute/breach.ts";
import type { BodyPlace } from "../execute/call-frame.ts";
import type { RunView } from "../execute/detector.ts";
import type { Detail, Fault, Wording } from "../execute/fault.ts";
import type { Node } from "../expand/tree.ts";
import { positional } from "../specs/sequence.ts";
import { Kind } from "../values/kind.ts";
import { attempt } from "../values/run.ts";
import { isUnknown, Unknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";
import { Vector } from "../values/vector.ts";
import { refusesCount } from "./arity.ts";
import { isLiteral } from "./expressions.ts";
import { valuePhrase, whenPhrase } from "./phrases.ts";
import type { RuleDefinition } from "./rule.ts";
import { specPlaces, specWording } from "./spec-wording.ts";

export const argumentSpecRule: RuleDefinition<"argument-spec"> = {
  name: "argument-spec",
  ceiling: "error",
  isAboutContracts: true,
  summary: "A call can pass an argument that breaks the callee's contract.",
  description:
    "The argument breaks the callee's spec, its such-that clause, `:pre` or an opening " +
    "assertion. A literal argument is an error on whatever branch it stands. A value that " +
    "another function's return spec merely allows gives a warning.",
  example: `(>defn shout [text]
  [string? => string?]
  (str/upper-case text))

(defn banner []
  (shout :welcome))`,
  advice: "Convert or test the value before the call, or widen the callee's spec.",
  needs: "contract-in-reach",
  on: {
    called({ callee, args, breach, depth }, run) {
      const at = breach && run.locate();
      if (!breach || !at) return undefined;
      const detail = badArguments(callee.name, args, breach);
      if (breach.ifAbsent) return { ...detail, at };
      if (isExpected(run, at) || (breach.clause.inline && depth > 0)) return undefined;
      return { ...detail, at, endsRun: !breach.clause.inline && run.subject.clauses.length > 0 };
    },
    deferred({ callee, args, passed, breach, at }) {
      if (!breach || passed !== args) return undefined;
      return { ...badArguments(callee.name, args, breach), at };
    },
  },
  atCall({ node, catchesAssertions }, callee, { isTest }) {
    if (!(callee instanceof TracedFn) || catchesAssertions || isTest) return undefined;
    const clauses = callee.clausesFor(node.args.length);
    if (clauses.length === 0 || refusesCount(node, callee)) return undefined;
    const args = node.args.map(literalValue);
    if (args.every((arg) => isUnknown(arg) && arg.kind === Kind.any)) return undefined;
    const breach = breachOf(clauses, { args });
    return breach && badArguments(callee.name, args, breach);
  },
};

const ARGUMENT = { cause: "open", name: "an argument" } as const;

/** The node with everything that is not written out left unknown. */
function literalPart(node: Node): Node {
  if (node.op === "const") return node;
  if (node.op === "vector" || node.op === "map" || node.op === "set") {
    return { ...node, items: node.items.map(literalPart) };
  }
  const value = new Unknown(node.op === "fn" ? Kind.fn : Kind.any, ARGUMENT);
  return { op: "const", span: node.span, value };
}

function literalValue(node: Node): Value {
  if (node.op === "local" || node.op === "call") return new Unknown(Kind.any, ARGUMENT);
  const value = asOverhead(() => attempt(compileTop(literalPart(node))));
  return value === undefined ? new Unknown(Kind.any, ARGUMENT) : value;
}

/** As in `(is (thrown? AssertionError (shout 1)))`, or a `try` that catches the same. */
function isExpected({ subject: { bodyIndex }, handlers }: RunView, { site }: BodyPlace): boolean {
  return (
    bodyIndex.at(site)?.trust === "expected" ||
    handlers.some(({ classes }) => bodyIndex.isTest || classes.includes(ASSERTION_ERROR))
  );
}

/** The position of the first argument that is at fault, if one is. */
function argumentIndex({ failures, clause }: Breach, args: readonly Value[]): number | undefined {
  const index = failures.map(({ path }) => path[0]).find((key) => key !== undefined);
  if (typeof index !== "number" || index >= args.length) return undefined;
  // A trailing map of options is spread before it is checked.
  const isAsPassed =
    index < args.length - 1 || (clause.checkedArgs?.(args) ?? args).length === args.length;
  return isAsPassed ? index : undefined;
}

function badArguments(callee: string, args: readonly Value[], breach: Breach): Detail {
  return {
    about: "call",
    values: args,
    breach,
    failures: breach.failures,
    // An assertion inside a body is a guard, unless nothing can get past it.
    onlyIf: breach.clause.inline && "unavoidable",
    word: (fault, bodyIndex) => word(callee, breach, fault, bodyIndex),
    pointAt({ callee: head, args: written, span }) {
      const isDirect = head.op === "var" && head.variable.name === callee;
      const part = isDirect ? written[argumentIndex(breach, args) ?? -1]?.span : undefined;
      // What a threading macro passes in is written outside the call, and may span many lines.
      return part && part.start >= span.start && part.end <= span.end ? part : undefined;
    },
  };
}

/** The arguments as written, if the fault's place is a plain call of the callee. */
function writtenArguments(callee: string, fault: Fault, bodyIndex: BodyIndex): readonly Node[] {
  const call = fault.chain.length === 0 ? bodyIndex.callAt(fault.site) : undefined;
  return call?.callee.op === "var" && call.callee.variable.name === callee ? call.args : [];
}

function word(callee: string, breach: Breach, fault: Fault, bodyIndex: BodyIndex): Wording {
  const { values: args = [], path } = fault;
  const { clause, condition } = breach;
  const related = specPlaces(fault);
  const written = writtenArguments(callee, fault, bodyIndex);
  const index = condition ? undefined : argumentIndex(breach, args);
  if (index === undefined) {
    const spec = condition?.text ?? clause.args?.text ?? "";
    const value = new Vector([...args]);
    const isWritten = written.length > 0 && written.every(isLiteral);
    const passed = `${isWritten ? "they are" : "it is possible to pass"} ${valuePhrase(value)}`;
    const opening = `The arguments of \`${callee}\` must satisfy \`${spec}\`, but ${passed}${whenPhrase(path)}.`;
    const node: Node = { op: "vector", span: fault.site, items: written };
    const role = `the argument list of \`${callee}\``;
    const { failures } = breach;
    const bad = { role, value, spec, failures, node: isWritten ? node : undefined, bodyIndex };
    return { ...specWording(opening, bad), related };
  }
  const value = args[index] ?? null;
  const failures = breach.failures
    .filter((failure) => failure.path[0] === index)
    .map((failure) => ({ ...failure, path: failure.path.slice(1) }));
  const [first] = failures;
  const spec =
    (clause.args && positional(clause.args, args.length)?.[index]?.text) ??
    first?.via[0] ??
    first?.predicate ??
    "";
  const node = written[index];
  const role = `${args.length > 1 ? `argument ${index + 1}` : "the argument"} of \`${callee}\``;
  const passed = isLiteral(node)
    ? `it is given ${valuePhrase(value)}`
    : `it is possible to pass ${valuePhrase(value, "a value like ")}`;
  const opening = `The spec of ${role} is \`${spec}\`, but ${passed}${whenPhrase(path)}.`;
  return { ...specWording(opening, { role, value, spec, failures, node, bodyIndex }), related };
}
