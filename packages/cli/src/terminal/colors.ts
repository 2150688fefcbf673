import picocolors from "picocolors";

export type Colors = ReturnType<typeof picocolors.createColors>;

export function isTerminal(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && process.env.TERM !== "dumb";
}

/** picocolors' own guess also colours any output under `CI`, files and pipes included. */
export function colorsFor(outputFile?: string): Colors {
  const toTerminal = outputFile === undefined && isTerminal(process.stdout);
  return picocolors.createColors(toTerminal && !process.env.NO_COLOR);
}
