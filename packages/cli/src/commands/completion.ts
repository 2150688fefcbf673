import { defineCommand } from "../command.ts";
import { completionScript } from "../command-line/completion.ts";
import { EXIT } from "../faults.ts";
import { printOutput } from "../output.ts";

export const command = defineCommand({
  summary: "Print the script that completes gra's commands and flags in your shell",
  flags: {},
  examples: [
    ["gra completion >> ~/.bashrc", "Set up bash"],
    ["gra completion >> ~/.zshrc", "Set up zsh; $SHELL decides which script is printed"],
  ],
  async run() {
    await printOutput(await completionScript());
    return EXIT.clean;
  },
});
