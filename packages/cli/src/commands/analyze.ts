import { type Analysis, analyzeFile, analyzeNamespace } from "@gra/core";
import { defineCommand } from "../command.ts";
import { expansionOf } from "../expansion.ts";
import { EXIT, log } from "../faults.ts";
import { choice, oneOf, parsed, text } from "../flags.ts";
import { edn } from "../formats/edn.ts";
import { printOutput } from "../output.ts";
import { sourceOperand } from "../source-operand.ts";
import { visibleLines } from "../terminal/visible.ts";

const TOPICS = ["progress", "ns", "forms", "forms-pprint", "ast", "all"] as const;
type Topic = (typeof TOPICS)[number];

function debugLines({ forms, trees, namespace }: Analysis, topics: readonly Topic[]): string[] {
  const has = (topic: Topic) => topics.includes(topic) || topics.includes("all");
  return forms.flatMap((form, i) => {
    const tree = trees[i];
    if (!tree) return [];
    const next = forms[i + 1]?.namespace ?? namespace;
    return [
      has("ns") && i === 0 && `ns: ${form.namespace}`,
      has("progress") && `progress: form ${i + 1} of ${forms.length}, line ${form.line}`,
      has("forms") &&
        `form: ${form.text.replace(/\s+/g, " ")}\nexpanded: ${expansionOf(tree, false)}`,
      has("forms-pprint") && `form:\n${form.text}\nexpanded:\n${expansionOf(tree, true)}`,
      has("ast") && `ast: ${edn(tree)}`,
      has("ns") && next !== form.namespace && `ns: ${next}`,
    ].filter((line) => line !== false);
  });
}

export const command = defineCommand({
  summary: "Show a file's top-level forms, and what they expand to",
  operands: "[file..]",
  flags: {
    ns: text("NAME", "Analyze the file that holds this namespace"),
    debug: parsed("TOPICS", `What to print of each form: ${TOPICS.join(", ")}`, (given, name) =>
      given.split(",").map((topic) => oneOf(TOPICS, topic, name)),
    ),
    format: choice(["json", "edn"], "How to write the analysis without --debug (default: json)"),
    platform: choice(["clj", "cljs"], "The side of a .cljc file to read (default: clj)"),
  },
  failure: "for a form that cannot be read or expanded",
  examples: [
    ["gra analyze src/shop/cart.clj", "The forms and their trees, as JSON"],
    ["gra analyze src/shop/cart.clj --debug forms-pprint", "Each form before and after expansion"],
  ],
  async run({ ns, debug, format, platform }, operands) {
    const analysis =
      ns !== undefined && operands.length === 0
        ? await analyzeNamespace(ns, { platform })
        : await analyzeFile(await sourceOperand("analyze", operands), { platform });
    const whole = () => [format === "edn" ? edn(analysis) : JSON.stringify(analysis)];
    await printOutput(
      (debug ? debugLines(analysis, debug) : whole())
        .map((line) => `${visibleLines(line)}\n`)
        .join(""),
    );
    const { failure } = analysis;
    if (failure)
      log(
        `gra: the ${failure.phase} phase failed at line ${failure.form.line}: ${failure.message}`,
      );
    return failure ? EXIT.problems : EXIT.clean;
  },
});
