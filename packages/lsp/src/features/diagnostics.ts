import type { Problem, Severity } from "@gra/core";
import { type Diagnostic, DiagnosticSeverity, DiagnosticTag } from "vscode-languageserver";
import type { Addresses } from "../addresses.ts";
import { rangeOf } from "./ranges.ts";

const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  note: DiagnosticSeverity.Information,
};

export function diagnosticOf(problem: Problem, addresses: Addresses): Diagnostic {
  const { file, rule, message, witness, assumptions, path, related = [] } = problem;
  const steps = path.map((step) => ({
    ...step,
    file,
    message: `${step.condition} -> ${step.branch}`,
  }));
  const label = assumptions.length > 0 ? "Try (fails only as assumed)" : "Try";
  const lines = [
    message,
    ...assumptions.map((assumption) => `Assuming: ${assumption}`),
    ...(witness === null ? [] : [`${label}: ${witness}`]),
  ];
  return {
    range: rangeOf(problem),
    severity: SEVERITIES[problem.severity],
    source: "gra",
    code: rule,
    message: lines.join("\n"),
    ...(rule === "unreachable-branch" && { tags: [DiagnosticTag.Unnecessary] }),
    relatedInformation: [...steps, ...related].map((place) => ({
      location: { uri: addresses.uriOf(place.file), range: rangeOf(place) },
      message: place.message,
    })),
  };
}
