import type { Problem } from "@gra/core";
import { type CodeAction, CodeActionKind, type Range, TextEdit } from "vscode-languageserver";
import type { Addresses } from "../addresses.ts";
import { diagnosticOf } from "./diagnostics.ts";
import { meet, rangeOf } from "./ranges.ts";

function actionsFor(problem: Problem, uri: string, addresses: Addresses): CodeAction[] {
  const diagnostics = [diagnosticOf(problem, addresses)];
  const action = (title: string, edit: TextEdit): CodeAction => {
    return {
      title,
      kind: CodeActionKind.QuickFix,
      diagnostics,
      edit: { changes: { [uri]: [edit] } },
    };
  };
  const fixes = (problem.fixes ?? []).map((fix) =>
    action(fix.title, TextEdit.replace(rangeOf(fix), fix.text)),
  );
  // Text that cannot be read is no form, so no marker can stand before it.
  if (problem.rule === "syntax") return fixes;
  const marker = TextEdit.insert(rangeOf(problem).start, `#_{:gra/ignore [:${problem.rule}]} `);
  return [...fixes, action(`Ignore this ${problem.rule} problem`, marker)];
}

/** The fixes of the problems that a selection touches. */
export function actionsAt(
  problems: readonly Problem[],
  { uri, range }: { uri: string; range: Range },
  addresses: Addresses,
): CodeAction[] {
  return problems
    .filter((problem) => meet(rangeOf(problem), range))
    .flatMap((problem) => actionsFor(problem, uri, addresses));
}
