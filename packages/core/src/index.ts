export type {
  Blocker,
  BranchCoverage,
  ExplainEntry,
  Fact,
  Fix,
  FunctionCoverage,
  FunctionResult,
  PathStep,
  Range,
  RelatedPlace,
  Severity,
} from "./base/problem.ts";
export { nearest } from "./base/spelling.ts";
export type { Effort } from "./execute/settings.ts";
export {
  type AnalyzeOptions,
  analyzeFile,
  analyzeNamespace,
  analyzeSymbols,
  type SourceInput,
} from "./host/analyze.ts";
export * from "./host/changes/index.ts";
export { checkFile, checkNamespace, checkProject } from "./host/check.ts";
export { type EvaluateOptions, evaluate } from "./host/evaluate.ts";
export { type LiveOptions, LiveProject, type ProblemsOptions } from "./host/live-project.ts";
export type { CheckOptions, ProjectFile, Report } from "./host/options.ts";
export { Session } from "./host/session.ts";
export { readSource } from "./host/source.ts";
export { UsageError } from "./host/usage-error.ts";
export type {
  Analysis,
  AnalyzedForm,
  Description,
  Place,
  Renaming,
  SymbolInfo,
  Tree,
} from "./ide/model.ts";
export { type Rule, type RuleName, rules } from "./rules/index.ts";
export type { Problem } from "./rules/problem.ts";
