import { isAbsolute } from "node:path";
import type { Problem } from "@gra/core";
import { pathOf, realPath } from "../addresses.ts";
import type { Thread } from "../thread/thread.ts";

export const COMMANDS = ["gra.checkFile", "gra.checkNamespace", "gra.checkProject"];

/** What a command is about where it is given no address. */
export interface Focus {
  /** The file that was opened or edited last. */
  readonly file: string | undefined;
  readonly folders: readonly string[];
}

function placeIn(argument: unknown): string | undefined {
  if (typeof argument !== "string") return undefined;
  return isAbsolute(argument) ? realPath(argument) : pathOf(argument);
}

export async function runCommand(
  thread: Thread,
  command: string,
  args: readonly unknown[],
  focus: Focus,
): Promise<Problem[]> {
  const given = args.map(placeIn).find((place) => place !== undefined);
  const namespace = args.filter((each) => typeof each === "string").find((each) => !placeIn(each));
  const file = given ?? focus.file;
  const place = file ?? focus.folders[0];
  if (!COMMANDS.includes(command)) throw new Error(`Unknown command ${command}.`);
  if (place === undefined) throw new Error("Open a file or a folder first.");
  if (command === "gra.checkProject") return thread.ask("check", "project", place);
  if (command === "gra.checkNamespace" && namespace !== undefined) {
    return thread.ask("check", { namespace }, place);
  }
  if (file === undefined) throw new Error("Open a file first, or give its address.");
  return thread.ask("check", "file", file);
}

export function summaryOf(problems: readonly Problem[]): string {
  const counted = (severity: string) => {
    const count = problems.filter((problem) => problem.severity === severity).length;
    return `${count} ${severity}${count === 1 ? "" : "s"}`;
  };
  return `gra found ${counted("error")} and ${counted("warning")}.`;
}
