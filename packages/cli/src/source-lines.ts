import { readSource } from "@gra/core";

export type SourceLines = (file: string) => string[];

function readLines(file: string): string[] {
  try {
    return readSource(file).split(/\r\n?|\n/);
  } catch {
    // A file that cannot be read has a problem of its own that says why, shown without a quote.
    return [];
  }
}

/** Reads each file once, for quoting. */
export function sourceLines(): SourceLines {
  const files = new Map<string, string[]>();
  return (file) => {
    const lines = files.get(file) ?? readLines(file);
    files.set(file, lines);
    return lines;
  };
}
