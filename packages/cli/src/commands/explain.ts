import { type Rule, rules, UsageError } from "@gra/core";
import { defineCommand } from "../command.ts";
import { EXIT } from "../faults.ts";
import { refuseUnknown } from "../flags.ts";
import { printOutput } from "../output.ts";
import { type Colors, colorsFor } from "../terminal/colors.ts";

function list(colors: Colors): string {
  const width = Math.max(...rules.map((rule) => rule.name.length));
  return rules.map((rule) => `${colors.bold(rule.name.padEnd(width))}  ${rule.summary}\n`).join("");
}

function wrapped(text: string): string {
  return text.replace(/(?=.{101})(.{1,100}) /g, "$1\n");
}

function page(rule: Rule, colors: Colors): string {
  const paragraphs = [
    `${colors.bold(rule.name)} (at most: ${rule.severity})`,
    wrapped(rule.summary),
    wrapped(rule.description),
    colors.bold("Example"),
    rule.example.trim().replace(/^(?=.)/gm, "    "),
    colors.bold("What to do"),
    wrapped(rule.advice),
    `To silence one problem, put #_{:gra/ignore [:${rule.name}]} before its form.`,
  ];
  return `${paragraphs.join("\n\n")}\n`;
}

function ruleNamed(name: string): Rule {
  const names = rules.map((rule) => rule.name);
  // gra.edn and ignore markers spell a rule as a keyword.
  const bare = name.replace(/^:/, "");
  return rules.find((rule) => rule.name === bare) ?? refuseUnknown("rule", bare, names);
}

export const command = defineCommand({
  summary: "Say what a rule finds and what to do about it, or list the rules",
  operands: "[rule]",
  suggestions: rules.map((rule) => rule.name),
  flags: {},
  examples: [
    ["gra explain return-spec", "Explain one rule"],
    ["gra explain", "List the rules"],
  ],
  async run(_values, [name, ...others]) {
    if (others.length > 0) throw new UsageError("gra explain takes one rule.");
    const colors = colorsFor();
    await printOutput(name === undefined ? list(colors) : page(ruleNamed(name), colors));
    return EXIT.clean;
  },
});
