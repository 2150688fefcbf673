import type { SymbolInfo } from "@gra/core";
import { type SemanticTokens, SemanticTokensBuilder } from "vscode-languageserver";

const TYPES = new Map<SymbolInfo["type"], string>([
  ["local", "variable"],
  ["var", "function"],
  ["macro", "macro"],
  ["special", "keyword"],
  ["class", "class"],
  ["member", "method"],
]);

export const LEGEND = {
  tokenTypes: [...TYPES.values()],
  tokenModifiers: ["definition", "defaultLibrary"],
};

export function tokensOf(symbols: readonly SymbolInfo[]): SemanticTokens {
  const builder = new SemanticTokensBuilder();
  for (const { type, usage, line, column, endColumn, var: full } of symbols) {
    const index = LEGEND.tokenTypes.indexOf(TYPES.get(type) ?? "");
    const modifiers = (usage === "def" ? 1 : 0) | (full?.startsWith("clojure.core/") ? 2 : 0);
    if (index >= 0) builder.push(line - 1, column - 1, endColumn - column, index, modifiers);
  }
  return { data: builder.build().data };
}
