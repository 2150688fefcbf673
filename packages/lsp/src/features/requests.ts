import {
  type CancellationToken,
  CodeActionKind,
  type Connection,
  LSPErrorCodes,
  type Position,
  ResponseError,
  type ServerCapabilities,
  TextDocumentSyncKind,
  type TextDocuments,
  TextEdit,
} from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { type Addresses, pathOf } from "../addresses.ts";
import type { Settings } from "../settings.ts";
import type { Thread } from "../thread/thread.ts";
import { actionsAt } from "./actions.ts";
import { COMMANDS } from "./commands.ts";
import { hoverOf } from "./hover.ts";
import { rangeOf } from "./ranges.ts";
import { LEGEND, tokensOf } from "./tokens.ts";

export function capabilities({ navigation }: Settings, prepareRename: boolean): ServerCapabilities {
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    hoverProvider: true,
    ...(navigation && {
      definitionProvider: true,
      renameProvider: prepareRename ? { prepareProvider: true } : true,
      semanticTokensProvider: { legend: LEGEND, full: true },
    }),
    codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
    executeCommandProvider: { commands: COMMANDS },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}

interface Context {
  readonly documents: TextDocuments<TextDocument>;
  readonly addresses: Addresses;
  readonly thread: Thread;
  readonly markdown: boolean;
}

interface Question {
  readonly textDocument: { readonly uri: string };
  readonly position?: Position;
}

/** Answers the requests about one open file. */
export function answerRequests(connection: Connection, context: Context): void {
  const { documents, addresses, thread, markdown } = context;

  /** Positions that were worked out for older text would damage the new. */
  function about<Q extends Question, T>(
    answer: (path: string, offset: number, q: Q) => Promise<T>,
  ) {
    return async (question: Q, token: CancellationToken): Promise<T | null> => {
      const { uri } = question.textDocument;
      const [document, path] = [documents.get(uri), pathOf(uri)];
      if (!document || path === undefined) return null;
      if (token.isCancellationRequested) {
        throw new ResponseError(LSPErrorCodes.RequestCancelled, "The request was cancelled.");
      }
      const { version } = document;
      const offset = question.position ? document.offsetAt(question.position) : 0;
      const result = await answer(path, offset, question);
      if (documents.get(uri)?.version === version) return result;
      throw new ResponseError(LSPErrorCodes.ContentModified, "The file has changed.");
    };
  }

  connection.onHover(
    about(async (path, offset) => {
      const description = await thread.ask("describe", path, offset);
      return description && hoverOf(description, markdown);
    }),
  );
  connection.onDefinition(
    about(async (path, offset) => {
      const places = await thread.ask("definitions", path, offset);
      return places.map((place) => ({ uri: addresses.uriOf(place.file), range: rangeOf(place) }));
    }),
  );
  connection.onPrepareRename(
    about(async (path, at) => {
      const local = (await thread.ask("symbols", path)).find(
        ({ type, offset, name }) => type === "local" && offset <= at && at <= offset + name.length,
      );
      return local ? rangeOf({ ...local, endLine: local.line }) : null;
    }),
  );
  connection.onRenameRequest(
    about(async (path, offset, { textDocument, newName }) => {
      const renaming = await thread.ask("rename", path, offset, newName);
      if ("refusal" in renaming)
        throw new ResponseError(LSPErrorCodes.RequestFailed, renaming.refusal);
      const edits = renaming.edits.map((edit) => TextEdit.replace(rangeOf(edit), edit.text));
      return { changes: { [textDocument.uri]: edits } };
    }),
  );
  connection.onCodeAction(
    about(async (path, _offset, { textDocument: { uri }, range, context: { only } }) => {
      if (only && !only.includes(CodeActionKind.QuickFix)) return [];
      return actionsAt(await thread.ask("problems", path), { uri, range }, addresses);
    }),
  );
  const tokens = about(async (path) => tokensOf(await thread.ask("symbols", path)));
  connection.languages.semanticTokens.on(
    async (question, token) => (await tokens(question, token)) ?? { data: [] },
  );
}
