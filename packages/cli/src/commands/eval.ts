import { text as readStream } from "node:stream/consumers";
import { evaluate, UsageError } from "@gra/core";
import { defineCommand } from "../command.ts";
import { EXIT } from "../faults.ts";
import { choice, text } from "../flags.ts";
import { printOutput } from "../output.ts";
import { visible } from "../terminal/visible.ts";

async function formsFrom(operands: string[]): Promise<string> {
  if (operands.length > 0 && operands.join() !== "-") return operands.join("\n");
  if (operands.length === 0 && process.stdin.isTTY) {
    throw new UsageError("gra eval needs forms, as an argument or on stdin: gra eval '(inc 1)'");
  }
  return readStream(process.stdin);
}

export const command = defineCommand({
  summary: "Show what gra makes of some forms, one line for each",
  operands: "[forms..]",
  flags: {
    ns: text("NAME", "Evaluate in this namespace of the project"),
    platform: choice(["clj", "cljs"], "Whose semantics to use (default: clj)"),
  },
  examples: [
    ["gra eval '(/ 3 2)'", "Evaluate one form"],
    ["gra eval --ns shop.cart '(total [])'", "Call a function of the project"],
    ["gra eval < forms.clj", "Read the forms from stdin"],
  ],
  async run({ ns, platform }, operands) {
    const lines = await evaluate(await formsFrom(operands), { ns, platform });
    await printOutput(lines.map((line) => `${visible(line)}\n`).join(""));
    return EXIT.clean;
  },
});
