import type { Readable } from "node:stream";
import {
  AbstractMessageReader,
  type DataCallback,
  Disposable,
  ErrorCodes,
  Message,
  ResponseError,
} from "vscode-languageserver/node";

const HEADERS_END = "\r\n\r\n";
/** Real headers take under 100 bytes. Of a longer run of noise, only the end is kept. */
const MAX_HEADER_BYTES = 8192;

/** Answers what cannot be handled. The id is null where the message has none that can be read. */
export type Refuse = (id: number | string | null, error: ResponseError) => void;

function idOf(value: unknown): number | string | null {
  const id = typeof value === "object" && value !== null && "id" in value ? value.id : null;
  return typeof id === "number" || typeof id === "string" ? id : null;
}

/**
 * Reads LSP's messages from a stream, and refuses the malformed ones. The library's reader never
 * finds its place again after a wrong header. This one goes on at the next `Content-Length`.
 */
export class Reader extends AbstractMessageReader {
  private chunks: Buffer[] = [];
  private size = 0;
  /** Undefined until the headers of the next message have come. */
  private bodyLength: number | undefined;

  constructor(
    private readonly input: Readable,
    private readonly refuse: Refuse,
  ) {
    super();
  }

  listen(callback: DataCallback): Disposable {
    const onData = (chunk: Buffer) => {
      this.chunks.push(chunk);
      this.size += chunk.length;
      if (this.size < (this.bodyLength ?? 0)) return;
      const rest = this.consume(Buffer.concat(this.chunks), callback);
      [this.chunks, this.size] = [[rest], rest.length];
    };
    this.input.on("data", onData);
    return Disposable.create(() => this.input.off("data", onData));
  }

  /** Gives the bytes that are not yet a whole message. */
  private consume(bytes: Buffer, callback: DataCallback): Buffer {
    for (let rest = bytes; ; ) {
      if (this.bodyLength === undefined) {
        const end = rest.indexOf(HEADERS_END);
        if (end < 0) return rest.subarray(-MAX_HEADER_BYTES);
        this.bodyLength = this.lengthIn(rest.toString("latin1", 0, end));
        rest = rest.subarray(end + HEADERS_END.length);
      } else {
        if (rest.length < this.bodyLength) return rest;
        this.deliver(rest.toString("utf8", 0, this.bodyLength), callback);
        rest = rest.subarray(this.bodyLength);
        this.bodyLength = undefined;
      }
    }
  }

  /** What is left of a malformed message may stand before the header, on the same line. */
  private lengthIn(headers: string): number | undefined {
    const digits = /content-length: *(\d+) *$/im.exec(headers)?.[1];
    if (digits !== undefined) return Number(digits);
    this.refuse(null, new ResponseError(ErrorCodes.ParseError, "Content-Length is missing."));
    return undefined;
  }

  private deliver(body: string, callback: DataCallback): void {
    let message: Message | undefined;
    try {
      message = JSON.parse(body);
    } catch {
      this.refuse(null, new ResponseError(ErrorCodes.ParseError, "The message is not JSON."));
      return;
    }
    if (Message.isRequest(message) || Message.isResponse(message)) callback(message);
    else if (Message.isNotification(message)) {
      // The library reads the parameters of this one notification unguarded.
      if (message.method !== "$/cancelRequest" || idOf(message.params) !== null) callback(message);
    } else {
      const reason = "The message is no request, response or notification.";
      this.refuse(idOf(message), new ResponseError(ErrorCodes.InvalidRequest, reason));
    }
  }
}
