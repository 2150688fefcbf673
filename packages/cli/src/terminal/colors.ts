import picocolors from "picocolors";

export type Colors = ReturnType<typeof picocolors.createColors>;

export function isTerminal(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && process.env.TERM !== "dumb";
}

export const COLOR_CHOICES = ["auto", "always", "never"] as const;

/** picocolors' own guess also colours any output under `CI`, files and pipes included. */
function stdoutTakesColor(): boolean {
  const { FORCE_COLOR: forced, NO_COLOR: refused } = process.env;
  if (forced) return forced !== "0" && forced !== "false";
  return isTerminal(process.stdout) && !refused;
}

export function colorsFor(
  outputFile?: string,
  when: (typeof COLOR_CHOICES)[number] = "auto",
): Colors {
  const toStdout = outputFile === undefined || outputFile === "-";
  return picocolors.createColors(
    when === "auto" ? toStdout && stdoutTakesColor() : when === "always",
  );
}
