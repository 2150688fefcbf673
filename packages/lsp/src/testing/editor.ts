import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Readable, Writable } from "node:stream";
import { pathToFileURL } from "node:url";
import { onTestFinished } from "vitest";
import type { Diagnostic, PublishDiagnosticsParams, TextEdit } from "vscode-languageserver";
import {
  createMessageConnection,
  type MessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { built } from "../../../cli/src/testing/gra.ts";
import { project } from "../../../cli/src/testing/projects.ts";

/** An editor that talks to the server as a real one does. Files are named from `root`. */
export class Editor {
  readonly connection: MessageConnection;
  readonly published: PublishDiagnosticsParams[] = [];
  readonly messages: string[] = [];
  private readonly documents = new Map<string, TextDocument>();
  private wake = () => {};

  constructor(
    readonly root: string,
    input: Readable,
    output: Writable,
  ) {
    const [reader, writer] = [new StreamMessageReader(input), new StreamMessageWriter(output)];
    this.connection = createMessageConnection(reader, writer);
    this.connection.onNotification("textDocument/publishDiagnostics", (params) => {
      this.published.push(params);
      this.wake();
    });
    this.connection.onNotification("window/showMessage", ({ message }) => {
      this.messages.push(message);
      this.wake();
    });
    this.connection.listen();
  }

  async initialize(initializationOptions?: unknown): Promise<this> {
    const capabilities = { textDocument: { rename: { prepareSupport: true } } };
    const params = { processId: null, rootUri: this.uri(""), capabilities, initializationOptions };
    await this.connection.sendRequest("initialize", params);
    await this.connection.sendNotification("initialized", {});
    return this;
  }

  uri(file: string): string {
    return pathToFileURL(join(this.root, file)).href;
  }

  text(file: string): string {
    return this.documents.get(file)?.getText() ?? readFileSync(join(this.root, file), "utf8");
  }

  /** Gives the diagnostics of the opened text. */
  open(file: string, text = this.text(file)): Promise<Diagnostic[]> {
    const textDocument = { uri: this.uri(file), languageId: "clojure", version: 1, text };
    this.documents.set(file, TextDocument.create(textDocument.uri, "clojure", 1, text));
    void this.connection.sendNotification("textDocument/didOpen", { textDocument });
    return this.settled(file);
  }

  close(file: string): void {
    this.documents.delete(file);
    this.notify("textDocument/didClose", file);
  }

  notify(method: string, file: string): void {
    void this.connection.sendNotification(method, { textDocument: { uri: this.uri(file) } });
  }

  /** Sends a change of the first `old` in a buffer, and waits for nothing. */
  type(file: string, old: string, text: string): void {
    const document = this.document(file);
    const at = document.getText().indexOf(old);
    if (at < 0) throw new Error(`${file} has no ${old}`);
    const range = { start: document.positionAt(at), end: document.positionAt(at + old.length) };
    const textDocument = { uri: document.uri, version: document.version + 1 };
    const contentChanges = [{ range, text }];
    TextDocument.update(document, contentChanges, textDocument.version);
    void this.connection.sendNotification("textDocument/didChange", {
      textDocument,
      contentChanges,
    });
  }

  /** Gives the diagnostics of the changed text. */
  edit(file: string, old: string, text: string): Promise<Diagnostic[]> {
    this.type(file, old, text);
    return this.settled(file);
  }

  /** The text that some edits would give. */
  applied(file: string, { changes }: { changes: Record<string, TextEdit[]> }): string {
    return TextDocument.applyEdits(this.document(file), changes[this.uri(file)] ?? []);
  }

  /** Asks about the place that `|` marks in a piece of the buffer. */
  // biome-ignore lint/suspicious/noExplicitAny: each test knows the shape of its own answer.
  ask(method: string, file: string, marked: string, more = {}): Promise<any> {
    const document = this.document(file);
    const at = document.getText().indexOf(marked.replace("|", ""));
    if (at < 0) throw new Error(`${file} has no ${marked}`);
    const position = document.positionAt(at + marked.indexOf("|"));
    const place = { position, range: { start: position, end: position } };
    const params = { textDocument: { uri: document.uri }, ...place, ...more };
    return this.connection.sendRequest(`textDocument/${method}`, params);
  }

  /** Waits until what is shown for a file has exactly these rules. */
  async shows(file: string, ...rules: string[]): Promise<Diagnostic[]> {
    const now = () => this.latest(file)?.diagnostics;
    await this.until(() => now() && rulesOf(now() ?? []).join() === rules.join());
    return now() ?? [];
  }

  async until(condition: () => unknown): Promise<void> {
    while (!condition()) {
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
  }

  latest(file: string): PublishDiagnosticsParams | undefined {
    return this.published.findLast(({ uri }) => uri === this.uri(file));
  }

  async settled(file: string): Promise<Diagnostic[]> {
    const { version } = this.document(file);
    await this.until(() => this.latest(file)?.version === version);
    return this.latest(file)?.diagnostics ?? [];
  }

  async leave(): Promise<void> {
    await this.connection.sendRequest("shutdown");
    await this.connection.sendNotification("exit");
  }

  private document(file: string): TextDocument {
    const document = this.documents.get(file);
    if (!document) throw new Error(`${file} is not open`);
    return document;
  }
}

export function rulesOf(diagnostics: readonly Diagnostic[]): unknown[] {
  return diagnostics.map(({ code }) => code);
}

/** Starts `gra lsp` for one test. Without a `home` it uses no daemon. */
export function launch(root: string, home?: string, entry = built("gra.js")) {
  const args = [entry, "lsp", "--stdio", ...(home ? [] : ["--no-daemon"])];
  const env = { ...process.env, HOME: home ?? project() };
  const child = spawn(process.execPath, args, { env, stdio: ["pipe", "pipe", "ignore"] });
  const status = once(child, "exit").then(([code]) => code);
  onTestFinished(() => void child.kill());
  return { editor: new Editor(root, child.stdout, child.stdin), child, status };
}

export function editorIn(files: Record<string, string>, options?: unknown): Promise<Editor> {
  return launch(project({ "deps.edn": '{:paths ["src"]}', ...files })).editor.initialize(options);
}

/** Any text, under the header that LSP puts before a message. */
export function framed(body: string): string {
  return `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
}
