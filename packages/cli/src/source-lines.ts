import { readSource } from "@gra/core";

export type SourceLines = (file: string) => string[];

function readLines(file: string, text: string | undefined): string[] {
  try {
    return (text ?? readSource(file)).split(/\r\n?|\n/);
  } catch {
    // A file that cannot be read has a problem of its own that says why, shown without a quote.
    return [];
  }
}

/** Reads each file once, for quoting. `texts` stand in for files. */
export function sourceLines(texts?: ReadonlyMap<string, string>): SourceLines {
  const files = new Map<string, string[]>();
  return (file) => {
    const lines = files.get(file) ?? readLines(file, texts?.get(file));
    files.set(file, lines);
    return lines;
  };
}
