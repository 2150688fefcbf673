import { UsageError } from "@gra/core";
import { expect, test } from "vitest";
import { parseCommandLine } from "./parse.ts";

const parse = (line) => parseCommandLine(line.split(" "));

test.each([
  ["check", { format: undefined, notes: false, ns: [] }, []],
  ["check a --format json b", { format: "json" }, ["a", "b"]],
  ["check --format=json --format edn", { format: "edn" }, []],
  ["check --ns a --ns=b c", { ns: ["a", "b"] }, ["c"]],
  ["check --no-cache --notes --notes true", { "no-cache": true, notes: true }, ["true"]],
  ["check -o a.txt", { output: "a.txt" }, []],
  ["check --output a -oout.txt", { output: "out.txt" }, []],
  ["check -o - --ns -ofoo", { output: "-", ns: ["-ofoo"] }, []],
  ["check --output=--notes", { output: "--notes", notes: false }, []],
  ['check --output="a=b"', { output: '"a=b"' }, []],
  ["check --seed -5 --new-since 007", { seed: -5, "new-since": "007" }, []],
  ["check a -- --notes -ox -h", { notes: false, output: undefined }, ["a", "--notes", "-ox", "-h"]],
  ["check lsp completion help", {}, ["lsp", "completion", "help"]],
  ["eval -1 -1/2 -1e3 0x10 1.50", {}, ["-1", "-1/2", "-1e3", "0x10", "1.50"]],
  ["symbols - --format edn", { format: "edn" }, ["-"]],
  ["lsp --stdio --clientProcessId=1", { stdio: true, clientProcessId: "1" }, []],
])("gra %s", async (line, values, operands) => {
  expect(await parse(line)).toMatchObject({ kind: "run", values, operands });
});

test.each([
  ["help", undefined],
  ["-h", undefined],
  ["help check", "check"],
  ["--help check", "check"],
  ["check -h", "check"],
  ["check --sarfi --format jsno --notes=yes --help", "check"],
])("gra %s asks for help", async (line, topic) => {
  expect(await parse(line)).toEqual({ kind: "help", topic });
});

test.each([
  ["help chekc", "Unknown command chekc. Did you mean check?"],
  ["--verison", "Unknown command --verison. Did you mean --version?"],
  ["check --sarfi=1", "Unknown flag --sarfi. Did you mean --sarif?"],
  ["check -sarif", "Unknown flag -s."],
  ["check ---notes", "Unknown flag ---notes."],
  ["check --failOn error", "Did you mean --fail-on?"],
  ["check --no-notes", "Unknown flag --no-notes."],
  ["check --ns.a b", "Unknown flag --ns.a."],
  ["check --version", "Unknown flag --version."],
  ["check --output --notes", "--output needs a value: --output FILE."],
  ["check --ns a --ns", "--ns needs a value: --ns NAME."],
  ["check --ns=", "--ns needs a value: --ns NAME."],
  ["check --notes=true", "--notes takes no value."],
  ["check --format jsno --format json", "Unknown --format value jsno. Did you mean json?"],
  ["check --samples 1e3", "--samples needs a whole number of at least 1, but got 1e3."],
  ["lsp now", "gra lsp takes no arguments, but got now."],
])("gra %s is refused", async (line, message) => {
  await expect(parse(line)).rejects.toThrow(message);
  await expect(parse(line)).rejects.toBeInstanceOf(UsageError);
});
