export type { Effort } from "./explore/settings.ts";
export { rules } from "./rules/index.ts";
export { nearest } from "./rules/nearest.ts";
export type {
  Blocker,
  BranchCoverage,
  ExplainEntry,
  Fix,
  FunctionCoverage,
  FunctionResult,
  PathStep,
  Problem,
  Range,
  RelatedPlace,
  RuleName,
  Severity,
} from "./rules/problem.ts";
export type { Rule } from "./rules/rule.ts";
export {
  type AnalyzeOptions,
  analyzeFile,
  analyzeNamespace,
  analyzeSymbols,
  type SourceInput,
} from "./run/analyze.ts";
export * from "./run/changes/index.ts";
export { checkFile, checkNamespace, checkProject } from "./run/check.ts";
export { type EvaluateOptions, evaluate } from "./run/evaluate.ts";
export { type LiveOptions, LiveProject, type ProblemsOptions } from "./run/live-project.ts";
export type { CheckOptions, ProjectFile, Report } from "./run/options.ts";
export { Session } from "./run/session.ts";
export { readSource } from "./run/source.ts";
export { UsageError } from "./run/usage-error.ts";
export type {
  Analysis,
  AnalyzedForm,
  Description,
  Place,
  Renaming,
  SymbolInfo,
  Tree,
} from "./symbols/model.ts";
