import { abridge } from "../base/abridge.ts";
import type { ExplainEntry, Fact } from "../base/problem.ts";
import { excerpt, type Span } from "../base/source.ts";
import type { BodyIndex } from "../execute/body-index.ts";
import type { Brief, Detail, Wording } from "../execute/fault.ts";
import type { Node } from "../expand/tree.ts";
import type { FailedCall, SpecFailure } from "../specs/spec.ts";
import { Keyword } from "../values/names.ts";
import { describe } from "../values/print.ts";
import { isUnknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";
import { expressionPhrase, isLiteral, partAt } from "./expressions.ts";
import { listed, valuePhrase, valueText } from "./phrases.ts";

// What the rules say of a value that fails a spec.

const MAX_EXPLAINED = 10;
/** The failures that a message names. */
const MAX_TOLD = 3;

export interface BadValue {
  /** What the value is to the reader: "the result", "argument 2 of `f`". */
  readonly role: string;
  /** The key that it is given to, if the spec is that key's. */
  readonly key?: Keyword;
  readonly value: Value;
  readonly spec: string;
  readonly failures: readonly SpecFailure[];
  /** The expression that gave it, where the body has one. */
  readonly node: Node | undefined;
  readonly bodyIndex: BodyIndex;
}

function explainEntries(failures: readonly SpecFailure[]): ExplainEntry[] {
  return failures.slice(0, MAX_EXPLAINED).map(({ path, predicate, value, via }) => ({
    path: path.map((key) => describe(key)),
    predicate,
    value: valueText(value),
    via: [...via],
  }));
}

/** Of an `or`'s branches, only the one that the value comes closest to is worth telling. */
function closest(failures: readonly SpecFailure[]): SpecFailure[] {
  return failures.filter(({ isOfFartherBranch }) => !isOfFartherBranch);
}

function callPhrase({ args, outcome, value }: FailedCall): string {
  const given = args.map((arg) => valuePhrase(arg)).join(" and ") || "no arguments";
  if (outcome === "refused") return `${given}, it is called against its own contract`;
  return `${given}, it ${outcome === "threw" ? "throws" : "returns"} ${valuePhrase(value)}`;
}

function pathText(path: readonly Value[]): string {
  return `\`[${path.map((key) => abridge(describe(key), 60)).join(" ")}]\``;
}

function failureSentence({ path, predicate, value, via, missingKey, call }: SpecFailure): string {
  const place = path.length > 0 ? `At ${pathText(path)}, ` : "";
  const chain = via.length > 0 ? ` (${via.map((name) => `\`${name}\``).join(" > ")})` : "";
  if (missingKey !== undefined) {
    return `${place}${place ? "the" : "The"} key \`${describe(missingKey)}\` is missing${chain}.`;
  }
  const fails = `${place}${place ? valuePhrase(value) : "It"} fails \`${predicate}\`${chain}.`;
  return call ? `${fails} Given ${callPhrase(call)}.` : fails;
}

/** Names the failing keys and predicates, unless the spec's own text has said it all. */
function failureSentences(failures: readonly SpecFailure[], spec: string): string[] {
  const isPlain = ({ path, predicate, via, missingKey, call }: SpecFailure) =>
    !call && path.length + via.length === 0 && missingKey === undefined && spec.includes(predicate);
  const sentences = failures.filter((failure) => !isPlain(failure)).map(failureSentence);
  return [...new Set(sentences)].slice(0, MAX_TOLD);
}

/** "the result", or a part of it: "`:age` in the result". */
function partPhrase(role: string, path: readonly Value[]): string {
  if (path.length === 0) return role;
  const key = path.at(-1);
  return key instanceof Keyword ? `\`${key.text()}\` in ${role}` : `an item of ${role}`;
}

/** The failures that name a key which the same map lacks as the first. */
function missingBeside(first: SpecFailure, failures: readonly SpecFailure[]): SpecFailure[] {
  if (first.missingKey === undefined) return [];
  return failures.filter(
    ({ missingKey, value }) => missingKey !== undefined && value === first.value,
  );
}

