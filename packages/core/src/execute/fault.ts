import type { Premise } from "../base/premises.ts";
import type { ExplainEntry, Fact, RelatedPlace } from "../base/problem.ts";
import type { Span } from "../base/source.ts";
import type { SpecFailure } from "../specs/spec.ts";
import type { Thrown } from "../values/signals.ts";
import type { Value } from "../values/value.ts";
import type { Assumption, UnknownCall } from "./assumption.ts";
import type { BodyIndex, BranchEdge, CallNode } from "./body-index.ts";
import type { Breach } from "./breach.ts";
import type { BodyPlace } from "./call-frame.ts";

/** A problem in short. Code stands in backticks and in full: it is aliased and shortened later. */
export interface Brief {
  /** The point first, in lower case and with no full stop. */
  readonly headline: string;
  readonly facts?: readonly Fact[];
}

/** What a problem says, beyond its place and its evidence. */
export interface Wording {
  readonly message: string;
  /** Without it, the message's first sentence is the headline. */
  readonly brief?: Brief;
  /** The same text for all problems that one change would mend. It holds no line number. */
  readonly cause?: string | undefined;
  readonly spec?: string;
  readonly value?: string;
  readonly explain?: ExplainEntry[];
  readonly related?: readonly {
    span: Span;
    role: RelatedPlace["role"];
    message: string;
    isBefore?: boolean;
  }[];
  readonly fixes?: readonly { span: Span; title: string; text: string; certain?: boolean }[];
}

/** The part of a fault that its rule supplies. All but `word` is for placing and weighing it. */
export interface Detail {
  /** The fault's path holds only the tests that are relevant to it. */
  word(fault: Fault, bodyIndex: BodyIndex): Wording;
  /** The part of the failing call to point at, such as one argument. */
  pointAt?(call: CallNode): Span | undefined;
  /** The values that it is about. In a fault, each Unknown has the kind that the run has shown. */
  readonly values?: readonly Value[];
  readonly failures?: readonly SpecFailure[];
  readonly breach?: Breach;
  readonly thrown?: Thrown;
  /**
   * A bad `result` is one fault, whichever expression gave it. A bad `call` that a helper makes
   * whatever it is given is the helper's fault, and not its callers'.
   */
  readonly about?: "result" | "call";
  /** By default, a fault rests on the run's assumptions, its unknown calls and its arguments. */
  readonly restsOn?: "nothing" | "assumptions";
  /** What else it rests on. `isProven` if it is there however the run's decisions go. */
  premises?(fault: Fault, bodyIndex: BodyIndex, isProven: boolean): Premise[];
  /** Keeps it quiet if it rests on a premise or on chance, or if any sample gets past it. */
  readonly onlyIf?: "certain" | "unavoidable";
}

/** Something that went wrong in one run, placed in the checked body, with what led up to it. */
export interface Fault extends Detail, BodyPlace {
  readonly rule: string;
  /** What the problem points at: `site`, or a part of it. */
  readonly span: Span;
  readonly path: readonly BranchEdge[];
  readonly assumptions: readonly Assumption[];
  readonly unknownCalls: readonly UnknownCall[];
  /** How many decisions came before it. */
  readonly decisions: number;
  /** The value at fault is one that a spec left open, and only a test of it suggests that it is bad. */
  readonly blamesOpenValue?: boolean;
  /** A value that one test found not to be nil was then taken to be falsy. */
  readonly takesFalse?: boolean;
  /** Whether a random or clock function was used. */
  readonly random?: boolean;
}

export function faultKey({ rule, span }: Fault): string {
  return `${rule} ${span.start} ${span.end}`;
}

export function spanOf(detail: Detail, site: Span, bodyIndex: BodyIndex): Span {
  const call = bodyIndex.callAt(site);
  const part = call && detail.pointAt?.(call);
  return part && bodyIndex.owns(part) ? part : site;
}

/** The values at fault: of `{:n "1"}` against a spec that wants an int there, the `"1"`. */
export function culpritsOf({ values = [], failures, breach, thrown }: Detail): readonly Value[] {
  if (thrown) return thrown.culprit?.args ?? [];
  return failures && !breach?.condition ? failures.map(({ value }) => value) : values;
}
