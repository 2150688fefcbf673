import { PassThrough } from "node:stream";
import { expect, test } from "vitest";
import { framed } from "../testing/editor.ts";
import { Reader } from "./reader.ts";

const GOOD = { jsonrpc: "2.0", id: 7, method: "é𝒳" };

/** What is delivered or refused when the text, and then a good message, come in pieces. */
function read(text, pieceSize) {
  const [input, seen] = [new PassThrough(), []];
  new Reader(input, (id, { code }) => seen.push([id, code])).listen((each) => seen.push(each));
  const bytes = Buffer.from(text + framed(JSON.stringify(GOOD)));
  for (let at = 0; at < bytes.length; at += pieceSize) {
    input.emit("data", bytes.subarray(at, at + pieceSize));
  }
  return seen;
}

test.each([
  ["text that is not JSON", framed("{oops"), [[null, -32700]]],
  ["an empty body", framed(""), [[null, -32700]]],
  ["null", framed("null"), [[null, -32600]]],
  ["a batch", framed("[]"), [[null, -32600]]],
  ["a request with no method", framed('{"id":3}'), [[3, -32600]]],
  ["an id that is a map", framed('{"id":{},"method":"a"}'), [[null, -32600]]],
  ["a cancellation of nothing", framed('{"method":"$/cancelRequest"}'), []],
  ["no length", 'Content-Type: x\r\n\r\n{"id":1}', [[null, -32700]]],
  ["a negative length", "Content-Length: -2\r\n\r\n{}", [[null, -32700]]],
  ["too short a length", 'Content-Length: 3\r\n\r\n{"id":1}', [[null, -32700]]],
  ["noise", "hello\n".repeat(2000), []],
  [
    "a second header",
    'content-length: 14\r\nContent-Type: x\r\n\r\n{"method":"a"}',
    [{ method: "a" }],
  ],
])("after %s, the next message is read", (_, text, expected) => {
  for (const size of [1, 7, 1 << 20]) expect(read(text, size)).toEqual([...expected, GOOD]);
});