function headlineOf(bad: BadValue, failures: readonly SpecFailure[]): string {
  const [first] = failures;
  const { path = [], value = bad.value, predicate = bad.spec } = first ?? {};
  const part = partPhrase(bad.role, path);
  if (first?.isExtraKey) return `the closed spec does not allow ${part}`;
  const missing = first ? missingBeside(first, failures) : [];
  const keys = [...new Set(missing.map(({ missingKey = null }) => `\`${describe(missingKey)}\``))];
  if (keys.length === 1) return `the key ${keys[0]} is missing from ${part}`;
  if (keys.length > 1) return `the keys ${listed(keys, 2)} are missing from ${part}`;
  // A name says more than a long definition, which the report points to.
  const name = first?.via.at(-1);
  const isLong = predicate.length > 24 && first?.definition === first?.spec;
  const isNamed = name !== undefined && (isLong || value === null);
  const wanted =
    isNamed && name === bad.key?.text() ? "its spec" : `\`${isNamed ? name : predicate}\``;
  if (first?.call) return `${part} is a function that fails ${wanted}`;
  const node = partAt(bad.node, path);
  const expression = value === null && expressionPhrase(node);
  if (expression) return `${expression} can be nil, but ${part} must satisfy ${wanted}`;
  const shown = value === null ? "nil" : valuePhrase(value);
  return `${part} ${isLiteral(node) ? "is" : "can be"} ${shown}, which fails ${wanted}`;
}

function briefOf(bad: BadValue, failures: readonly SpecFailure[]): Brief {
  const [first] = failures;
  const facts: Fact[] = [];
  const add = (label: string, text: string) => facts.push({ label, text });
  if (first) {
    const { path, missingKey, branch, call } = first;
    const isPart = path.length > 0 || missingKey !== undefined;
    if (isPart && !isLiteral(bad.node) && !isUnknown(bad.value))
      add("value", valuePhrase(bad.value));
    if (path.length > 1) add("at", pathText(path));
    if (branch !== undefined) add("closest branch", `\`${branch}\``);
    if (call) add("given", callPhrase(call));
    const told = new Set([first, ...missingBeside(first, failures)]);
    const others = failures.filter((one) => !told.has(one));
    const headlines = others
      .slice(0, MAX_TOLD - 1)
      .map((one) => headlineOf({ ...bad, role: "it" }, [one]));
    for (const text of new Set(headlines)) add("and", text);
  }
  return { headline: headlineOf(bad, failures), facts };
}

/** What several problems have in common if one change would mend them all. */
function causeOf(bad: BadValue, [first]: readonly SpecFailure[]): string | undefined {
  const node = partAt(bad.node, first?.path ?? []);
  if (!first || isLiteral(node) || node?.op === "map") return undefined;
  const { missingKey, value, path, via, predicate } = first;
  const key = path.at(-1) ?? bad.key;
  // A qualified key means the same in every map.
  if (value === null && key instanceof Keyword && key.ns !== null) return `nil ${key.text()}`;
  const wanted = via.at(-1) ?? predicate;
  if (missingKey !== undefined && via.length > 0) return `no ${describe(missingKey)} in ${wanted}`;
  if (node?.op !== "local") return undefined;
  const { form } = node.local;
  const { top } = bad.bodyIndex;
  return `${top.source.path} ${excerpt(top, 60)} ${form.start - top.start} ${value === null || wanted}`;
}

/** Where the contract, if one is broken, and the innermost named spec that failed are written. */
export function specPlaces({ breach, failures = [] }: Detail): NonNullable<Wording["related"]> {
  const [failure] = closest(failures);
  const place = (span: Span | undefined, message: string) =>
    span ? [{ span, role: "spec", message } as const] : [];
  return [
    ...place(breach?.condition?.span ?? breach?.clause.span, "The contract"),
    ...place(failure?.definition?.span, `The spec ${failure?.via.at(-1)}`),
  ];
}

/** `opening` gives the spec, the value and the path. The reasons follow it in the message. */
export function specWording(opening: string, bad: BadValue): Wording {
  const { spec, value, failures } = bad;
  const told = closest(failures);
  return {
    message: [opening, ...failureSentences(told, spec)].join(" "),
    brief: briefOf(bad, told),
    cause: causeOf(bad, told),
    spec,
    value: valueText(value),
    explain: explainEntries(failures),
  };
}
