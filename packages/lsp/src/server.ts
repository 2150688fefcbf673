import type { Readable, Writable } from "node:stream";
import type { Problem } from "@gra/core";
import {
  type Connection,
  createConnection,
  type InitializeParams,
  type InitializeResult,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  type ResponseMessage,
  ShowMessageNotification,
  TextDocuments,
} from "vscode-languageserver";
import { createProtocolConnection, StreamMessageWriter } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { Addresses, pathOf } from "./addresses.ts";
import { runCommand, summaryOf } from "./features/commands.ts";
import { diagnosticOf } from "./features/diagnostics.ts";
import { answerRequests, capabilities } from "./features/requests.ts";
import { lifecycle, type Phase } from "./protocol/lifecycle.ts";
import { Reader, type Refuse } from "./protocol/reader.ts";
import { settingsOf } from "./settings.ts";
import type { Event } from "./thread/messages.ts";
import { Thread } from "./thread/thread.ts";

export interface ServerOptions {
  readonly version: string;
  readonly log: (message: string) => void;
}

/** The language server for one editor. A process may hold many. */
export class Server {
  /** Gives the exit status that LSP asks for, once the editor has left. */
  readonly closed: Promise<number>;
  private readonly connection: Connection;
  private readonly documents = new TextDocuments(TextDocument);
  private readonly addresses = new Addresses();
  /** Files that show the results of `gra check --push`, until something next changes. */
  private readonly pushed = new Set<string>();
  private readonly watchDog = {
    shutdownReceived: false,
    initialize() {},
    exit: () => this.close(),
  };
  private thread: Thread | undefined;
  private focus: string | undefined;
  private isClosed = false;
  private onClosed: (status: number) => void = () => {};

  constructor(
    input: Readable,
    output: Writable,
    private readonly options: ServerOptions,
  ) {
    this.closed = new Promise((resolve) => {
      this.onClosed = resolve;
    });
    const writer = new StreamMessageWriter(output);
    const refuse: Refuse = (id, error) => {
      const response: ResponseMessage = { jsonrpc: "2.0", id, error: error.toJson() };
      if (!this.isClosed) writer.write(response).catch(() => this.close());
    };
    const reader = new Reader(input, refuse);
    const messageStrategy = lifecycle(() => this.phase, refuse);
    // The library's own connection for Node ends the process when its client leaves.
    this.connection = createConnection(
      (logger) => createProtocolConnection(reader, writer, logger, { messageStrategy }),
      this.watchDog,
    );
    this.connection.onInitialize((params) => this.initialize(params));
    this.connection.listen();
    for (const stream of [input, output]) stream.on("error", () => this.close());
    input.on("end", () => this.close()).on("close", () => this.close());
    input.resume();
  }

  /** Shows the results of another check. False if none of the files is this editor's. */
  push(files: readonly string[], problems: readonly Problem[]): boolean {
    const own = files.filter((file) => this.addresses.covers(file));
    for (const path of own) {
      this.pushed.add(path);
      this.publish(
        path,
        problems.filter(({ file }) => file === path),
      );
    }
    return own.length > 0;
  }

  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.connection.dispose();
    const stopped = this.thread?.stop() ?? Promise.resolve();
    void stopped.then(() => this.onClosed(this.watchDog.shutdownReceived ? 0 : 1));
  }

  private get phase(): Phase {
    if (this.isClosed || this.watchDog.shutdownReceived) return "shut down";
    return this.thread ? "running" : "starting";
  }

  private initialize(params: InitializeParams): InitializeResult {
    const { connection, documents, addresses } = this;
    const { textDocument, workspace } = params.capabilities;
    const folders = params.workspaceFolders?.map(({ uri }) => uri) ?? [];
    for (const uri of folders.length > 0 ? folders : [params.rootUri ?? ""])
      addresses.addFolder(uri);

    const introduce = () => {
      thread.tell("setFolders", addresses.folders);
      for (const document of documents.all()) this.edited(document);
    };
    const settings = settingsOf(params.initializationOptions);
    const thread = new Thread(settings, (event) => this.receive(event), introduce);
    this.thread = thread;
    introduce();

    const markdown = textDocument?.hover?.contentFormat?.includes("markdown") ?? true;
    answerRequests(connection, { documents, addresses, thread, markdown });
    this.followChanges(thread, workspace?.workspaceFolders === true);
    connection.onExecuteCommand(async ({ command, arguments: args }) => {
      const focus = { file: this.focus, folders: addresses.folders };
      const problems = await runCommand(thread, command, args ?? [], focus).catch((error) => {
        throw new ResponseError(LSPErrorCodes.RequestFailed, error.message);
      });
      this.say(MessageType.Info, summaryOf(problems));
      return problems;
    });
    return {
      capabilities: capabilities(settings, textDocument?.rename?.prepareSupport === true),
      serverInfo: { name: "gra", version: this.options.version },
    };
  }

  private followChanges(thread: Thread, hasFolders: boolean): void {
    const { connection, documents, addresses } = this;
    documents.onDidChangeContent(({ document }) => this.edited(document));
    documents.onDidSave(({ document }) => {
      const path = pathOf(document.uri);
      if (path !== undefined) thread.tell("refresh", [path]);
    });
    documents.onDidClose(({ document }) => {
      const [path] = [...addresses.open].find(([, uri]) => uri === document.uri) ?? [];
      if (path === undefined) return;
      addresses.open.delete(path);
      thread.tell("close", path);
    });
    documents.listen(connection);
    connection.onDidChangeWatchedFiles(() => thread.tell("refresh"));
    connection.onInitialized(() => {
      if (!hasFolders) return;
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        for (const { uri } of removed) addresses.removeFolder(uri);
        for (const { uri } of added) addresses.addFolder(uri);
        thread.tell("setFolders", addresses.folders);
      });
    });
  }

  private edited(document: TextDocument): void {
    const path = pathOf(document.uri);
    if (path === undefined || !/\.(?:clj[cs]?|bb)$/.test(path)) return;
    // A malformed `didOpen` has no text, and must not stop the check of the other files.
    if (typeof document.getText() !== "string") return;
    this.focus = path;
    this.addresses.open.set(path, document.uri);
    this.thread?.tell("edit", path, document.getText(), document.version);
    this.outdatePushed();
  }

  private outdatePushed(): void {
    if (this.pushed.size > 0) this.thread?.tell("resend", [...this.pushed]);
    this.pushed.clear();
  }

  private receive(event: Event): void {
    if (event.type === "refreshed") this.outdatePushed();
    else if (event.type === "complaint") {
      this.options.log(event.detail ?? event.message);
      this.say(MessageType.Error, `gra: ${event.message}`);
    } else {
      const { path, problems, version } = event;
      // Where the buffer has moved on, its own problems are on their way.
      const isCurrent = this.documents.get(this.addresses.uriOf(path))?.version === version;
      if (isCurrent) this.publish(path, problems, version);
    }
  }

  private publish(path: string, problems: readonly Problem[], version?: number): void {
    if (this.phase !== "running") return;
    const diagnostics = problems.map((problem) => diagnosticOf(problem, this.addresses));
    const uri = this.addresses.uriOf(path);
    this.connection.sendDiagnostics({ uri, version, diagnostics }).catch(() => this.close());
  }

  private say(type: MessageType, message: string): void {
    if (this.phase !== "running") return;
    const sent = this.connection.sendNotification(ShowMessageNotification.type, { type, message });
    sent.catch(() => this.close());
  }
}
