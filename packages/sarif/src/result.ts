import type { Problem, Range, RelatedPlace } from "@gra/core";
import type { CodeFlow, Location, PhysicalLocation, Region, Result } from "sarif";
import { message } from "./message.ts";

/** GitHub keeps this many locations of a result's flow. */
const FLOW_LIMIT = 1000;
/** GitHub computes `primaryLocationLineHash` itself, and warns of any that differs. */
const FINGERPRINT_KEY = "gra/v1";

export type PathOf = (file: string) => string;

function region({ line, column, endLine, endColumn }: Range): Region {
  return { startLine: line, startColumn: column, endLine, endColumn };
}

function artifact(path: string) {
  // Through UTF-8, since `encodeURIComponent` throws on a lone surrogate.
  const segments = Buffer.from(path).toString().split("/");
  return { uri: segments.map(encodeURIComponent).join("/"), uriBaseId: "%SRCROOT%" };
}

function physical(path: string, range: Range): PhysicalLocation {
  return { artifactLocation: artifact(path), region: region(range) };
}

function labelled(path: string, range: Range, text: string): Location {
  return { physicalLocation: physical(path, range), message: message(text) };
}

function fullMessage({ message: text, assumptions, witness }: Problem): string {
  const assuming = assumptions.map((assumption) => `Assuming: ${assumption}`);
  const label = assumptions.length > 0 ? "Try (fails only as assumed)" : "Try";
  return [text, ...assuming, ...(witness === null ? [] : [`${label}: ${witness}`])].join("\n");
}

function codeFlows(
  problem: Problem,
  path: string,
  before: Location[],
  calls: Location[],
): CodeFlow[] | undefined {
  if (problem.path.length + before.length + calls.length === 0) return undefined;
  const steps = [
    ...before,
    ...problem.path.map((step) => labelled(path, step, `${step.condition} -> ${step.branch}`)),
    labelled(path, problem, problem.message),
    ...calls,
  ];
  const locations = steps.slice(-FLOW_LIMIT).map((location) => ({ location }));
  return [{ threadFlows: [{ locations }] }];
}

/** A spec in a jar or another checkout is no place that a code host could show. */
function isInRepository(path: string): boolean {
  return !/^(\.\.\/|\/|[A-Za-z]:)|\.jar[!:/]/.test(path);
}

export function describeProblem(problem: Problem, ruleIndex: number, pathOf: PathOf): Result {
  const path = pathOf(problem.file);
  const located = (place: RelatedPlace) => labelled(pathOf(place.file), place, place.message);
  const related = (problem.related ?? []).filter((place) => isInRepository(pathOf(place.file)));
  const before = related.filter((place) => place.isBefore).map(located);
  const calls = related.filter((place) => place.role === "call" && !place.isBefore).map(located);
  const { witness, spec, value, platform } = problem;
  return {
    ruleId: problem.rule,
    ruleIndex,
    level: problem.severity,
    message: message(fullMessage(problem)),
    locations: [
      {
        physicalLocation: physical(path, problem),
        logicalLocations:
          problem.function === null
            ? undefined
            : [{ fullyQualifiedName: problem.function, kind: "function" }],
      },
    ],
    partialFingerprints: { [FINGERPRINT_KEY]: problem.fingerprint },
    codeFlows: codeFlows(problem, path, before, calls),
    relatedLocations:
      related.length > 0
        ? related.map((place, index) => ({ id: index + 1, ...located(place) }))
        : undefined,
    properties: { witness, spec, value, platform },
  };
}
