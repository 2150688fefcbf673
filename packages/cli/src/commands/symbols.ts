import { analyzeSymbols } from "@gra/core";
import { defineCommand } from "../command.ts";
import { EXIT } from "../faults.ts";
import { choice } from "../flags.ts";
import { edn } from "../formats/edn.ts";
import { printOutput } from "../output.ts";
import { sourceOperand } from "../source-operand.ts";
import { visible } from "../terminal/visible.ts";

export const command = defineCommand({
  summary: "Say what each symbol of a file is: a local, a var, a macro and so on",
  operands: "[file..]",
  flags: { format: choice(["json", "edn"], "How to write the symbols (default: json)") },
  examples: [
    ["gra symbols src/shop/cart.clj", "One JSON object for each symbol"],
    ["gra symbols - --format edn < cart.clj", "Read the text from stdin, and write EDN"],
  ],
  async run({ format }, operands) {
    const symbols = await analyzeSymbols(await sourceOperand("symbols", operands));
    const lines = symbols.map((symbol) =>
      format === "edn" ? edn(symbol) : visible(JSON.stringify(symbol)),
    );
    await printOutput(`[${lines.join(format === "edn" ? "\n " : ",\n ")}]\n`);
    return EXIT.clean;
  },
});
